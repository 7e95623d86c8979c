package org.mondrianforest.dataset;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;

/**
 * Rows in which equal inputs of one fold are merged, with their total weight and mean target. They
 * are the same whether equal rows are listed apart or as one.
 *
 * @param features the inputs, in the order of their hashes, so that the first few are a random
 *     sample
 * @param targets the mean targets, one row's outputs after another
 * @param weights the total weights, where an ordinary row has 1
 * @param folds the fold of each
 * @param places for each of the rows that were given, the one that it is merged into
 */
// Frozen: saved models depend on these results.
public record DistinctRows(
    Table features, double[] targets, double[] weights, int[] folds, int[] places) {
  /** Weights that are further apart would drown the lighter rows in rounding. */
  private static final double MAX_RATIO = 1e6;

  /** Merges rows that are in the order of {@link Examples}, given the weight of an ordinary one. */
  public static DistinctRows of(Table features, Targets targets, double meanWeight) {
    long[] hashes = RowOrder.hashes(features);
    int[] folds = Folds.forBoosters(features, targets);
    int[] places = new int[hashes.length];
    int[] firsts = new int[hashes.length];
    int count = 0;
    for (int start = 0, end = 0; start < hashes.length; start = end) {
      int present = 0;
      for (; end < hashes.length && hashes[end] == hashes[start]; end++) {
        present |= 1 << folds[end];
      }
      for (int row = start; row < end; row++) {
        places[row] = count + Integer.bitCount(present & ((1 << folds[row]) - 1));
        firsts[places[row]] = row;
      }
      count += Integer.bitCount(present);
    }
    int outputs = targets.outputs();
    double[] weights = new double[count];
    double[] means = new double[count * outputs];
    for (int row = 0; row < places.length; row++) {
      weights[places[row]] += targets.weight(row);
    }
    for (int i = 0; i < places.length * outputs; i++) {
      int row = i / outputs;
      means[places[row] * outputs + i % outputs] +=
          targets.weight(row) / weights[places[row]] * targets.get(row, i % outputs);
    }
    Arrays.setAll(
        weights, i -> Doubles.constrainToRange(weights[i] / meanWeight, 1 / MAX_RATIO, MAX_RATIO));
    int[] rows = Arrays.copyOf(firsts, count);
    return new DistinctRows(
        count == hashes.length ? features : features.select(rows),
        means,
        weights,
        Arrays.stream(rows).map(row -> folds[row]).toArray(),
        places);
  }

  public int size() {
    return weights.length;
  }

  public int outputs() {
    return targets.length / weights.length;
  }

  /** Returns the first rows that pass a test, up to a limit. */
  public int[] first(int limit, IntPredicate test) {
    return IntStream.range(0, size()).filter(test).limit(limit).toArray();
  }

  /** Returns the first rows outside a fold, up to a limit. Where there are none, it returns all. */
  public DistinctRows outside(int fold, int limit) {
    int[] rows = first(limit, row -> folds[row] != fold);
    return rows.length > 0 ? select(rows) : this;
  }

  /** Returns the first of these rows. */
  public DistinctRows upTo(int limit) {
    return size() <= limit ? this : select(first(limit, row -> true));
  }

  /** Returns some of these rows, of which there must be one. */
  public DistinctRows select(int[] rows) {
    return new DistinctRows(
        features.select(rows),
        Vectors.select(targets, outputs(), rows),
        Vectors.select(weights, 1, rows),
        Arrays.stream(rows).map(row -> folds[row]).toArray(),
        IntStream.range(0, rows.length).toArray());
  }

  /** Returns the weighted mean of each output. */
  public double[] mean() {
    double[] mean = new double[outputs()];
    double total = 0;
    for (int row = 0; row < size(); row++) {
      total += weights[row];
      for (int output = 0; output < mean.length; output++) {
        mean[output] += weights[row] * targets[row * mean.length + output];
      }
    }
    Vectors.divide(mean, total);
    return mean;
  }

  /** Returns the targets less their mean. */
  public double[] centred() {
    double[] centred = targets.clone();
    Vectors.add(Vectors.repeat(mean(), size()), -1, centred);
    return centred;
  }

  /** Returns, of a vector for each of these rows, one for each of those that were given. */
  public double[] ofEachRow(double[] vectors) {
    return Vectors.select(vectors, outputs(), places);
  }
}
