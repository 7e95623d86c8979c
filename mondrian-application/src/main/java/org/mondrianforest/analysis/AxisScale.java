package org.mondrianforest.analysis;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Schema;
import org.mondrianforest.partition.Box;
import org.mondrianforest.partition.MondrianProcess;
import org.mondrianforest.partition.Partition;
import org.mondrianforest.partition.SideMeasure;
import org.mondrianforest.random.RandomSource;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.space.Axis;
import org.mondrianforest.space.Coordinate;
import org.mondrianforest.space.TextCoordinate;

/**
 * A column laid out along a line, with the measure by which the model's first stage cuts it.
 * Numbers and dates lie at their own values, and categories where the model places them.
 *
 * @param column the column of a sample
 * @param axis the heaviest axis that reads its values
 * @param least where the line starts, which leaves out a large sample's far outliers
 * @param greatest where it ends
 * @param isCut whether the first forest has that axis, as it has none of a monotone column
 */
public record AxisScale(Column column, Axis axis, double least, double greatest, boolean isCut) {
  private static final int OUTLIERS_ONE_IN = 200;
  private static final int MANY_VALUES = 6;
  private static final double MARGIN = 0.04;

  static Optional<AxisScale> of(Recipe recipe, Column column) {
    List<Schema.Field> fields = recipe.schema().fields();
    boolean isCategory = column instanceof CategoryColumn;
    Function<Stream<Axis>, Optional<Axis>> heaviestOf =
        axes ->
            axes.filter(axis -> fields.get(axis.column()).name().equals(column.name()))
                .filter(
                    axis ->
                        isCategory
                            ? !(axis.coordinate() instanceof TextCoordinate)
                            : axis.coordinate() instanceof Coordinate.Scaled)
                .max(Comparator.comparingDouble(Axis::length));
    Optional<Axis> ofForest = heaviestOf.apply(recipe.firstForest().axes().stream());
    boolean isCut = ofForest.isPresent();
    Optional<Axis> heaviest =
        isCut || isCategory
            ? ofForest
            : heaviestOf.apply(recipe.stages().stream().flatMap(stage -> stage.axes().stream()));
    if (!(column instanceof NumberColumn numbers)) {
      return heaviest.map(axis -> new AxisScale(column, axis, -0.15, 1.15, isCut));
    }
    double[] sorted =
        Arrays.stream(numbers.toArray()).filter(value -> !Double.isNaN(value)).sorted().toArray();
    if (sorted.length == 0) {
      return Optional.empty();
    }
    int cut = sorted.length / OUTLIERS_ONE_IN;
    int skip = sorted[cut] < sorted[sorted.length - 1 - cut] ? cut : 0;
    double pad = MARGIN * (sorted[sorted.length - 1 - skip] - sorted[skip]);
    double least = sorted[skip] - pad;
    double greatest = sorted[sorted.length - 1 - skip] + pad;
    return heaviest
        .filter(axis -> pad > 0 && Double.isFinite(greatest - least))
        .map(axis -> new AxisScale(column, axis, least, greatest, isCut));
  }

  /** Tells whether the column has enough values for a tree's cuts across it to show something. */
  public boolean hasManyValues() {
    DoubleStream places = IntStream.range(0, column.size()).mapToDouble(this::place);
    return places.distinct().limit(MANY_VALUES).count() == MANY_VALUES;
  }

  /** Returns where a row lies, or NaN if its number is missing. */
  public double place(int row) {
    return column instanceof NumberColumn numbers
        ? numbers.get(row)
        : axis.coordinate().of(column, row);
  }

  public SideMeasure measure() {
    return SideMeasure.of(this::massBelow, this::placeOf);
  }

  /** Inverts {@link #massBelow} by bisection. */
  private double placeOf(double mass) {
    double low = least;
    double high = greatest;
    for (int halving = 0; halving < 50; halving++) {
      double middle = low + (high - low) / 2;
      low = massBelow(middle) < mass ? middle : low;
      high = low == middle ? high : middle;
    }
    return high;
  }

  private double massBelow(double place) {
    return axis.massBelow(
        axis.coordinate() instanceof Coordinate.Scaled scaled ? scaled.at(place) : place);
  }

  /** Returns places between which the model is equally likely to cut. */
  public double[] cuts(int count) {
    return IntStream.range(0, isCut ? count : 0)
        .mapToDouble(i -> measure().quantile(least, greatest, (i + 0.5) / count))
        .toArray();
  }

  /** Returns the commonest values of a category, each by the first row that has it. */
  public Map<String, Integer> commonest(int most) {
    Map<String, List<Integer>> rows =
        IntStream.range(0, column.size())
            .boxed()
            .collect(Collectors.groupingBy(column::text, TreeMap::new, Collectors.toList()));
    Map<String, Integer> firsts = new LinkedHashMap<>();
    rows.entrySet().stream()
        .sorted(Comparator.comparingInt(level -> -level.getValue().size()))
        .limit(most)
        .forEach(level -> firsts.put(level.getKey(), level.getValue().get(0)));
    return firsts;
  }

  /** Draws a partition of about so many cells over one or two lines, from a model's source. */
  public static Partition partition(List<AxisScale> sides, RandomSource source, int cells) {
    double[] lower = sides.stream().mapToDouble(AxisScale::least).toArray();
    double[] upper = sides.stream().mapToDouble(AxisScale::greatest).toArray();
    List<SideMeasure> measures = sides.stream().map(AxisScale::measure).toList();
    MondrianProcess process = MondrianProcess.on(Box.of(lower, upper), measures);
    double lifetime = 1e-6;
    while (lifetime < 1e12 && process.expectedCells(lifetime) < cells) {
      lifetime *= 1.1;
    }
    return process.draw(lifetime, source, 0);
  }
}
