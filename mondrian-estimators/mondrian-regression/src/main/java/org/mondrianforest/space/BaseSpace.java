package org.mondrianforest.space;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Calendar;
import org.mondrianforest.dataset.DistinctRows;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.parallel.Workers;

/** The axes that the default estimator reads off a table, before a measure is learned on them. */
public final class BaseSpace {
  private static final int FEW_LEVELS = 8;

  private static final int MAX_MEANS = 8;

  private final Table features;
  private final ColumnRules rules;

  /** By column, the coordinates that every forest has, whatever it is to learn. */
  private final Map<Integer, List<Coordinate>> fixed = new ConcurrentHashMap<>();

  /** By column of text, the coordinates of its words. */
  private final Map<Integer, List<Coordinate>> ofText = new HashMap<>();

  /**
   * Reads the columns of numbers for a stream, which takes no targets. Its years are all equally
   * long, as a resumed stream must choose the spaces that it would have chosen without a stop.
   */
  public BaseSpace(Table features, Workers workers) {
    this(features, ColumnRules.NONE, new Coordinate.Cycle(Calendar.YEAR, 0), workers);
  }

  private BaseSpace(Table features, ColumnRules rules, Coordinate.OfCycle year, Workers workers) {
    this.features = features;
    this.rules = rules;
    workers.forEach(
        features.columns().size(),
        j -> {
          if (features.columns().get(j) instanceof NumberColumn numbers) {
            fixed.put(j, coordinates(numbers, year));
          }
        });
  }

  /** An exposure is in the baseline instead. A date that is monotone has no cycles. */
  private List<Coordinate> coordinates(NumberColumn column, Coordinate.OfCycle year) {
    if (rules.isExposure(column.name())) {
      return List.of();
    }
    boolean monotone = rules.direction(column.name()) != 0;
    return NumberCoordinates.of(column, year).stream()
        .filter(coordinate -> !monotone || !(coordinate instanceof Coordinate.OfCycle))
        .toList();
  }

  /**
   * Returns 1 if the estimate must never fall along an axis, -1 if it must never rise, or else 0.
   */
  public int direction(Axis axis) {
    return axis.coordinate() instanceof Coordinate.Scaled
        ? rules.direction(features.columns().get(axis.column()).name())
        : 0;
  }

  /** Tells whether a rule says how the estimate must change with some input. */
  public boolean isConstrained() {
    return rules.isMonotone() || rules.exposure().isPresent();
  }

  /**
   * Places each text by its cross-fitted scores, and each category of many levels by its
   * cross-fitted mean targets. A correction keeps those places, as the residuals of a level's other
   * rows would give a row's own target away.
   *
   * <p>Rows with equal inputs share a fold. So where many repeat, the other folds know too little
   * of a level, and the forests' means are not cross-fitted.
   */
  public static BaseSpace crossFitted(Examples examples, ColumnRules rules, Workers workers) {
    BaseSpace base =
        new BaseSpace(examples.features(), rules, new Coordinate.CalendarYear(), workers);
    if (!examples.hasManyRepeats()
        && examples.targets().outputs() <= CategoryCoordinates.MAX_OUTPUTS) {
      base.placeCategories(examples.targets(), examples.folds(), workers);
    }
    if (!rules.text().isEmpty()) {
      base.placeTexts(examples, workers);
    }
    return base;
  }

  private void placeCategories(Targets targets, int[] folds, Workers workers) {
    workers.forEach(
        features.columns().size(),
        j -> {
          if (features.columns().get(j) instanceof CategoryColumn column
              && column.levels().size() > FEW_LEVELS
              && !rules.isFreeText(column)) {
            CategoryMeans means = new CategoryMeans(column, targets, folds);
            fixed.put(j, IntStream.range(0, targets.outputs()).mapToObj(means::byRank).toList());
          }
        });
  }

  private void placeTexts(Examples examples, Workers workers) {
    List<Axis> axes = axes(examples.all(), examples.targets());
    for (int j = 0; j < features.columns().size(); j++) {
      int own = j;
      if (rules.text().contains(features.columns().get(j).name())) {
        List<Axis> others = axes.stream().filter(axis -> axis.column() != own).toList();
        ofText.put(j, TextCoordinates.of(j, examples, others, workers));
      }
    }
  }

