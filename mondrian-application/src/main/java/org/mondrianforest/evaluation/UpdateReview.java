package org.mondrianforest.evaluation;

import com.google.common.math.StatsAccumulator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.message.Setting;
import org.mondrianforest.message.Words;
import org.mondrianforest.prediction.ModelRuntime;
import org.mondrianforest.rows.Grouping;
import org.mondrianforest.rows.Rows;
import org.mondrianforest.rows.ScoreAccumulator;
import org.mondrianforest.rows.StrayTimes;
import org.mondrianforest.rows.TargetEncoding;
import org.mondrianforest.score.ClassificationScore;
import org.mondrianforest.score.RegressionScore;
import org.mondrianforest.score.Score;
import org.mondrianforest.state.ModelState;
import org.mondrianforest.state.RowContents;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Looks at the rows of an update before a model learns them. It scores them, and logs a note if the
 * model holds some already, or if its recipe no longer suits them. For one thread.
 */
public final class UpdateReview {
  /**
   * The new rows are far worse where their squared error clearly passes this multiple of the
   * score's.
   */
  private static final double WORSE = 1.5;

  private static final int MIN_SCORED = 5;

  /** A recipe from fewer distinct rows than this is likely to miss what more would show. */
  private static final int FEW_TUNED = 100;

  /** Such a model is warned each time that its distinct rows have grown by this factor. */
  private static final int GROWTH = 4;

  private static final Logger log = LoggerFactory.getLogger(UpdateReview.class);

  private final ModelRuntime model;
  private final boolean scores;
  private final boolean advises;
  private final ScoreAccumulator accumulator;
  private final UntunedInputs inputs;

  private final Optional<TrainingOverlap> overlap;

  /** Each row's squared error as a multiple of the last score's, times its weight. */
  private final StatsAccumulator losses = new StatsAccumulator();

  private double weight;
  private long rows;

  /**
   * Prepares for an update.
   *
   * @param scores whether to score the rows, which takes the model's trees
   * @param advises whether to say that the model should be refitted
   */
  public UpdateReview(ModelRuntime model, boolean scores, boolean advises) {
    this.model = model;
    this.scores = scores && model.state().contents().count() > 0;
    this.advises = advises;
    accumulator = model.state().encoding().accumulator();
    inputs = new UntunedInputs(model);
    overlap = model.state().contents().keptRows().map(TrainingOverlap::new);
  }

  /** Takes the next rows. */
  public void add(Rows given) {
    TargetEncoding encoding = model.state().encoding();
    Rows part = encoding.respell(given);
    rows += part.size();
    overlap.ifPresent(counter -> counter.add(part));
    inputs.add(part.features());
    int most = Math.max(1, ModelRuntime.MAX_PART_VALUES / encoding.width());
    for (int from = 0; scores && from < part.size(); from += most) {
      addScores(part.select(IntStream.range(from, Math.min(part.size(), from + most)).toArray()));
    }
  }

  private void addScores(Rows part) {
    TargetEncoding encoding = model.state().encoding();
    double[] estimates = model.estimateQuietly(part.features());
    encoding.score(part, estimates, accumulator);
    double before =
        model.state().metadata().lastScore().map(UpdateReview::error).orElse(Double.NaN);
    for (int row = 0; row < part.size(); row++) {
      double ratio = error(part.target(), row, estimates) / Math.max(before, Double.MIN_NORMAL);
      losses.add(part.weights()[row] * Math.min(ratio * ratio, 1e12));
      weight += part.weights()[row];
    }
  }

  /** Returns the RMSE, or the square root of the Brier score. */
  private static double error(Score score) {
    return score instanceof RegressionScore numbers
        ? numbers.rmse()
        : Math.sqrt(((ClassificationScore) score).brier());
  }

  /** Returns the same of one row. */
  private double error(Column target, int row, double[] estimates) {
    if (!(model.state().encoding() instanceof TargetEncoding.Labelled labelled)) {
      return Math.abs(((NumberColumn) target).get(row) - estimates[row]);
    }
    int outputs = labelled.outputs();
    double[] probabilities =
        labelled
            .classify(Arrays.copyOfRange(estimates, row * outputs, (row + 1) * outputs))
            .probabilities(0);
    ScoreAccumulator one = labelled.accumulator();
    one.addClass(labelled.classes().indexOf(target.text(row)), 0, probabilities, 1);
    return error(one.score());
  }

  /** Returns the score of the rows so far, if any was scored. */
  public Optional<Score> score() {
    return Optional.of(accumulator.score()).filter(score -> score.rows() > 0);
  }

  /** Logs the notes, given the model that has learned the rows. */
  public void report(ModelState updated) {
    if (updated.roles().grouping() instanceof Grouping.ByTime by
        && updated.contents() instanceof RowContents) {
      NumberColumn times =
          (NumberColumn) updated.contents().requireRows("be checked").features().column(by.name());
      StrayTimes.warn(times, times::text);
    }
    long repeated = overlap.map(TrainingOverlap::repeated).orElse(0L);
    if (repeated > 0) {
      log.info(
          "the model already held {} of the {}, and now holds them once more; if they were given"
              + " twice by mistake, forget them once",
          String.format(Locale.ROOT, "%,d", repeated),
          Words.count(rows, "new row"));
    }
    List<String> reasons = new ArrayList<>(advises ? inputs.reasons() : List.of());
    if (advises && isFarWorse()) {
      Score before = model.state().metadata().lastScore().orElseThrow();
      reasons.add(
          "it predicted them far worse than its score, with "
              + describe(accumulator.score())
              + " against "
              + figure(before));
    }
    if (advises) {
      outgrown(updated).ifPresent(reasons::add);
    }
    if (reasons.isEmpty()) {
      return;
    }
    String problem = "the model was not tuned for rows like these: {}; ";
    if (updated.contents().keptRows().isPresent() && updated.metadata().rowsSetAside() == 0) {
      log.warn(
          problem + "{} tunes it again on all its rows", String.join("; ", reasons), Setting.REFIT);
    } else {
      log.warn(
          problem + "it lacks the rows for {}, so train it afresh",
          String.join("; ", reasons),
          Setting.REFIT);
    }
  }

  /** Rows that come one at a time would pass every other check. */
  private Optional<String> outgrown(ModelState updated) {
    int tuned = model.state().metadata().provenance().tunedRows().size();
    if (tuned == 0 || tuned >= FEW_TUNED) {
      return Optional.empty();
    }
    long before = distinctRows(model.state());
    long after = distinctRows(updated);
    long mark = (long) GROWTH * Math.max(tuned, MIN_SCORED);
    while (mark <= before) {
      mark *= GROWTH;
    }
    return after < mark
        ? Optional.empty()
        : Optional.of(
            "it was tuned on only "
                + Words.count(tuned, "distinct row")
                + ", and now has "
                + after);
  }

  private static long distinctRows(ModelState state) {
    return state
        .contents()
        .keptRows()
        .map(rows -> Arrays.stream(rows.withoutIdentifiers().hashes()).sorted().distinct().count())
        .orElse(0L);
  }

  private boolean isFarWorse() {
    if (losses.count() < MIN_SCORED) {
      return false;
    }
    double standardError = losses.sampleStandardDeviation() / Math.sqrt((double) losses.count());
    return losses.mean() - 2 * standardError > WORSE * weight / losses.count();
  }

  private static String describe(Score score) {
    return (score instanceof RegressionScore ? "an RMSE of " : "a Brier score of ") + figure(score);
  }

  private static String figure(Score score) {
    return NumberColumn.brief(
        score instanceof ClassificationScore classes ? classes.brier() : error(score));
  }
}
