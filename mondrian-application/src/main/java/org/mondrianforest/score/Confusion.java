package org.mondrianforest.score;

import com.google.common.collect.ImmutableList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.mondrianforest.Internal;

/** Which classes were taken for which, by the weight of the rows. */
public final class Confusion {
  private final ImmutableList<String> labels;
  private final double[][] weights;
  private final double auc;
  private final double averagePrecision;
  private final int positive;

  /** Holds figures that were worked out before. */
  @Internal
  public Confusion(
      List<String> labels, double[][] weights, double auc, double averagePrecision, int positive) {
    this.averagePrecision = averagePrecision;
    this.positive = positive;
    this.labels = ImmutableList.copyOf(labels);
    this.weights = weights;
    this.auc = auc;
  }

  /** Returns the model's classes. Their places index the other methods. */
  public List<String> labels() {
    return labels;
  }

  /** Returns the weight of the rows of a class (-1: an unknown label) predicted as another. */
  public double weight(int actual, int predicted) {
    return weights[actual + 1][predicted];
  }

  /** Returns the weight of the rows of a class; or, for -1, of those with an unknown label. */
  public double support(int label) {
    return Arrays.stream(weights[label + 1]).sum();
  }

  /** Returns how often a class was right when it was predicted, or NaN if it never was. */
  public double precision(int label) {
    return weight(label, label) / Arrays.stream(weights).mapToDouble(row -> row[label]).sum();
  }

  /** Returns how much of a class was found, or NaN if no row had it. */
  public double recall(int label) {
    return weight(label, label) / support(label);
  }

  /** Returns the area under the ROC curve; NaN unless there are two classes, both with rows. */
  public double auc() {
    return auc;
  }

  /**
   * Returns the harmonic mean of a class's precision and recall, or NaN if it had no rows and was
   * never predicted.
   */
  public double f1(int label) {
    return 2
        * weight(label, label)
        / (support(label) + Arrays.stream(weights).mapToDouble(row -> row[label]).sum());
  }

  /**
   * Returns the positive one of two classes, which is the rarer at training unless another was
   * asked for.
   */
  public Optional<String> positive() {
    return positive < 0 ? Optional.empty() : Optional.of(labels.get(positive));
  }

  /**
   * Returns the area under the precision-recall curve of the {@link #positive} class, by steps; NaN
   * unless there is one, with rows.
   */
  public double averagePrecision() {
    return averagePrecision;
  }
}
