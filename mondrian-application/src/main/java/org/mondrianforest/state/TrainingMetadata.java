package org.mondrianforest.state;

import java.util.Optional;
import org.mondrianforest.aggregation.Adaptation;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.score.Validation;

/**
 * What training found, and that cannot be worked out again from the recipe and the contents.
 *
 * @param validation the score, if there is one
 * @param adaptation what STAR chose, if it ran
 * @param rowsSetAside the rows that strict STAR chose on, which the trees do not hold
 * @param tunedOn the size of the table that the recipe was chosen from
 * @param conformal the errors that intervals are made from, in a model that has no rows to find
 *     them
 * @param rarerClass the rarer of two classes at training, which is the positive one by default
 */
public record TrainingMetadata(
    Optional<Validation> validation,
    Optional<Adaptation> adaptation,
    int rowsSetAside,
    int tunedOn,
    Optional<ConformalScores> conformal,
    Optional<String> rarerClass) {
  /** Returns the metadata of a recipe alone. */
  public static TrainingMetadata of(Optional<Adaptation> adaptation, int tunedOn) {
    return new TrainingMetadata(
        Optional.empty(), adaptation, 0, tunedOn, Optional.empty(), Optional.empty());
  }

  /** Returns this metadata with the rarer of two classes. */
  public TrainingMetadata withRarerClass(Optional<String> label) {
    return new TrainingMetadata(validation, adaptation, rowsSetAside, tunedOn, conformal, label);
  }

  /** Tells whether the recipe was tuned without the rows that {@link Examples} holds out. */
  public boolean holdsOut() {
    return rowsSetAside == 0 && Examples.holdsOut(tunedOn);
  }

  /** Returns what still holds once the rows have changed. */
  TrainingMetadata afterChange() {
    return with(Optional.empty(), rowsSetAside);
  }

  /** Returns this metadata for a model of the same recipe and other rows. */
  public TrainingMetadata with(Optional<Validation> score, int setAside) {
    return new TrainingMetadata(score, adaptation, setAside, tunedOn, Optional.empty(), rarerClass);
  }

  /** Returns this metadata with the errors for intervals. */
  public TrainingMetadata with(Optional<ConformalScores> errors) {
    return new TrainingMetadata(validation, adaptation, rowsSetAside, tunedOn, errors, rarerClass);
  }
}
