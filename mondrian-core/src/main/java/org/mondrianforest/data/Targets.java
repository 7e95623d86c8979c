package org.mondrianforest.data;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkElementIndex;
import static com.google.common.base.Preconditions.checkState;

import java.util.Arrays;
import org.mondrianforest.DataException;
import org.mondrianforest.Internal;

/** What a regression should answer for each row: a vector of numbers, with the row's weight. */
public final class Targets {
  private static final double MAX_WEIGHT = 1e100;
  private static final double MIN_WEIGHT = 1e-100;

  private final int outputs;

  /** Row by row; or, for indicators, the index of each row's class. */
  private final double[] values;

  private final boolean indicators;
  private final double[] weights;

  /** Each row's group; or none, where every row stands alone. */
  private final long[] groups;

  private Targets(
      int outputs, double[] values, boolean indicators, double[] weights, long[] groups) {
    this.groups = groups;
    this.outputs = outputs;
    this.values = values;
    this.indicators = indicators;
    this.weights = weights;
  }

  /** Returns one finite number for each row. */
  public static Targets of(double... values) {
    return ofVectors(1, values);
  }

  /** Returns a vector of finite numbers for each row, given one row after another. */
  public static Targets ofVectors(int outputs, double[] values) {
    checkArgument(
        outputs > 0 && values.length % outputs == 0,
        "%s values are not a whole number of vectors of %s",
        values.length,
        outputs);
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        throw new DataException("row " + (i / outputs + 1) + ": the target is " + values[i]);
      }
    }
    return new Targets(outputs, values.clone(), false, ones(values.length / outputs), new long[0]);
  }

  /**
   * Returns the indicators of each row's class, from 0 to {@code classes - 1}. Two classes have a
   * single output, which is 1 for class 1; more have one output each.
   */
  public static Targets ofClasses(int classes, int[] labels) {
    for (int label : labels) {
      checkElementIndex(label, classes, "class");
    }
    double[] values = Arrays.stream(labels).asDoubleStream().toArray();
    return new Targets(classes <= 2 ? 1 : classes, values, true, ones(labels.length), new long[0]);
  }

  private static double[] ones(int rows) {
    double[] ones = new double[rows];
    Arrays.fill(ones, 1);
    return ones;
  }

  /** Tells whether a number can be a row's weight: from 1e-100 to 1e100. */
  @Internal
  public static boolean isWeight(double weight) {
    return weight >= MIN_WEIGHT && weight <= MAX_WEIGHT;
  }

  /** Returns these targets with a positive weight for each row. A weight of 2 counts it twice. */
  public Targets weighted(double... rowWeights) {
    int count = rowWeights.length;
    checkArgument(count == rows(), "%s rows need as many weights, not %s", rows(), count);
    for (int row = 0; row < count; row++) {
      if (!isWeight(rowWeights[row])) {
        throw new DataException(
            "row " + (row + 1) + ": a weight must be from 1e-100 to 1e100, not " + rowWeights[row]);
      }
    }
    return new Targets(outputs, values, indicators, rowWeights.clone(), groups);
  }

  /** Returns these targets with a group for each row. The rows of a group are held out together. */
  @Internal
  public Targets grouped(long[] rowGroups) {
    checkArgument(rowGroups.length == rows(), "%s rows need as many groups", rows());
    return new Targets(outputs, values, indicators, weights, rowGroups);
  }

  /** Returns these targets in the groups of some others, if those have any. */
  @Internal
  public Targets groupedAs(Targets others) {
    return others.areGrouped() ? grouped(others.groups) : this;
  }

  /** Tells whether the rows have groups. */
  @Internal
  public boolean areGrouped() {
    return groups.length > 0;
  }

  /** Returns a row's group, which is 0 where there are none. */
  @Internal
  public long group(int row) {
    return areGrouped() ? groups[row] : 0;
  }

  /** Returns the number of rows. */
  public int rows() {
    return weights.length;
  }

  /** Returns the length of each row's vector. */
  public int outputs() {
    return outputs;
  }

  /** Tells whether the targets are class indicators. */
  public boolean areClasses() {
    return indicators;
  }

  /** Returns one output of a row. */
  public double get(int row, int output) {
    if (indicators && outputs > 1) {
      return (int) values[row] == output ? 1 : 0;
    }
    return values[row * outputs + output];
  }

  /** Returns a row's class, where the targets are class indicators. */
  @Internal
  public int label(int row) {
    return (int) values[row];
  }

  /** Returns these targets less their estimates, which are one row's after another. */
  @Internal
  public Targets minus(double[] estimates) {
    double[] residuals = new double[estimates.length];
    for (int row = 0; row < rows(); row++) {
      for (int output = 0; output < outputs; output++) {
        residuals[row * outputs + output] = get(row, output) - estimates[row * outputs + output];
      }
    }
    return new Targets(outputs, residuals, false, weights, groups);
  }

  /** Returns a row's weight. */
  public double weight(int row) {
    return weights[row];
  }

  /** Returns the mean weight of a row. */
  @Internal
  public double meanWeight() {
    // Rounding could carry the mean of extreme weights just past their limits.
    return Math.max(MIN_WEIGHT, Math.min(MAX_WEIGHT, Arrays.stream(weights).average().orElse(1)));
  }

  /** Writes a row's vector into an array. */
  @Internal
  public void copy(int row, double[] into) {
    for (int output = 0; output < outputs; output++) {
      into[output] = get(row, output);
    }
  }

  /** Orders two rows by their vectors. */
  @Internal
  public int compare(int row, int other) {
    int width = width();
    return Arrays.compare(
        values, row * width, (row + 1) * width, values, other * width, (other + 1) * width);
  }

  /** Returns the largest absolute value of any output. */
  @Internal
  public double magnitude() {
    if (indicators) {
      return 1;
    }
    double largest = 0;
    for (double value : values) {
      largest = Math.abs(value) > largest ? Math.abs(value) : largest;
    }
    return largest;
  }

  /** Returns numeric targets multiplied by a factor. */
  @Internal
  public Targets times(double factor) {
    checkState(!indicators, "indicators have no scale");
    double[] scaled = Arrays.stream(values).map(value -> value * factor).toArray();
    return new Targets(outputs, scaled, false, weights, groups);
  }

  /** Returns the targets of the given rows, in the given order. */
  public Targets select(int[] rows) {
    int width = width();
    double[] chosen = new double[rows.length * width];
    double[] chosenWeights = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      System.arraycopy(values, rows[i] * width, chosen, i * width, width);
      chosenWeights[i] = weights[rows[i]];
    }
    long[] chosenGroups =
        areGrouped() ? Arrays.stream(rows).mapToLong(this::group).toArray() : groups;
    return new Targets(outputs, chosen, indicators, chosenWeights, chosenGroups);
  }

  private int width() {
    return indicators ? 1 : outputs;
  }
}
