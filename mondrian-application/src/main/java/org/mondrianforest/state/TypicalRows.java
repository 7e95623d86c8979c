package org.mondrianforest.state;

import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.rows.Rows;
import org.mondrianforest.space.Axis;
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
    Rows rows = given.withoutIdentifiers().compact(MAX_SORTED);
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
    Random random = new Random(0);
    List<Column> columns = new ArrayList<>();
    for (Schema.Field field : recipe.schema().fields()) {
      Column column =
          field.type() == ColumnType.CATEGORY
              ? ofLevels(field.name(), levels.getOrDefault(field.name(), Set.of()))
              : NumberColumn.adopt(
                  field.name(), field.type(), ofKnots(recipe, columns.size()), Map.of());
      columns.add(shuffled(column, IntStream.range(0, COUNT).toArray(), random));
    }
    return Table.of(columns);
  }

  private static Column ofLevels(String name, Set<String> levels) {
    List<String> known = levels.isEmpty() ? List.of("") : levels.stream().sorted().toList();
    return CategoryColumn.of(name, COUNT, row -> known.get(row * known.size() / COUNT));
  }

  private static double[] ofKnots(Recipe recipe, int column) {
    for (Axis axis : recipe.firstForest().space().axes()) {
      if (axis.column() == column && axis.coordinate() instanceof Coordinate.Scaled scaled) {
        return IntStream.range(0, COUNT)
            .mapToDouble(row -> between(scaled.knots(), (row + 0.5) / COUNT))
            .toArray();
      }
    }
    return Vectors.repeat(new double[] {Double.NaN}, COUNT);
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
    double[] keys = Rows.numbersOf(column);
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
