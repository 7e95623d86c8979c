package org.mondrianforest.dataset;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.mondrianforest.DataException;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.random.SeededSource;

/**
 * Training rows, in an order that depends on their content alone.
 *
 * <p>About a fifth are <em>held out</em>: the trees hold them, but no setting is chosen by their
 * errors, and the booster that predicts them has not learned them. So their leave-one-out errors
 * are an unbiased score. A hash picks them, so the choice survives reordering, merging and
 * forgetting.
 *
 * <p>Rows that have groups are left out a group at a time. None of them is held out, as their score
 * comes from fits that lack whole groups.
 */
public final class Examples {
  private static final int HELD_ONE_IN = 5;
  private static final int MANY_COPIES = 4;

  /** Below this a fifth is too small to give a steady score, and too costly to give up. */
  private static final int MIN_ROWS_TO_HOLD_OUT = 2500;

  private final Table features;
  private final Targets targets;
  private final int[] original;
  private final long[] hashes;
  private final double scale;
  private final int distinctInputs;

  /** Sorts some rows, of which there must be at least one. */
  public Examples(Table features, Targets targets) {
    int rows = features.rows();
    checkArgument(
        rows == targets.rows(), "%s rows need as many targets, not %s", rows, targets.rows());
    if (rows == 0) {
      throw features.origin().error("there are no rows to learn from");
    }
    long[] unsorted = RowOrder.hashes(features);
    original = RowOrder.sort(unsorted, targets);
    hashes = new long[rows];
    int changes = 0;
    for (int row = 0; row < rows; row++) {
      hashes[row] = unsorted[original[row]];
      changes += row > 0 && hashes[row] != hashes[row - 1] ? 1 : 0;
    }
    distinctInputs = changes + 1;
    this.features = features.select(original);
    // Squares of extreme targets would overflow or vanish. A power of two rescales them exactly.
    double magnitude = targets.magnitude();
    boolean extreme = magnitude > 1e30 || (magnitude > 0 && magnitude < 1e-30);
    scale = extreme ? Math.scalb(1.0, Math.getExponent(magnitude)) : 1;
    this.targets = (extreme ? targets.times(1 / scale) : targets).select(original);
  }

  /** Returns the number of rows. */
  public int rows() {
    return original.length;
  }

  /** Returns the inputs. */
  public Table features() {
    return features;
  }

  /** Returns the targets, divided by {@link #scale}. */
  public Targets targets() {
    return targets;
  }

  /** Returns what estimates must be multiplied by to be in the user's units. */
  public double scale() {
    return scale;
  }

  /** Returns the {@link Folds fold} of each row. */
  public int[] folds() {
    return targets.areGrouped() ? Folds.ofGroups(targets) : Folds.of(hashes);
  }

  /**
   * Tells whether more than a quarter of the rows repeat the inputs of another, and have no groups.
   */
  public boolean hasManyRepeats() {
    return !targets.areGrouped() && 4L * (rows() - distinctInputs()) > rows();
  }

  /** Returns the number of different inputs among the rows. */
  public int distinctInputs() {
    return distinctInputs;
  }

  /** Returns where a row stood in the table that was given. */
  public int original(int row) {
    return original[row];
  }

  /**
   * Returns, of a vector for each row, one for each distinct combination of inputs, target and
   * group. Their order is the same whether equal rows are listed apart or as one.
   */
  public double[] ofDistinctRows(double[] vectors) {
    int[] numbers = distinctNumbers();
    int[] rows = new int[Ints.max(numbers) + 1];
    IntStream.range(0, numbers.length).forEach(row -> rows[numbers[row]] = row);
    return Vectors.select(vectors, targets.outputs(), rows);
  }

