package org.mondrianforest.model;

import com.google.common.math.Stats;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.mondrianforest.budget.Imprint;
import org.mondrianforest.classification.Classifications;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.forest.Ensemble;
import org.mondrianforest.forest.Examples;
import org.mondrianforest.forest.HeldOut;
import org.mondrianforest.forest.Recipe;
import org.mondrianforest.forest.SquaredLoss;
import org.mondrianforest.forest.Vectors;
import org.mondrianforest.forest.Workers;
import org.mondrianforest.state.Conformal;
import org.mondrianforest.state.ModelState;
import org.mondrianforest.state.Outcome;
import org.mondrianforest.state.Rows;
import org.mondrianforest.tuning.LearnedFit;
import org.mondrianforest.tuning.Settings;

/** Finds honest errors of a model, and turns them into its {@link Conformal}. */
final class Conformer {
  private static final int SPREAD_ROWS = 4000;
  private static final int SPREAD_TREES = 20;
  private static final double SPREAD_FLOOR = 0.1;

  /** With this many times the rows that a recipe was tuned on, its optimism no longer counts. */
  private static final int DILUTED = 10;

  private final ModelState state;
  private final Workers workers;

  Conformer(ModelState state, Workers workers) {
    this.state = state;
    this.workers = workers;
  }

  /** Works from the rows that the model has now; or returns nothing if they are too few. */
  Optional<Conformal> ofRows(Rows kept) {
    Rows rows = kept.compact().spelledOut();
    if (rows.size() < Validator.MIN_ROWS) {
      return Optional.empty();
    }
    Examples examples = state.examples(rows);
    HeldOut each = Ensemble.grow(state.recipe(), examples, examples.all(), workers).heldOut();
    Rows sorted = rows.select(each.rows().toArray());
    double[] estimates = each.estimates().toArray();
    boolean diluted = rows.size() >= (long) DILUTED * state.findings().tunedOn();
    if (Examples.holdsOut(rows.size()) && (diluted || state.findings().holdsOut())) {
      return Optional.of(split(sorted, estimates, examples.tuning(), examples.heldOut()));
    }
    if (!diluted) {
      // Leaving a row out flatters a recipe that was tuned on it, and refitting flatters one
      // that no longer suits the rows. So the worse of the two counts.
      Settings settings =
          new Settings(
              OptionalInt.of(state.recipe().trees()),
              state.recipe().source(),
              state.recipe().strict(),
              false,
              workers);
      Validator validator = new Validator(sorted, state.outcome());
      double[] refitted = validator.outOfFold(workers, validator.refitting(state.plan(), settings));
      estimates =
          Stats.meanOf(errors(sorted, refitted)) > Stats.meanOf(errors(sorted, estimates))
              ? refitted
              : estimates;
    }
    return Optional.of(ofAll(sorted, estimates));
  }

  /**
   * Works from honest estimates of some rows: the spread is learned on one part, and judged on
   * another.
   */
  Conformal split(Rows rows, double[] estimates, int[] learning, int[] judging) {
    double[] errors = errors(rows, estimates);
    Rows judged = rows.select(judging);
    double[] scores = Vectors.select(errors, 1, judging);
    if (state.roles().task() == Task.CLASSIFICATION) {
      return Conformal.of(scores, judged.totalWeights(), Optional.empty());
    }
    Conformal.Spread spread = spread(withTarget(rows, errors).select(learning));
    return Conformal.of(
        over(scores, spread.grow(workers).apply(judged.features())),
        judged.totalWeights(),
        Optional.of(spread));
  }

  /** Works from honest estimates of rows too few to split, so the spread is cross-validated. */
  Conformal ofAll(Rows rows, double[] estimates) {
    double[] errors = errors(rows, estimates);
    if (state.roles().task() == Task.CLASSIFICATION) {
      return Conformal.of(errors, rows.totalWeights(), Optional.empty());
    }
    Rows sizes = withTarget(rows, errors);
    double[] spreads =
        new Validator(sizes, state.outcome())
            .outOfFold(workers, (train, test) -> spread(train).grow(workers).apply(test));
    return Conformal.of(over(errors, spreads), rows.totalWeights(), Optional.of(spread(sizes)));
  }

  private static double[] over(double[] errors, double[] spreads) {
    return IntStream.range(0, errors.length)
        .mapToDouble(row -> Math.min(1e100, errors[row] / spreads[row]))
        .toArray();
  }

  private double[] errors(Rows rows, double[] estimates) {
    if (state.outcome() instanceof Outcome.Labelled labelled) {
      Classifications answers = labelled.classify(estimates);
      return IntStream.range(0, rows.size())
          .mapToDouble(
              row -> {
                int label = labelled.classes().indexOf(rows.target().text(row));
                return label < 0 ? 1 : 1 - answers.probabilities(row)[label];
              })
          .toArray();
    }
    return IntStream.range(0, rows.size())
        .mapToDouble(
            row ->
                Math.min(
                    Double.MAX_VALUE,
                    Math.abs(((NumberColumn) rows.target()).get(row) - estimates[row])))
        .toArray();
  }

  private static Rows withTarget(Rows rows, double[] values) {
    return new Rows(
        rows.features(),
        NumberColumn.of(rows.target().name(), values),
        rows.weights(),
        rows.copies());
  }

  private Conformal.Spread spread(Rows sizes) {
    Examples examples =
        state.examples(
            sizes.select(Examples.thin(IntStream.range(0, sizes.size()).toArray(), SPREAD_ROWS)));
    Recipe recipe =
        LearnedFit.fit(
                examples,
                new Settings(
                    OptionalInt.of(SPREAD_TREES), state.recipe().source(), false, false, workers))
            .recipe();
    double floor = SPREAD_FLOOR * SquaredLoss.mean(examples.targets())[0] * examples.scale();
    return new Conformal.Spread(
        recipe, Imprint.of(recipe, examples, workers), Math.max(Double.MIN_NORMAL, floor));
  }
}
