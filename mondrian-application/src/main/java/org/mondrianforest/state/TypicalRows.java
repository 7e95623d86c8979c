package org.mondrianforest.state;

import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.rows.Rows;
import org.mondrianforest.space.Coordinate;

/**
 * Makes up a few rows that stand for a table. Each column holds evenly spaced quantiles of the
 * table's, in an order of its own, so no row is a real one.
 */
public final class TypicalRows {
  /** How many there are. */
  public static final int COUNT = 32;

  private static final int MAX_SORTED = 8192;

  private TypicalRows() {}

  /** Returns the typical inputs of some rows, of which there must be one. */
  static Table of(Rows given) {
    Rows all = given.withGroups(Optional.empty()).compact();
    Rows rows = all.select(Examples.thin(IntStream.range(0, all.size()).toArray(), MAX_SORTED));
    double[] weights = rows.totalWeights();
    Random random = new Random(0);
    List<Column> columns = new ArrayList<>();
    for (Column column : rows.features().columns()) {
      columns.add(shuffled(column, quantiles(column, weights), random));
    }
    return Table.of(columns);
  }

  /**
   * Returns typical inputs where only a recipe is known. A number takes the quantiles that the
   * first forest was scaled by, and the known levels of a category count alike.
   */
  public static Table of(Recipe recipe, Map<String, Set<String>> levels) {
    List<Column> columns = new ArrayList<>();
    for (Schema.Field field : recipe.schema().fields()) {
      int index = columns.size();
      if (field.type() == ColumnType.CATEGORY) {
        List<String> known = levels.getOrDefault(field.name(), Set.of()).stream().sorted().toList();
        columns.add(
            CategoryColumn.of(
                field.name(),
                COUNT,
                row -> known.isEmpty() ? "" : known.get(row * known.size() / COUNT)));
      } else {
        Optional<ImmutableDoubleArray> knots =
            recipe.firstForest().space().axes().stream()
                .filter(
                    axis ->
                        axis.column() == index && axis.coordinate() instanceof Coordinate.Scaled)
                .map(axis -> ((Coordinate.Scaled) axis.coordinate()).knots())
                .findFirst();
        double[] values =
            IntStream.range(0, COUNT)
                .mapToDouble(
                    row -> knots.map(each -> between(each, (row + 0.5) / COUNT)).orElse(Double.NaN))
                .toArray();
        columns.add(NumberColumn.adopt(field.name(), field.type(), values, Map.of()));
      }
    }
    Random random = new Random(0);
    return Table.of(
        columns.stream()
            .map(column -> shuffled(column, IntStream.range(0, COUNT).toArray(), random))
            .toList());
  }

  private static double between(ImmutableDoubleArray knots, double share) {
    double place = share * (knots.length() - 1);
    double along = place % 1;
    return (1 - along) * knots.get((int) place) + along * knots.get((int) place + 1);
  }

  private static Column shuffled(Column column, int[] rows, Random random) {
    Collections.shuffle(Ints.asList(rows), random);
    return column.select(rows);
  }

  private static int[] quantiles(Column column, double[] weights) {
    double[] keys = new double[weights.length];
    Arrays.setAll(
        keys,
        row ->
            column instanceof NumberColumn numbers
                ? numbers.get(row)
                : column.asCategories().code(row));
    int[] order = Vectors.sortByValue(IntStream.range(0, keys.length), keys);
    double total = Arrays.stream(weights).sum();
    int[] chosen = new int[COUNT];
    int place = 0;
    double upTo = weights[order[0]];
    for (int i = 0; i < COUNT; i++) {
      while (place + 1 < order.length && upTo < total * (i + 0.5) / COUNT) {
        upTo += weights[order[++place]];
      }
      chosen[i] = order[place];
    }
    return chosen;
  }
}