  /** Undoes {@link #ofDistinctRows}. */
  public double[] ofEachRow(double[] vectors) {
    int[] numbers = distinctNumbers();
    if (vectors.length != (Ints.max(numbers) + 1L) * targets.outputs()) {
      throw new DataException("the model is not valid: its stored values do not fit its rows");
    }
    return Vectors.select(vectors, targets.outputs(), numbers);
  }

  private int[] distinctNumbers() {
    int[] numbers = new int[rows()];
    int next = 0;
    for (int start = 0, end = 1; start < rows(); start = end++) {
      while (end < rows() && hashes[end] == hashes[start] && targets.compare(start, end) == 0) {
        end++;
      }
      long[] groups =
          end - start == 1
              ? new long[] {targets.group(start)}
              : IntStream.range(start, end).mapToLong(targets::group).distinct().sorted().toArray();
      for (int row = start; row < end; row++) {
        numbers[row] = next + Arrays.binarySearch(groups, targets.group(row));
      }
      next += groups.length;
    }
    return numbers;
  }

  /** Tells whether a table of this many rows has any that are held out. */
  public static boolean holdsOut(int rows) {
    return rows >= MIN_ROWS_TO_HOLD_OUT;
  }

  /**
   * Tells whether inputs repeat so often that a row's own copies tell more than its neighbours.
   * Where rows have groups, a new row is not expected to have any copies.
   */
  public boolean hasManyCopies() {
    return !targets.areGrouped() && distinctInputs() <= rows() / MANY_COPIES;
  }

  /** Returns every row. */
  public int[] all() {
    return Vectors.range(rows());
  }

  /** Returns the held-out rows, of which a small table has none. */
  public int[] heldOut() {
    return rowsThatAre(true);
  }

  /** Returns the rows that a recipe may be tuned on. */
  public int[] tuning() {
    return rowsThatAre(false);
  }

  private int[] rowsThatAre(boolean heldOut) {
    int[] chosen = new int[rows()];
    int count = 0;
    int copy = 0;
    for (int row = 0; row < rows(); row++) {
      // Rows with equal inputs are numbered, or a table of few distinct rows would be split badly.
      copy = row > 0 && hashes[row] == hashes[row - 1] ? copy + 1 : 0;
      boolean held =
          holdsOut(rows())
              && !targets.areGrouped()
              && Long.remainderUnsigned(SeededSource.mix(hashes[row] + copy), HELD_ONE_IN) == 0;
      chosen[count] = row;
      count += held == heldOut ? 1 : 0;
    }
    return Arrays.copyOf(chosen, count);
  }

  /** Returns at most {@code limit} of some rows, evenly spaced. In hash order that is random. */
  public static int[] thin(int[] rows, int limit) {
    return rows.length <= limit
        ? rows
        : IntStream.range(0, limit)
            .map(i -> rows[(int) ((long) i * rows.length / limit)])
            .toArray();
  }

  /**
   * Returns the most weight that leaving out one row should remove. Where whole-number weights
   * count the repeats of a few inputs, that is one copy. Otherwise it is the whole row, since a row
   * with a survey weight of 1,000 would predict itself from its other 999 copies.
   */
  public double rowWeight() {
    double heaviest = 0;
    boolean whole = true;

    for (int row = 0; row < rows(); row++) {
      heaviest = Math.max(heaviest, targets.weight(row));
      whole &= targets.weight(row) == Math.rint(targets.weight(row));
    }
    return whole && hasManyRepeats() ? 1 : heaviest;
  }

  /** Returns the weight that leaves with each row. Equal rows act as one of their total weight. */
  public double[] leftOutWeights(double rowWeight) {
    double[] weights = new double[rows()];
    int start = 0;
    double total = 0;
    for (int end = 1; end <= rows(); end++) {
      total += targets.weight(end - 1);
      if (end == rows() || hashes[end] != hashes[start] || targets.compare(start, end) != 0) {
        Arrays.fill(weights, start, end, Math.min(rowWeight, total));
        start = end;
        total = 0;
      }
    }
    return weights;
  }
}
