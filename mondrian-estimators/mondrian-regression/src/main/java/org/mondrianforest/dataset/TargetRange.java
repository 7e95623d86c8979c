package org.mondrianforest.dataset;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.stream.IntStream;
import org.mondrianforest.data.Targets;

/**
 * The least and the greatest value of each output among some rows. With no outputs it bounds
 * nothing.
 *
 * @param least by output
 * @param greatest by output
 * @param classes whether the outputs are class indicators, so that a class with no rows is held at
 *     0
 */
public record TargetRange(
    ImmutableDoubleArray least, ImmutableDoubleArray greatest, boolean classes) {
  /** No bounds. */
  public static final TargetRange NONE =
      new TargetRange(ImmutableDoubleArray.of(), ImmutableDoubleArray.of(), false);

  /** Checks that the ends are in order. */
  public TargetRange {
    checkArgument(
        least.length() == greatest.length()
            && IntStream.range(0, least.length()).allMatch(i -> least.get(i) <= greatest.get(i)),
        "the range of the targets is out of order");
  }

  /** Returns the range of a single number. */
  public static TargetRange between(double least, double greatest) {
    return new TargetRange(
        ImmutableDoubleArray.of(least), ImmutableDoubleArray.of(greatest), false);
  }

  /** Returns the range of some targets, of which there must be one, multiplied by a scale. */
  public static TargetRange of(Targets targets, double scale) {
    double[] least = new double[targets.outputs()];
    targets.copy(0, least);
    double[] greatest = least.clone();
    for (int row = 1; row < targets.rows(); row++) {
      for (int output = 0; output < least.length; output++) {
        least[output] = Math.min(least[output], targets.get(row, output));
        greatest[output] = Math.max(greatest[output], targets.get(row, output));
      }
    }
    Vectors.rescale(least, scale);
    Vectors.rescale(greatest, scale);
    return new TargetRange(
        ImmutableDoubleArray.copyOf(least),
        ImmutableDoubleArray.copyOf(greatest),
        targets.areClasses());
  }

  /**
   * Returns the range of the rows of two ranges of a single number. {@link #NONE} stands for no
   * rows.
   */
  public TargetRange union(TargetRange other) {
    if (least.isEmpty() || other.least.isEmpty()) {
      return least.isEmpty() ? other : this;
    }
    return between(
        Math.min(least.get(0), other.least.get(0)),
        Math.max(greatest.get(0), other.greatest.get(0)));
  }

  /** Moves some rows' estimates into the range, in place. Probabilities still sum to 1. */
  public void clamp(double[] estimates) {
    int outputs = least.length();
    boolean rescales = classes && outputs > 1 && greatest.contains(0);
    for (int at = 0; outputs > 0 && at < estimates.length; at += outputs) {
      double total = 0;
      for (int i = 0; i < outputs; i++) {
        estimates[at + i] = Math.max(least.get(i), Math.min(greatest.get(i), estimates[at + i]));
        total += estimates[at + i];
      }
      for (int i = 0; rescales && total > 0 && i < outputs; i++) {
        estimates[at + i] /= total;
      }
    }
  }
}
