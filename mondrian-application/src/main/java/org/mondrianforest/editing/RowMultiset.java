package org.mondrianforest.editing;

import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.naming.RowOrigin;
import org.mondrianforest.rows.Rows;

/** A multiset of rows, to which single rows can be added and from which they can be taken. */
public final class RowMultiset {
  /** Weights that differ by less than this share are taken as equal. */
  private static final double ROUNDING = 1e-9;

  private final Rows blank;

  /** For each distinct row, how many copies it has of each weight. */
  private final Map<List<Object>, ImmutableMap<Double, Double>> copies = new LinkedHashMap<>();

  private long entries;

  public RowMultiset(Rows rows) {
    blank = rows.select(new int[0]);
    add(rows);
  }

  /**
   * Returns some rows less others, as {@link #remove} would leave them. Any copies that stay are
   * shown to a consumer.
   */
  static Rows subtract(Rows rows, Rows removed, Consumer<RowMultiset> matchesLeft) {
    // Only the entries that may match are taken out of their columns.
    long[] wanted = removed.hashes();
    Arrays.sort(wanted);
    long[] hashes = rows.hashes();
    IntPredicate mayMatch = row -> Arrays.binarySearch(wanted, hashes[row]) >= 0;
    RowMultiset matches = new RowMultiset(rows.filter(mayMatch));
    matches.remove(removed);
    matchesLeft.accept(matches);
    return Rows.concat(List.of(rows.filter(mayMatch.negate()), matches.rows()));
  }

  public void add(Rows rows) {
    for (int row = 0; row < rows.size(); row++) {
      List<Object> key = rows.identity(row);
      Map<Double, Double> changed = copyOfWeights(key);
      changed.merge(rows.weights()[row], rows.copies()[row], Double::sum);
      put(key, changed);
    }
  }

  /**
   * Takes away all of some rows, or none.
   *
   * @throws org.mondrianforest.DataException naming the first row that is not here, or not with so
   *     much weight
   */
  public void remove(Rows rows) {
    Map<List<Object>, Map<Double, Double>> changes = new LinkedHashMap<>();
    for (int row = 0; row < rows.size(); row++) {
      List<Object> key = rows.identity(row);
      if (!take(
          changes.computeIfAbsent(key, this::copyOfWeights),
          rows.weights()[row],
          rows.copies()[row])) {
        String problem =
            copies.containsKey(key)
                ? "has fewer copies of this row, or less of its weight, than are to be forgotten"
                : "does not have this row";
        RowOrigin origin = rows.features().origin();
        throw origin.error(row, "the model " + problem + ", so nothing was forgotten");
      }
    }
    changes.forEach(this::put);
  }

  /** Removes copies of exactly this weight, or else that much weight from all the copies. */
  private static boolean take(Map<Double, Double> byWeight, double each, double count) {
    if (byWeight.getOrDefault(each, 0.0) >= count) {
      byWeight.merge(each, -count, Double::sum);
      byWeight.remove(each, 0.0);
      return true;
    }
    double weight = each * count;
    double left = total(byWeight) - weight;
    byWeight.clear();
    if (left > ROUNDING * weight) {
      byWeight.put(Doubles.constrainToRange(left, 1e-100, 1e100), 1.0);
    }
    return left >= -ROUNDING * weight;
  }

  private Map<Double, Double> copyOfWeights(List<Object> key) {
    return new TreeMap<>(copies.getOrDefault(key, ImmutableMap.of()));
  }

  private void put(List<Object> key, Map<Double, Double> byWeight) {
    Map<Double, Double> old =
        byWeight.isEmpty() ? copies.remove(key) : copies.put(key, ImmutableMap.copyOf(byWeight));
    entries += byWeight.size() - (old == null ? 0 : old.size());
  }

  private static double total(Map<Double, Double> byWeight) {
    return byWeight.entrySet().stream()
        .mapToDouble(entry -> entry.getKey() * entry.getValue())
        .sum();
  }

  /** Returns the weight of all the copies of a row, which is 0 if there is none. */
  public double weightOf(List<Object> key) {
    return total(copies.getOrDefault(key, ImmutableMap.of()));
  }

  boolean contains(List<Object> identity) {
    return copies.containsKey(identity);
  }

  /** Returns the number of distinct rows, where those of different weights are distinct. */
  public long entries() {
    return entries;
  }

  public Rows rows() {
    List<List<Object>> keys = new ArrayList<>();
    double[] weights = new double[(int) entries];
    double[] counts = new double[weights.length];
    for (Map.Entry<List<Object>, ImmutableMap<Double, Double>> row : copies.entrySet()) {
      for (Map.Entry<Double, Double> copy : row.getValue().entrySet()) {
        weights[keys.size()] = copy.getKey();
        counts[keys.size()] = copy.getValue();
        keys.add(row.getKey());
      }
    }
    List<Column> features = new ArrayList<>();
    blank.features().columns().forEach(like -> features.add(column(like, keys, features.size())));
    List<Column> identifiers = new ArrayList<>();
    blank
        .identifiers()
        .forEach(like -> identifiers.add(column(like, keys, features.size() + identifiers.size())));
    Column target = column(blank.target(), keys, blank.columns().size() - 1);
    return new Rows(Table.of(features), target, weights, counts, identifiers);
  }

  private static Column column(Column like, List<List<Object>> keys, int place) {
    if (like instanceof CategoryColumn) {
      return CategoryColumn.of(like.name(), keys.size(), row -> (String) keys.get(row).get(place));
    }
    double[] values = keys.stream().mapToDouble(key -> (Double) key.get(place)).toArray();
    return NumberColumn.adopt(like.name(), like.type(), values, Map.of());
  }
}
