package org.mondrianforest.model;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.collect.Maps;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.classification.Classifications;
import org.mondrianforest.conformal.Offsets;
import org.mondrianforest.conformal.Uncertainty;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.dataset.SingleRow;
import org.mondrianforest.rows.TargetEncoding;

/**
 * A model's answer for one row. It is immutable. Asking a classifier's answer for a number, or a
 * regression's for a class, is an {@link IllegalStateException}.
 */
public final class Prediction {
  private final double[] estimates;
  private final @Nullable Classifications classes;
  private final SingleRow.Saved inputs;
  private final boolean widened;
  private final Supplier<Uncertainty> uncertainty;

  Prediction(
      TargetEncoding encoding,
      double[] estimates,
      SingleRow.Saved inputs,
      boolean widened,
      Supplier<Uncertainty> uncertainty) {
    this.estimates = estimates;
    this.inputs = inputs;
    this.widened = widened;
    this.uncertainty = uncertainty;
    classes =
        encoding instanceof TargetEncoding.Labelled labelled ? labelled.classify(estimates) : null;
  }

  /** Returns the predicted class. */
  public String label() {
    return classes().label(0);
  }

  /**
   * Returns the probability of a class.
   *
   * @throws IllegalArgumentException if the model has no such class
   */
  public double probability(String label) {
    return classes().probability(0, label);
  }

  /** Returns the probability of each class, in the order of the classes. They sum to 1. */
  public Map<String, Double> probabilities() {
    return Maps.toMap(classes().classes().labels(), this::probability);
  }

  /**
   * Returns the labels that hold the true one with a probability such as 0.9. The predicted label
   * is among them.
   *
   * @throws org.mondrianforest.DataException if the model cannot give them, or had too few rows for
   *     this level
   */
  public List<String> labels(double level) {
    Classifications answer = classes();
    Uncertainty.checkLevel(level);
    return widened
        ? uncertainty.get().sets(inputs.restore().toTable(), answer, level).get(0)
        : uncertainty.get().setOfUsual(answer, level);
  }

  /** Returns the predicted number. */
  public double value() {
    checkState(classes == null, "the model predicts a class; ask for label() or probability(...)");
    return estimates[0];
  }

  /**
   * Returns the range that the true number falls within, with a probability such as 0.9.
   *
   * @throws org.mondrianforest.DataException if the model cannot give one, or had too few rows for
   *     this level
   */
  public Interval interval(double level) {
    double value = value();
    Uncertainty.checkLevel(level);
    Uncertainty errors = uncertainty.get();
    Offsets offsets =
        widened
            ? errors.intervals(inputs.restore().toTable(), estimates, level)
            : errors.intervalOfUsual(inputs.restore(), estimates, level);
    return new Interval(offsets.lower(0, value), offsets.upper(0, value));
  }

  private Classifications classes() {
    if (classes == null) {
      throw new IllegalStateException(
          "the model predicts a number; ask for value() or interval(...)");
    }
    return classes;
  }

  @Override
  public String toString() {
    return classes == null ? NumberColumn.spell(value()) : label() + " " + probabilities();
  }
}
