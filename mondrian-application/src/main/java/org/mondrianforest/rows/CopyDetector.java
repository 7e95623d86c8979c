package org.mondrianforest.rows;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.dataset.Groups;

/**
 * Tells copies, as oversampling or a join makes them, from the repeats of a table that has few
 * possible inputs.
 *
 * <p>A repeated input is explained by chance where its values are common enough for it to have been
 * drawn again. Columns may depend on each other, so it is also explained where another input
 * differs from it only in one or two common values.
 */
public final class CopyDetector {
  /** A smaller share of copies moves a score by little more than its sampling error. */
  private static final double MIN_SHARE = 0.05;

  /** From this share, tuning that sees the copies would learn the rows by heart. */
  private static final double LARGE_SHARE = 0.25;

  private static final int MIN_COPIES = 5;
  private static final int MIN_COPIES_IN_CLASS = 20;

  /**
   * Fewer distinct inputs than this are the conditions of a table, and not a sample of its rows.
   */
  private static final int MIN_INPUTS = 20;

  /** Inputs that have this many rows each are conditions too, unless their targets are equal. */
  private static final int MANY_ROWS_EACH = 10;

  /** The greatest share of an input's repeats that chance may account for. */
  private static final double BY_CHANCE = 0.05;

  /** The least chance of the values in which a neighbour differs. */
  private static final double COMMON = 0.01;

  private static final int EXAMINED = 200;
  private static final int MAX_COLUMNS = 300;

  /**
   * The copies in a table.
   *
   * @param share about what share of the rows are copies of an earlier one
   * @param many whether they are a large share of the table, or of a class
   */
  public record Found(double share, boolean many) {}

  private final Rows rows;
  private final Groups inputs;

  /** By column and distinct input: its value, as a number. */
  private final double[][] values;

  /** By column, those values in order. */
  private final double[][] sorted;

  /** By column, about how many values it could have had. */
  private final double[] possible;

  private CopyDetector(Rows rows, Groups inputs) {
    this.rows = rows;
    this.inputs = inputs;
    // Of a sparse table, the columns with the most values stand for all.
    List<Column> distinct =
        rows.features().select(inputs.firstRows()).columns().stream()
            .sorted(
                Comparator.comparingInt(
                    column ->
                        column instanceof NumberColumn numbers
                            ? -numbers.storedCount()
                            : -column.size()))
            .limit(MAX_COLUMNS)
            .toList();
    values = distinct.stream().map(Rows::numbersOf).toArray(double[][]::new);
    sorted =
        Arrays.stream(values)
            .map(column -> Arrays.stream(column).sorted().toArray())
            .toArray(double[][]::new);
    possible = Arrays.stream(sorted).mapToDouble(CopyDetector::possibleValues).toArray();
  }

  /** Returns the grouping for a score: the one given or, in place of none, that of any copies. */
  public static Grouping forScoring(Grouping given, Rows rows) {
    return given instanceof Grouping.None && find(rows, 1).isPresent()
        ? new Grouping.Copies()
        : given;
  }

  /**
   * Looks for enough copies to flatter a score, in rows that are a random {@code fraction} of their
   * table.
   */
  public static Optional<Found> find(Rows rows, double fraction) {
    if (rows.size() < MIN_INPUTS + MIN_COPIES) {
      return Optional.empty();
    }
    Targets byInputs = new Grouping.Copies().groupsOf(rows);
    if (!mayHaveCopies(byInputs)) {
      return Optional.empty();
    }
    Groups inputs = new Groups(byInputs);
    int[] copies =
        IntStream.range(0, inputs.count())
            .flatMap(input -> Arrays.stream(inputs.rows(input)).skip(1))
            .toArray();
    // A sample shows a copy only where it also has the original.
    double scale = 1 / fraction;
    boolean ofTable =
        copies.length >= MIN_COPIES && copies.length * scale >= MIN_SHARE * rows.size();
    int[] ofClass = inMostCopiedClass(rows, copies, scale);
    if (inputs.count() < MIN_INPUTS
        || (!ofTable && ofClass.length == 0)
        || areConditions(rows, inputs)) {
      return Optional.empty();
    }
    CopyDetector detector = new CopyDetector(rows, inputs);
    double share = Math.min(1, scale * copies.length * detector.unexplained(copies) / rows.size());
    boolean many =
        share >= LARGE_SHARE || (ofClass.length > 0 && detector.unexplained(ofClass) > 0.5);
    return many || (ofTable && share >= MIN_SHARE)
        ? Optional.of(new Found(share, many))
        : Optional.empty();
  }

