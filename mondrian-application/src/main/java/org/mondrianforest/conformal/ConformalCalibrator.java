package org.mondrianforest.conformal;

import com.google.common.math.Stats;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.mondrianforest.budget.ExportedEnsemble;
import org.mondrianforest.classification.Classifications;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.dataset.HeldOut;
import org.mondrianforest.dataset.SquaredLoss;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.ensemble.Ensemble;
import org.mondrianforest.ensemble.HeldOutAveraging;
import org.mondrianforest.ensemble.StagePipeline;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.random.RandomSource;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.rows.Rows;
import org.mondrianforest.rows.TargetEncoding;
import org.mondrianforest.state.ConformalScores;
import org.mondrianforest.state.ModelState;
import org.mondrianforest.tuning.DefaultEstimator;
import org.mondrianforest.tuning.FitSettings;
import org.mondrianforest.validation.CrossValidator;

/** Finds out-of-sample errors of a model, and turns them into its {@link ConformalScores}. */
public final class ConformalCalibrator {
  private static final int SPREAD_ROWS = 4000;
  private static final int SPREAD_TREES = 20;
  private static final double SPREAD_FLOOR = 0.1;

  /** With this many times the rows that a recipe was tuned on, its optimism no longer counts. */
  private static final int DILUTED = 10;

  /**
   * A left-out row gets one booster's estimate, whose error may be this many times that of five.
   */
  private static final double ONE_BOOSTER = 1.25;

  private final ModelState state;
  private final Workers workers;

  public ConformalCalibrator(ModelState state, Workers workers) {
    this.state = state;
    this.workers = workers;
  }

  /** Works from the rows that the model has now; or returns nothing if they are too few. */
  public Optional<ConformalScores> ofRows(Rows kept) {
    Rows rows = kept.compact().expanded();
    if (rows.size() < ConformalScores.MIN_ROWS) {
      return Optional.empty();
    }
    Examples examples = state.examples(rows);
    Ensemble grown = StagePipeline.grow(state.recipe(), examples, examples.all(), workers);
    // Boosters fitted afresh would flatter a trend whose splits were chosen for other rows.
    boolean asTrained = rows.size() == state.metadata().tunedOn() && state.metadata().holdsOut();
    HeldOut each = asTrained ? HeldOutAveraging.of(grown, examples, workers) : grown.heldOut();
    Rows sorted = rows.select(each.rows());
    double[] estimates = each.estimates();
    boolean diluted = rows.size() >= (long) DILUTED * state.metadata().tunedOn();
    if (Examples.holdsOut(rows.size()) && (diluted || state.metadata().holdsOut())) {
      return Optional.of(split(sorted, estimates, examples.tuning(), examples.heldOut()));
    }
    if (!diluted) {
      // Leaving a row out flatters a recipe that was tuned on it, and refitting flatters one
      // that no longer suits the rows. So the worse of the two counts.
      FitSettings settings = state.settings(OptionalInt.of(state.recipe().trees()), workers);
      CrossValidator validator = new CrossValidator(sorted, state.encoding());
      double[] refitted =
          validator.outOfFold(workers, validator.refitting(state.config().method(), settings));
      double allowance = state.recipe().trend().isPresent() ? ONE_BOOSTER : 1;
      if (allowance * Stats.meanOf(errors(sorted, refitted))
          > Stats.meanOf(errors(sorted, estimates))) {
        estimates = refitted;
      }
    }
    return Optional.of(ofAll(sorted, estimates));
  }

  /** Learns the spread on some rows, and scores others. The estimates must be out-of-sample. */
  public ConformalScores split(Rows rows, double[] estimates, int[] learning, int[] judging) {
    double[] errors = errors(rows, estimates);
    Rows judged = rows.select(judging);
    double[] scores = Vectors.select(errors, 1, judging);
    if (!state.roles().isRegression()) {
      return ConformalScores.of(scores, judged.totalWeights(), Optional.empty());
    }
    Rows sizes = rows.withTarget(NumberColumn.of(rows.target().name(), errors));
    ConformalScores.Spread spread = spread(sizes.select(learning));
    double[] spreads = spread.grow(workers).apply(judged.features());
    return ConformalScores.of(
        relativeTo(scores, spreads), judged.totalWeights(), Optional.of(spread));
  }

  /** Cross-validates the spread, for rows too few to split. The estimates must be out-of-sample. */
  public ConformalScores ofAll(Rows rows, double[] estimates) {
    double[] errors = errors(rows, estimates);
    if (!state.roles().isRegression()) {
      return ConformalScores.of(errors, rows.totalWeights(), Optional.empty());
    }
    Rows sizes = rows.withTarget(NumberColumn.of(rows.target().name(), errors));
    double[] spreads =
        new CrossValidator(sizes, state.encoding())
            .outOfFold(workers, (train, test) -> spread(train).grow(workers).apply(test));
    return ConformalScores.of(
        relativeTo(errors, spreads), rows.totalWeights(), Optional.of(spread(sizes)));
  }

  private static double[] relativeTo(double[] errors, double[] spreads) {
    return IntStream.range(0, errors.length)
        .mapToDouble(row -> Math.min(1e100, errors[row] / spreads[row]))
        .toArray();
  }

  private double[] errors(Rows rows, double[] estimates) {
    double[] errors = new double[rows.size()];
    if (state.encoding() instanceof TargetEncoding.Labelled labelled) {
      Classifications answers = labelled.classify(estimates);
      for (int row = 0; row < errors.length; row++) {
        int label = labelled.classes().indexOf(rows.target().text(row));
        errors[row] = label < 0 ? 1 : 1 - answers.probabilities(row)[label];
      }
    } else {
      NumberColumn actual = (NumberColumn) rows.target();
      Arrays.setAll(
          errors, i -> Math.min(Double.MAX_VALUE, Math.abs(actual.get(i) - estimates[i])));
    }
    return errors;
  }

  private ConformalScores.Spread spread(Rows sizes) {
    Rows sample =
        sizes.select(Examples.thin(IntStream.range(0, sizes.size()).toArray(), SPREAD_ROWS));
    Examples examples = state.examples(sample);
    RandomSource source = state.recipe().source();
    FitSettings settings =
        new FitSettings(OptionalInt.of(SPREAD_TREES), source, false, false, workers);
    Targets targets = state.encoding().targets(sample);
    Recipe recipe = DefaultEstimator.fitForests(sample.features(), targets, settings).recipe();
    double floor = SPREAD_FLOOR * SquaredLoss.mean(examples.targets())[0] * examples.scale();
    return new ConformalScores.Spread(
        recipe, ExportedEnsemble.of(recipe, examples, workers), Math.max(Double.MIN_NORMAL, floor));
  }
}
