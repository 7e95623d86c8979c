package org.mondrianforest.state;

import java.util.Optional;
import org.mondrianforest.aggregation.Adaptation;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.rows.Rows;
import org.mondrianforest.rows.TargetEncoding;
import org.mondrianforest.score.Score;
import org.mondrianforest.score.Validation;

/**
 * What training found, and that cannot be worked out again from the recipe and the contents.
 *
 * @param validation the score, if there is one
 * @param adaptation what STAR chose, if it ran
 * @param rowsSetAside the rows that strict STAR chose on, which the trees do not hold
 * @param tunedOn the size of the table that the recipe was chosen from
 * @param edited whether the rows are known to have changed since
 * @param conformal the errors that intervals are made from, once they have been measured
 * @param rarerClass the rarer of two classes at training, which is the positive one by default
 * @param provenance what is remembered of training when the rows change
 */
public record TrainingMetadata(
    Optional<Validation> validation,
    Optional<Adaptation> adaptation,
    int rowsSetAside,
    int tunedOn,
    boolean edited,
    Optional<ConformalScores> conformal,
    Optional<String> rarerClass,
    Provenance provenance) {

  /** Returns the metadata of a recipe that has just been chosen from some rows. */
  public static TrainingMetadata of(
      Optional<Adaptation> adaptation, Rows rows, TargetEncoding encoding) {
    return new TrainingMetadata(
        Optional.empty(),
        adaptation,
        0,
        rows.size(),
        false,
        Optional.empty(),
        encoding.rarerClass(rows),
        Provenance.of(TunedRows.of(rows)));
  }

  /** Returns the metadata of a stream, which is tuned on no rows. */
  public static TrainingMetadata ofStream() {
    return new TrainingMetadata(
        Optional.empty(),
        Optional.empty(),
        0,
        0,
        false,
        Optional.empty(),
        Optional.empty(),
        Provenance.of(TunedRows.NONE));
  }

  /**
   * Returns the share of the rows that the recipe was tuned on which have gone, as a removal leaves
   * so many rows. A model that borrowed its recipe never had those rows. One from an early release
   * has no sample of them, so only what this removal must have taken counts.
   */
  public double shareGone(long before, long left) {
    TunedRows sample = provenance.tunedRows();
    if (sample.size() > 0) {
      return Math.max((tunedOn - left) / (double) tunedOn, sample.gone() / (double) sample.size());
    }
    return provenance.version().isPresent()
        ? 0
        : (Math.min(before, tunedOn) - left) / (double) tunedOn;
  }

  /** Returns the last held-out score, even if the rows have changed since. */
  public Optional<Score> lastScore() {
    return validation.map(Validation::score).or(provenance::score);
  }

  /** Tells whether a model's rows are those that the recipe was chosen from. */
  public boolean isTunedOn(Rows rows) {
    return !edited && rows.size() == tunedOn;
  }

  /** Tells whether the recipe was tuned without the rows that {@link Examples} holds out. */
  public boolean holdsOut() {
    return rowsSetAside == 0 && Examples.holdsOut(tunedOn);
  }

  /** Returns what still holds once the rows have changed. */
  TrainingMetadata afterChange() {
    return new TrainingMetadata(
        Optional.empty(),
        adaptation,
        rowsSetAside,
        tunedOn,
        true,
        Optional.empty(),
        rarerClass,
        provenance.afterChange(lastScore()));
  }

  /** Returns this metadata with another score and no errors, and with so many rows set aside. */
  public TrainingMetadata with(Optional<Validation> score, int setAside) {
    return new TrainingMetadata(
        score, adaptation, setAside, tunedOn, edited, Optional.empty(), rarerClass, provenance);
  }

  /** Returns this metadata with the errors for intervals. */
  public TrainingMetadata with(Optional<ConformalScores> errors) {
    return new TrainingMetadata(
        validation, adaptation, rowsSetAside, tunedOn, edited, errors, rarerClass, provenance);
  }

  public TrainingMetadata with(TunedRows rows) {
    return with(provenance.with(rows));
  }

  /** Returns this metadata with the spread of some held-out answers. */
  public TrainingMetadata with(Histogram answers) {
    return with(provenance.with(answers));
  }

  private TrainingMetadata with(Provenance other) {
    return new TrainingMetadata(
        validation, adaptation, rowsSetAside, tunedOn, edited, conformal, rarerClass, other);
  }
}
