package org.mondrianforest.state;

import java.util.Optional;
import java.util.OptionalLong;
import org.mondrianforest.aggregation.Adaptation;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.rows.Rows;
import org.mondrianforest.rows.TargetEncoding;
import org.mondrianforest.score.Validation;

/**
 * What training found, and that cannot be worked out again from the recipe and the contents.
 *
 * @param validation the score, if there is one
 * @param adaptation what STAR chose, if it ran
 * @param rowsSetAside the rows that strict STAR chose on, which the trees do not hold
 * @param tunedOn the size of the table that the recipe was chosen from
 * @param fingerprint that table's {@link Rows#fingerprint}, if it is known
 * @param conformal the errors that intervals are made from, once they have been measured
 * @param rarerClass the rarer of two classes at training, which is the positive one by default
 */
public record TrainingMetadata(
    Optional<Validation> validation,
    Optional<Adaptation> adaptation,
    int rowsSetAside,
    int tunedOn,
    OptionalLong fingerprint,
    Optional<ConformalScores> conformal,
    Optional<String> rarerClass) {
  /** That of a stream, which has no time of training. */
  public static final TrainingMetadata NONE =
      new TrainingMetadata(
          Optional.empty(),
          Optional.empty(),
          0,
          0,
          OptionalLong.empty(),
          Optional.empty(),
          Optional.empty());

  /** Returns the metadata of a recipe that has just been chosen from some rows. */
  public static TrainingMetadata of(
      Optional<Adaptation> adaptation, Rows rows, TargetEncoding encoding) {
    return new TrainingMetadata(
        Optional.empty(),
        adaptation,
        0,
        rows.size(),
        OptionalLong.of(rows.fingerprint()),
        Optional.empty(),
        encoding.rarerClass(rows));
  }

  /**
   * Tells whether these are the rows that the recipe was chosen from. Without a fingerprint, their
   * number decides.
   */
  public boolean isTunedOn(Rows rows) {
    return rows.size() == tunedOn
        && (fingerprint.isEmpty() || fingerprint.getAsLong() == rows.fingerprint());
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
    return new TrainingMetadata(
        score, adaptation, setAside, tunedOn, fingerprint, Optional.empty(), rarerClass);
  }

  /** Returns this metadata with the errors for intervals. */
  public TrainingMetadata with(Optional<ConformalScores> errors) {
    return new TrainingMetadata(
        validation, adaptation, rowsSetAside, tunedOn, fingerprint, errors, rarerClass);
  }
}
