package org.mondrianforest.boosting;

import org.mondrianforest.data.Targets;

/** What boosted trees minimise. */
// Frozen: saved models depend on these results.
public enum Loss {
  /** The squared error of numbers. A score is the estimate itself. */
  SQUARED,
  /**
   * The log loss of classes: logistic for one output, and softmax for more. A score is the
   * logarithm of odds.
   */
  LOG;

  /** Returns the loss that suits some targets. */
  public static Loss of(Targets targets) {
    return targets.areClasses() ? LOG : SQUARED;
  }

  /** Returns the second derivative at an estimate, for a row of this weight. */
  public double hessian(double weight, double estimate) {
    return this == LOG ? weight * estimate * (1 - estimate) : weight;
  }

  /** Returns the L2 term of a Newton step, in rows. */
  double penalty(int outputs) {
    return this == LOG ? 0.4 / Math.max(2, outputs) : 0.5;
  }

  /** Turns some rows' scores into estimates, in place. */
  void link(double[] scores, int outputs) {
    for (int at = 0; this == LOG && at < scores.length; at += outputs) {
      // A single output is the second of two classes, and the first has a score of 0.
      double largest = outputs == 1 ? 0 : scores[at];
      for (int i = at; i < at + outputs; i++) {
        largest = Math.max(largest, scores[i]);
      }
      double total = outputs == 1 ? StrictMath.exp(-largest) : 0;
      for (int i = at; i < at + outputs; i++) {
        scores[i] = StrictMath.exp(scores[i] - largest);
        total += scores[i];
      }
      for (int i = at; i < at + outputs; i++) {
        scores[i] /= total;
      }
    }
  }
}
