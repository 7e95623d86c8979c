package org.mondrianforest.space;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableSortedMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Vectors;

/**
 * The levels of each category in which training found a closed set, so that nothing was tuned for
 * any other. A row with another level would land among the known ones and pull their answers, so
 * the stages never learn it. A missing value is a level too, with the empty name.
 *
 * @param byColumn the levels, by the place of their column in the schema
 */
public record KnownLevels(Map<Integer, Set<String>> byColumn) {
  /** Takes no level as new. */
  public static final KnownLevels OPEN = new KnownLevels(Map.of());

  /** Fewer rows with known levels are too few to answer for many with new ones. */
  public static final int MIN_ROWS = 30;

  /** The most rows, as a share, that are expected to have a new level by chance alone. */
  private static final double MAX_NEW_SHARE = 0.05;

  /** A level of the column at some place in the schema. */
  public record Level(int column, String name) {}

  /** Copies the map, in the order of the columns. */
  public KnownLevels {
    byColumn = ImmutableSortedMap.copyOf(byColumn);
  }

  /**
   * Finds the closed sets among training rows. A new row has a new level about as often as a
   * training row has one that no other row or group has (Good and Turing's estimate). A text is
   * known by its words.
   */
  public static KnownLevels of(Table features, Targets targets, ColumnRules rules) {
    double[] shares =
        features.columns().stream()
            .mapToDouble(
                column ->
                    column instanceof CategoryColumn levels && !rules.text().contains(column.name())
                        ? singletonShare(levels, targets)
                        : 1)
            .toArray();
    Map<Integer, Set<String>> closed = new HashMap<>();
    double total = 0;
    for (int column : Vectors.sortByValue(IntStream.range(0, shares.length), shares)) {
      total += shares[column];
      if (total <= MAX_NEW_SHARE) {
        closed.put(
            column, Levels.byFrequency(features.columns().get(column).asCategories()).keySet());
      }
    }
    return new KnownLevels(closed);
  }

  private static double singletonShare(CategoryColumn column, Targets targets) {
    // By code plus one, so that missing values come first.
    int[] counts = new int[column.levels().size() + 1];
    long[] firstGroups = new long[counts.length];
    boolean[] shared = new boolean[counts.length];
    for (int row = 0; row < column.size(); row++) {
      int level = column.code(row) + 1;
      long group = targets.areGrouped() ? targets.group(row) : row;
      if (counts[level]++ == 0) {
        firstGroups[level] = group;
      }
      shared[level] |= group != firstGroups[level];
    }
    return IntStream.range(0, counts.length)
            .filter(level -> !shared[level])
            .map(level -> counts[level])
            .sum()
        / (double) column.size();
  }

  /** Checks that each of the columns is a category of this schema. */
  public void checkReads(Schema schema) {
    for (int column : byColumn.keySet()) {
      checkArgument(
          column >= 0
              && column < schema.fields().size()
              && schema.fields().get(column).type() == ColumnType.CATEGORY,
          "the known levels do not fit the columns");
    }
  }

  /** Returns a row's new levels, in the order of the columns. */
  public List<Level> newIn(Table features, int row) {
    List<Level> found = new ArrayList<>();
    byColumn.forEach(
        (column, known) -> {
          String name = features.columns().get(column).text(row);
          if (!known.contains(name)) {
            found.add(new Level(column, name));
          }
        });
    return found;
  }

  /** Returns the rows that have a new level. */
  public BitSet newRows(Table features) {
    BitSet rows = new BitSet();
    for (Map.Entry<Integer, Set<String>> known : byColumn.entrySet()) {
      CategoryColumn column = features.columns().get(known.getKey()).asCategories();
      boolean[] isNew = new boolean[column.levels().size() + 1];
      for (int level = 0; level < isNew.length; level++) {
        isNew[level] = !known.getValue().contains(Levels.name(column, level));
      }
      for (int row = 0; row < column.size(); row++) {
        if (isNew[column.code(row) + 1]) {
          rows.set(row);
        }
      }
    }
    return rows;
  }
}