  /** Tells quickly whether enough rows share a hash. Most tables have no such rows. */
  private static boolean mayHaveCopies(Targets byInputs) {
    long[] seen = new long[4 * Integer.highestOneBit(byInputs.rows())];
    int repeats = 0;
    for (int row = 0; row < byInputs.rows() && repeats < MIN_COPIES; row++) {
      long hash = byInputs.group(row) | 1;
      int slot = (int) (hash >>> 1) & (seen.length - 1);
      while (seen[slot] != 0 && seen[slot] != hash) {
        slot = (slot + 1) & (seen.length - 1);
      }
      repeats += seen[slot] == hash ? 1 : 0;
      seen[slot] = hash;
    }
    return repeats >= MIN_COPIES;
  }

  /**
   * Returns the copies in a class of which they are a large share, as after oversampling it; or
   * none.
   */
  private static int[] inMostCopiedClass(Rows rows, int[] copies, double scale) {
    if (!(rows.target() instanceof CategoryColumn labels)) {
      return new int[0];
    }
    int[] sizes = new int[labels.levels().size()];
    int[] copied = new int[sizes.length];
    IntStream.range(0, rows.size()).forEach(row -> sizes[labels.code(row)]++);
    Arrays.stream(copies).forEach(row -> copied[labels.code(row)]++);
    IntPredicate isCopied =
        label ->
            copied[label] >= MIN_COPIES_IN_CLASS && copied[label] * scale >= 0.45 * sizes[label];
    Comparator<Integer> byCopies =
        Comparator.<Integer>comparingInt(label -> copied[label])
            .thenComparing(labels.levels()::get);
    int most = IntStream.range(0, sizes.length).filter(isCopied).boxed().max(byCopies).orElse(-1);
    return Arrays.stream(copies).filter(row -> labels.code(row) == most).toArray();
  }

  private static boolean areConditions(Rows rows, Groups inputs) {
    return rows.size() >= (long) MANY_ROWS_EACH * inputs.count()
        && Arrays.stream(rows.hashes()).distinct().count() > 1.1 * inputs.count();
  }

  /** Returns the range of some sorted values over their smallest step. */
  private static double possibleValues(double[] sorted) {
    double step = Double.POSITIVE_INFINITY;
    double range = 0;
    for (int i = 1; i < sorted.length; i++) {
      if (sorted[i] > sorted[i - 1]) {
        step = Math.min(step, sorted[i] - sorted[i - 1]);
        range = sorted[i] - sorted[0];
      }
    }
    return range / step + 1;
  }

  /** Returns the share of some copies that chance does not explain. */
  private double unexplained(int[] copies) {
    return Arrays.stream(Examples.thin(copies, EXAMINED))
        .map(inputs::of)
        .mapToDouble(this::unexplained)
        .average()
        .orElse(0);
  }

  private double unexplained(int input) {
    double[] chances = new double[values.length];
    Arrays.setAll(chances, column -> chance(column, values[column][input]));
    double expected = rows.size() * Arrays.stream(chances).reduce(1, (one, other) -> one * other);
    boolean explained =
        expected > BY_CHANCE * (inputs.rows(input).length - 1)
            || IntStream.range(0, inputs.count())
                .anyMatch(other -> other != input && isNeighbour(input, other, chances));
    return explained ? 0 : 1;
  }

  /** Returns the chance of a value, going by the other distinct inputs. */
  private double chance(int column, double value) {
    int others = countBelow(sorted[column], value, 1) - countBelow(sorted[column], value, 0) - 1;
    return others > 0
        ? others / (inputs.count() - 1.0)
        : 1 / Math.max(inputs.count(), possible[column]);
  }

  /** Counts the values below one, where {@code equal} is 1 to count those equal to it too. */
  private static int countBelow(double[] sorted, double value, int equal) {
    int low = 0;
    for (int high = sorted.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (Double.compare(sorted[middle], value) < equal) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private boolean isNeighbour(int input, int other, double[] chances) {
    int differences = 0;
    double chance = 1;
    for (int column = 0; column < values.length; column++) {
      if (Double.compare(values[column][input], values[column][other]) != 0) {
        chance *= chances[column];
        if (++differences > 2 || chance < COMMON) {
          return false;
        }
      }
    }
    return differences < values.length;
  }
}
