package org.mondrianforest.evaluation;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.collect.Range;
import com.google.common.collect.Sets;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;
import org.mondrianforest.message.Words;
import org.mondrianforest.prediction.ModelRuntime;
import org.mondrianforest.space.Axis;
import org.mondrianforest.space.Coordinate;
import org.mondrianforest.state.ModelState;

/**
 * Counts the inputs of new rows that a recipe was not tuned for: levels that training never saw,
 * and numbers past the range that it cuts in. For one thread.
 */
final class UntunedInputs {
  /** So many rows of one level do not all miss training by chance, where levels are few. */
  private static final int MANY_ROWS = 5;

  private static final double FEW_LEVELS_A_ROW = 0.05;

  // Numbers past the range count from this share of the rows, in a column of this importance.
  private static final double MIN_SHARE = 0.05;
  private static final double MIN_IMPORTANCE = 0.01;

  private final ModelRuntime model;
  private final List<Schema.Field> fields;

  // By the place of a column.
  private final Map<Integer, Set<String>> levels = new TreeMap<>();
  private final Map<Integer, Multiset<String>> newLevels = new TreeMap<>();
  private final Map<Integer, Range<Double>> ranges = new TreeMap<>();
  private final long[] outside;

  private long rows;

  UntunedInputs(ModelRuntime model) {
    this.model = model;
    ModelState state = model.state();
    fields = state.recipe().schema().fields();
    outside = new long[fields.size()];
    Map<String, Set<String>> held = state.contents().count() > 0 ? state.levels() : Map.of();
    for (int column = 0; column < fields.size(); column++) {
      Set<String> known = held.get(fields.get(column).name());
      if (known != null) {
        levels.put(column, Sets.union(known, Set.of("")));
      }
    }
    levels.putAll(state.recipe().levels().byColumn());
    state.recipe().stages().forEach(stage -> stage.axes().forEach(this::addRange));
    // A trend follows the rows to their latest time.
    state
        .recipe()
        .baseline()
        .trend()
        .filter(trend -> state.contents().keptRows().isPresent())
        .ifPresent(trend -> ranges.remove(trend.series().time()));
  }

  private void addRange(Axis axis) {
    if (axis.coordinate() instanceof Coordinate.Scaled scaled) {
      ImmutableDoubleArray knots = scaled.knots();
      ranges.merge(
          axis.column(), Range.closed(knots.get(0), knots.get(knots.length() - 1)), Range::span);
    }
  }

  void add(Table features) {
    rows += features.rows();
    levels.forEach(
        (column, known) ->
            IntStream.range(0, features.rows())
                .mapToObj(features.columns().get(column)::text)
                .filter(level -> !known.contains(level))
                .forEach(
                    level ->
                        newLevels
                            .computeIfAbsent(column, absent -> HashMultiset.create())
                            .add(level)));
    ranges.forEach(
        (column, range) -> {
          for (double value : ((NumberColumn) features.columns().get(column)).toArray()) {
            outside[column] +=
                value < range.lowerEndpoint() || value > range.upperEndpoint() ? 1 : 0;
          }
        });
  }

  /** Returns in words each kind of input that came more often than chance explains. */
  List<String> reasons() {
    double perTunedRow = rows / Math.max(1.0, model.state().metadata().tunedOn());
    List<String> novel = new ArrayList<>();
    newLevels.forEach(
        (column, found) -> {
          int known = requireNonNull(levels.get(column)).size();
          String commonest =
              Collections.max(
                  found.elementSet(),
                  Comparator.<String>comparingInt(found::count)
                      .thenComparing(Comparator.reverseOrder()));
          boolean few = known <= FEW_LEVELS_A_ROW * model.state().metadata().tunedOn();
          // At most one training row of each level was alone in it, and new levels are no commoner
          // than such rows.
          if (isBeyondChance(found.size(), known * perTunedRow)
              || (few && found.count(commonest) >= MANY_ROWS)) {
            String example =
                commonest.isEmpty() ? "a missing value" : "'" + Words.brief(commonest) + "'";
            novel.add(
                "'"
                    + fields.get(column).name()
                    + "' ("
                    + example
                    + ", in "
                    + Words.count(found.count(commonest), "row")
                    + ")");
          }
        });
    List<String> past = new ArrayList<>();
    for (int column : ranges.keySet()) {
      if (outside[column] >= MIN_SHARE * rows
          && isBeyondChance(outside[column], 2 * perTunedRow)
          && model.importance()[column] >= MIN_IMPORTANCE) {
        past.add(
            "'" + fields.get(column).name() + "' (" + Words.count(outside[column], "row") + ")");
      }
    }
    List<String> reasons = new ArrayList<>();
    if (!novel.isEmpty()) {
      reasons.add("there is a new level in " + Words.list(novel));
    }
    if (!past.isEmpty()) {
      reasons.add("values lie past the training range in " + Words.list(past));
    }
    return reasons;
  }

  /** Tells whether a count is some four standard deviations above a Poisson count of this mean. */
  private static boolean isBeyondChance(long count, double mean) {
    return count > mean + 4 * Math.sqrt(mean) + 1;
  }
}
