package org.mondrianforest.score;

import org.mondrianforest.Internal;

/** A score from training, on rows that the model was not tuned on. */
public final class Validation {
  private final ScoredBy scoredBy;
  private final int folds;
  private final Score score;
  private final Score baseline;

  /** Holds two scores of the same rows. */
  @Internal
  public Validation(ScoredBy scoredBy, int folds, Score score, Score baseline) {
    this.scoredBy = scoredBy;
    this.folds = folds;
    this.score = score;
    this.baseline = baseline;
  }

  /**
   * Returns the folds of the cross-validation; or 1 where some rows were held out; or 0 where each
   * row was left out of a recipe that came from another model, and may have been tuned on it.
   */
  @Internal
  public int folds() {
    return folds;
  }

  /** Returns what was held out. */
  public ScoredBy scoredBy() {
    return scoredBy;
  }

  /** Returns the model's score. */
  public Score score() {
    return score;
  }

  /** Returns the score of always answering the mean, or the shares of the classes. */
  public Score baseline() {
    return baseline;
  }
}
