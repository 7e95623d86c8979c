package org.mondrianforest.kernel;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dense.DoubleMatrix;
import org.mondrianforest.dense.Elementwise;
import org.mondrianforest.space.StandardInputs;

/**
 * What training chooses for a kernel ridge regression. It holds no row.
 *
 * @param inputs what is read off the columns
 * @param map the matrix that takes those to the points whose distances count, one row after another
 * @param noise the variance of an ordinary row's noise, as a share of the signal's
 * @param meanWeight the weight of an ordinary row
 * @param limits how many rows and centres it uses
 * @param link how the scores of classes become probabilities
 */
// Frozen: saved models depend on these results.
public record Kernel(
    StandardInputs inputs,
    ImmutableDoubleArray map,
    double noise,
    double meanWeight,
    Limits limits,
    Link link) {
  private static final double MAX_SIZE = 1e6;

  /**
   * Bounds on the cost. The rows and centres that count are those with the lowest hashes.
   *
   * @param exact up to so many distinct rows are all centres
   * @param centres how many there are among more rows
   * @param rows the most rows that are learned
   */
  public record Limits(int exact, int centres, int rows) {
    private static final int MAX_CENTRES = 4096;

    public Limits {
      checkArgument(
          centres >= 1 && centres <= exact && exact <= Math.min(rows, MAX_CENTRES),
          "the kernel's limits are out of range");
    }
  }

  /**
   * Scores are multiplied by a sharpness before their softmax. A single score also gains a bias.
   *
   * @param classes whether that is done at all
   */
  public record Link(boolean classes, double sharpness, double bias) {
    /** Leaves the scores as they are. */
    public static final Link NONE = new Link(false, 1, 0);

    public Link {
      checkArgument(
          sharpness >= 0 && sharpness + Math.abs(bias) < MAX_SIZE,
          "the kernel's link is out of range");
    }

    /** Replaces some rows' scores by their estimates. */
    public void apply(double[] scores, int outputs) {
      if (classes) {
        Arrays.setAll(scores, i -> sharpness * scores[i] + bias);
        Elementwise.softmax(scores, outputs);
      }
    }
  }

  public Kernel {
    checkArgument(
        inputs.size() > 0
            && map.length() == (long) inputs.size() * inputs.size()
            && map.stream().allMatch(value -> Math.abs(value) < MAX_SIZE)
            && noise > 1e-12
            && noise < MAX_SIZE
            && Targets.isWeight(meanWeight),
        "the kernel is out of range");
  }

  public Kernel with(Limits others) {
    return new Kernel(inputs, map, noise, meanWeight, others, link);
  }

  public Kernel with(Link other) {
    return new Kernel(inputs, map, noise, meanWeight, limits, other);
  }

  /** Returns the map, which takes a column of inputs to a column of coordinates. */
  public DoubleMatrix matrix() {
    return DoubleMatrix.of(map.toArray(), inputs.size(), inputs.size());
  }

  /** Returns the point of each of some rows that a model holds. */
  DoubleMatrix points(Table features, int[] folds) {
    return matrix().times(inputs.ofTrainingRows(features, folds));
  }
}