  /**
   * Returns a forest's axes, on which the other categories are placed by the targets of some rows.
   * A forest cannot be kept monotone, so it has no axis that must be.
   */
  public List<Axis> axes(int[] rows, Targets targetsOfRows) {
    IntFunction<List<Coordinate>> ofColumn =
        j ->
            fixed.containsKey(j)
                ? fixed.get(j)
                : CategoryCoordinates.of(column(j).select(rows), targetsOfRows);
    return axes(ofColumn, UnaryOperator.identity()).stream()
        .filter(axis -> direction(axis) == 0)
        .toList();
  }

  private List<Axis> axes(
      IntFunction<List<Coordinate>> ofColumn, UnaryOperator<Coordinate> rescale) {
    List<Axis> axes = new ArrayList<>();
    for (int j = 0; j < features.columns().size(); j++) {
      List<Coordinate> ofValues =
          rules.isFreeText(features.columns().get(j)) ? List.of() : ofColumn.apply(j);
      for (Coordinate coordinate : Iterables.concat(ofValues, ofText.getOrDefault(j, List.of()))) {
        axes.add(Axis.even(j, rescale.apply(coordinate), 1));
      }
    }
    return axes;
  }

  /** Returns how many levels of a category get means of their own, given the outputs. */
  public static int mostLevels(int outputs) {
    return CategoryMeans.MAX_MEANS / Math.min(MAX_MEANS, outputs);
  }

  private CategoryColumn column(int index) {
    return features.columns().get(index).asCategories();
  }

  /** Returns the axes of boosted trees, given the targets and the folds of all the rows. */
  public List<Axis> boostedAxes(Targets targets, int[] folds) {
    return byValue(targets, folds, FEW_LEVELS, BaseSpace::linear);
  }

  /**
   * Returns the inputs of a smooth stage, given the same, a sample to scale them by, and how much
   * of a number's scale is at least by its rank.
   */
  public StandardInputs smoothInputs(
      Targets targets, int[] folds, DistinctRows sample, double leastRankShare) {
    return SmoothCoordinates.of(
        byValue(targets, folds, SmoothCoordinates.FEW_LEVELS, UnaryOperator.identity()),
        sample,
        leastRankShare);
  }

  private List<Axis> byValue(
      Targets targets, int[] folds, int fewLevels, UnaryOperator<Coordinate> rescale) {
    return axes(
        j ->
            features.columns().get(j) instanceof NumberColumn
                ? requireNonNull(fixed.get(j))
                : byValue(column(j), targets, folds, fewLevels),
        rescale);
  }

  /** Scales a number by its range alone, so that a linear index can be linear in it. */
  private static Coordinate linear(Coordinate coordinate) {
    if (coordinate instanceof TextCoordinate.Score score) {
      return new TextCoordinate.Score(score.model(), score.output(), linear(score.scale()));
    }
    return coordinate instanceof Coordinate.Scaled scaled ? linear(scaled) : coordinate;
  }

  private static Coordinate.Scaled linear(Coordinate.Scaled scaled) {
    ImmutableDoubleArray knots = scaled.knots();
    Coordinate.Scaled linear =
        Coordinate.Scaled.between(knots.get(0), knots.get(knots.length() - 1), scaled.fill());
    // Beside a marker such as -1e38, all the other values would round to one coordinate.
    return knots.stream().map(linear::at).distinct().count() < knots.length() ? scaled : linear;
  }

  /**
   * A few levels get an indicator each, and many get their count and their means. Never both: given
   * the level, the mean of the other folds would tell that of the row's own.
   */
  private static List<Coordinate> byValue(
      CategoryColumn column, Targets targets, int[] folds, int fewLevels) {
    ImmutableMap<String, Integer> counts = Levels.byFrequency(column);
    List<Coordinate> coordinates = new ArrayList<>();
    if (counts.size() <= fewLevels) {
      counts.keySet().stream()
          .skip(counts.size() <= 2 ? 1 : 0)
          .map(Coordinate.Level::new)
          .forEach(coordinates::add);
    } else {
      coordinates.add(Levels.byCount(column));
      CategoryMeans means = new CategoryMeans(column, targets, folds);
      IntStream.range(0, Math.min(MAX_MEANS, targets.outputs()))
          .mapToObj(means::byValue)
          .forEach(coordinates::add);
    }
    return coordinates;
  }
}
