package org.mondrianforest.validation;

import com.google.common.math.Stats;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import org.mondrianforest.Progress;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.dataset.Groups;
import org.mondrianforest.dataset.RowValues;
import org.mondrianforest.dataset.SquaredLoss;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.ensemble.Ensemble;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.rows.Grouping;
import org.mondrianforest.rows.Rows;
import org.mondrianforest.space.ColumnRules;
import org.mondrianforest.state.ConformalScores;
import org.mondrianforest.state.Horizon;
import org.mondrianforest.state.MethodSpec;
import org.mondrianforest.state.ModelState;
import org.mondrianforest.tuning.FitSettings;
import org.mondrianforest.tuning.Plan;
import org.mondrianforest.tuning.Preset;

/** Turns the errors of {@link OutOfSample} estimates into a model's {@link ConformalScores}. */
record ConformalCalibrator(ModelState state, Plan plan, Workers workers) {
  private static final int SPREAD_ROWS = 4000;
  private static final double SPREAD_FLOOR = 0.1;

  /** With fewer errors than this, each tail has too few to be told from the other. */
  private static final int MIN_SIGNED = 40;

  private static final int ENOUGH_ERRORS = 3000;

  /** Prepares for a model. Its errors are in proportion to whatever multiplies its answers. */
  ConformalCalibrator(ModelState state, Workers workers) {
    this(state, new Plan(Preset.SPREAD, ColumnRules.NONE, state.baseline().factors()), workers);
  }

  /** Returns the scores, unless the rows are too few. */
  Optional<ConformalScores> of(OutOfSample held) {
    if (held.rows().size() < ConformalScores.MIN_ROWS) {
      return Optional.empty();
    }
    Rows errors = errors(held);
    Grouping grouping = held.grouping().fittedTo(errors);
    if (!state.roles().isRegression()) {
      return Optional.of(rank(errors, new double[0], grouping, Optional.empty()));
    }
    if (held.tuning().isPresent()) {
      return Optional.of(split(errors, errors(held.tuning().get())));
    }
    Horizon horizon =
        grouping instanceof Grouping.ByTime by && state.config().method() instanceof MethodSpec.Auto
            ? HorizonSearch.of(errors, by).orElse(null)
            : null;
    if (horizon == null) {
      return crossValidated(errors, grouping);
    }
    double[] atOrigin = target(errors);
    Arrays.setAll(
        atOrigin, row -> atOrigin[row] / horizon.factor(RowValues.of(errors.features(), row)));
    double levelError = state.recipe().baseline().levelError();
    return crossValidated(withTarget(errors, atOrigin), grouping)
        .map(scores -> scores.with(horizon.afterHeldOut(levelError)));
  }

  /** There are no other rows to learn the spread from, so it is cross-validated. */
  private Optional<ConformalScores> crossValidated(Rows errors, Grouping grouping) {
    RowSplitter split = new RowSplitter(errors, grouping);
    FoldFitter fitter = (train, test) -> spread(train, grouping).at(test, workers);
    List<IntPredicate> folds = split.folds(state.encoding());
    Optional<OutOfSample> sizes =
        OutOfSample.of(split, folds, state.encoding(), fitter, Progress.NONE);
    return sizes.map(
        found ->
            rank(found.rows(), found.estimates(), grouping, Optional.of(spread(errors, grouping))));
  }

  /** Returns the rows with their errors as the target. */
  private Rows errors(OutOfSample held) {
    return withTarget(
        held.rows().narrowedTo(state.recipe().schema()), held.errors(state.encoding()));
  }

  /**
   * Learns the spread on the tuning rows, and scores the held-out ones. A small fifth gives
   * unsteady quantiles, so half of the tuning rows are then scored too. Where their errors are
   * clearly of another size than the held-out ones, they are brought to that size.
   */
  private ConformalScores split(Rows heldOut, Rows tuning) {
    Rows learning = tuning;
    Rows judged = heldOut;
    if (heldOut.size() < ENOUGH_ERRORS) {
      Stats held = Stats.of(absolute(target(heldOut)));
      double[] errors = target(tuning);
      double tuned = Stats.meanOf(absolute(errors));
      double margin = 2 * held.sampleStandardDeviation() / Math.sqrt(heldOut.size());
      Vectors.rescale(
          errors, Math.abs(held.mean() - tuned) > margin && tuned > 0 ? held.mean() / tuned : 1);
      Rows scaled = withTarget(tuning, errors);
      learning = scaled.filter(row -> row < errors.length / 2);
      judged = Rows.concat(List.of(heldOut, scaled.filter(row -> row >= errors.length / 2)));
    }
    Grouping none = new Grouping.None();
    ConformalScores.Spread spread = spread(learning, none);
    return rank(judged, spread.at(judged.features(), workers), none, Optional.of(spread));
  }

  private static ConformalScores rank(
      Rows errors, double[] spreads, Grouping grouping, Optional<ConformalScores.Spread> spread) {
    double[] relative = target(errors);
    for (int row = 0; row < spreads.length; row++) {
      relative[row] = Doubles.constrainToRange(relative[row] / spreads[row], -1e100, 1e100);
    }
    // Errors over time lean one way in one period, and the other way in the next.
    boolean signed =
        spread.isPresent() && errors.size() >= MIN_SIGNED && !(grouping instanceof Grouping.ByTime);
    double[] scores = signed ? relative : absolute(relative);
    // Few groups pin an interval down poorly, so each counts for half, which errs on the wide side.
    double size =
        grouping instanceof Grouping.ByColumn
            ? new Groups(grouping.apply(errors, Targets.of(scores))).effectiveSize(scores) / 2
            : scores.length;
    return ConformalScores.of(
        scores, errors.totalWeights(), size, spread, signed ? spreads : new double[0]);
  }

  private ConformalScores.Spread spread(Rows errors, Grouping grouping) {
    Rows sample = errors.thinned(SPREAD_ROWS);
    Targets sizes =
        grouping.apply(
            sample, Targets.of(absolute(target(sample))).weighted(sample.totalWeights()));
    FitSettings settings =
        new FitSettings(OptionalInt.empty(), state.recipe().source(), false, false, workers);
    // As categories, free texts would tell nothing, and would all be kept in the file.
    List<Column> columns = new ArrayList<>(sample.features().columns());
    columns.replaceAll(
        column ->
            state.roles().rules().columns().isFreeText(column)
                ? CategoryColumn.of(column.name(), column.size(), row -> "")
                : column);
    Ensemble forest = plan.fit(sample.features().withColumns(columns), sizes, settings);
    Examples given = new Examples(sample.features(), sizes);
    double floor = SPREAD_FLOOR * SquaredLoss.mean(given.targets())[0] * given.scale();
    return new ConformalScores.Spread(
        forest.recipe(), forest.compiled(), Math.max(Double.MIN_NORMAL, floor), Optional.empty());
  }

  private static Rows withTarget(Rows rows, double[] values) {
    return rows.withTarget(NumberColumn.of(rows.target().name(), values));
  }

  private static double[] target(Rows rows) {
    return ((NumberColumn) rows.target()).toArray();
  }

  private static double[] absolute(double[] errors) {
    return Arrays.stream(errors).map(Math::abs).toArray();
  }
}
