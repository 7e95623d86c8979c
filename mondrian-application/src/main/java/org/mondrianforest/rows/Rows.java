package org.mondrianforest.rows;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import com.google.common.hash.Hashing;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.dataset.RowOrder;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.random.SeededSource;

/**
 * Labelled rows. Each entry stands for one or more equal rows.
 *
 * @param features the inputs, in the order of the schema
 * @param target numbers for a regression, and categories for a classifier
 * @param weights the weight of one copy of each entry
 * @param copies how many rows each entry stands for, a whole number
 * @param identifiers the columns of groups and of keys, if the user named any. They are not inputs
 */
public record Rows(
    Table features, Column target, double[] weights, double[] copies, List<Column> identifiers) {
  private static final int MAX_EXPANDED_VALUES = 20_000_000;

  public Rows {
    int size = features.rows();
    checkArgument(
        target.size() == size && weights.length == size && copies.length == size,
        "the columns differ in length");
    for (int row = 0; row < weights.length; row++) {
      checkArgument(!target.isMissing(row), "a target is missing");
      checkArgument(
          Targets.isWeight(weights[row]) && copies[row] >= 1 && copies[row] < 0x1p53,
          "a weight is out of range");
    }
  }

  /** Returns rows of which each is an entry. */
  public static Rows of(Table features, Column target, double[] weights) {
    double[] copies = new double[weights.length];
    Arrays.fill(copies, 1);
    return new Rows(features, target, weights, copies, List.of());
  }

  public static Rows none(Schema inputs, ColumnRoles roles) {
    Schema target = new Schema(List.of(roles.targetField()));
    Column noTargets = target.conform(target.tableOf()).columns().get(0);
    return of(inputs.conform(inputs.tableOf()), noTargets, new double[0])
        .withIdentifiers(
            Lists.transform(roles.identifiers(), field -> CategoryColumn.of(field.name())));
  }

  /** Returns rows of one schema end to end. */
  public static Rows concat(List<Rows> parts) {
    return new Rows(
        Table.concat(parts.stream().map(Rows::features).toList()),
        concat(parts, Rows::target),
        Doubles.concat(parts.stream().map(Rows::weights).toArray(double[][]::new)),
        Doubles.concat(parts.stream().map(Rows::copies).toArray(double[][]::new)),
        IntStream.range(0, parts.get(0).identifiers.size())
            .mapToObj(j -> concat(parts, part -> part.identifiers.get(j)))
            .toList());
  }

  private static Column concat(List<Rows> parts, Function<Rows, Column> column) {
    return Table.concat(parts.stream().map(column).map(Table::of).toList()).columns().get(0);
  }

  /** Returns the number of entries. */
  public int size() {
    return weights.length;
  }

  /** Returns the number of rows that the entries stand for. */
  public long count() {
    double count = 0;
    for (double each : copies) {
      count += each;
    }
    return (long) count;
  }

  /** Returns the weight of all the copies of each entry. */
  public double[] totalWeights() {
    double[] totals = new double[size()];
    for (int row = 0; row < totals.length; row++) {
      double total = weights[row] * copies[row];
      totals[row] = total < 1e100 ? total : 1e100;
    }
    return totals;
  }

  /** Returns the same entries with another target. */
  public Rows withTarget(Column other) {
    return new Rows(features, other, weights, copies, identifiers);
  }

  /** Returns the same entries with other inputs. */
  public Rows withFeatures(Table others) {
    return new Rows(others, target, weights, copies, identifiers);
  }

  /** Returns the same entries with only the inputs of a schema, each with a value for every row. */
  public Rows narrowedTo(Schema inputs) {
    List<Column> columns = new ArrayList<>(inputs.conform(features).columns());
    columns.replaceAll(column -> column instanceof NumberColumn numbers ? numbers.dense() : column);
    return columns.equals(features.columns()) ? this : withFeatures(features.withColumns(columns));
  }

  public Rows withIdentifiers(List<Column> others) {
    return new Rows(features, target, weights, copies, List.copyOf(others));
  }

  public Rows withoutIdentifiers() {
    return withIdentifiers(List.of());
  }

  /** Returns the column of groups or of keys that has this name. */
  public Optional<Column> identifier(String name) {
    return identifiers.stream().filter(column -> column.name().equals(name)).findAny();
  }

  /** Returns the same entries, each of which stands for one row. */
  public Rows onceEach() {
    return of(features, target, weights).withIdentifiers(identifiers);
  }

  /** Returns the given entries, in the given order. */
  public Rows select(int[] rows) {
    return new Rows(
        features.select(rows),
        target.select(rows),
        Vectors.select(weights, 1, rows),
        Vectors.select(copies, 1, rows),
        identifiers.stream().map(column -> column.select(rows)).toList());
  }

  /** Returns at most so many entries, evenly spaced. */
  public Rows thinned(int most) {
    return select(Examples.thin(Vectors.range(size()), most));
  }

  /** Returns these rows with equal ones in one entry, in an order that depends on them alone. */
  public Rows compact() {
    return compact(size());
  }

  /** Returns at most so many of the entries that {@link #compact()} gives, evenly spaced. */
  public Rows compact(int most) {
    long[] hashes = hashes();
    int[] order = RowOrder.sort(hashes, Targets.of(weights));
    int[] firsts = new int[order.length];
    double[] counts = new double[order.length];
    int entries = 0;
    for (int row : order) {
      if (entries == 0 || !areEqual(row, firsts[entries - 1], hashes)) {
        firsts[entries++] = row;
      }
      counts[entries - 1] += copies[row];
    }
    int[] kept = Examples.thin(Vectors.range(entries), most);
    return select(Vectors.select(firsts, kept)).withCopies(Vectors.select(counts, 1, kept));
  }

  public Rows withWeights(double[] others) {
    return new Rows(features, target, others, copies, identifiers);
  }

  private Rows withCopies(double[] others) {
    return new Rows(features, target, weights, others, identifiers);
  }

  /** Returns each input, then any identifiers, and then the target. */
  public List<Column> columns() {
    return ImmutableList.<Column>builder()
        .addAll(features.columns())
        .addAll(identifiers)
        .add(target)
        .build();
  }

  /** Returns a hash of each entry's inputs, identifiers and target. */
  public long[] hashes() {
    return RowOrder.hashes(features.withColumns(columns()));
  }

  /**
   * Returns a hash of the inputs, targets and weights of all the rows, whatever their order. That
   * of two sets of rows together is the sum of theirs. It is not cryptographic.
   */
  public long fingerprint() {
    long[] hashes = Arrays.stream(weights).mapToLong(Double::doubleToLongBits).toArray();
    for (Column column : withoutIdentifiers().columns()) {
      IntToLongFunction bits = bitsOf(column);
      Arrays.setAll(
          hashes, row -> SeededSource.mix(SeededSource.mix(hashes[row]) + bits.applyAsLong(row)));
    }
    return IntStream.range(0, size()).mapToLong(row -> hashes[row] * (long) copies[row]).sum();
  }

  private static IntToLongFunction bitsOf(Column column) {
    if (column instanceof NumberColumn numbers) {
      return row -> Double.doubleToLongBits(numbers.get(row));
    }
    CategoryColumn categories = column.asCategories();
    long[] byLevel =
        categories.levels().stream()
            .mapToLong(level -> Hashing.farmHashFingerprint64().hashString(level, UTF_8).asLong())
            .toArray();
    return row -> categories.isMissing(row) ? 0 : byLevel[categories.code(row)];
  }

  /** Returns the entries that pass a test, in order. */
  public Rows filter(IntPredicate chosen) {
    return select(IntStream.range(0, size()).filter(chosen).toArray());
  }

  private boolean areEqual(int row, int other, long[] hashes) {
    return hashes[row] == hashes[other]
        && weights[row] == weights[other]
        && identity(row).equals(identity(other));
  }

  /** Returns these rows with an entry for each, unless that would make millions out of a few. */
  public Rows expanded() {
    long limit = Math.max(MAX_EXPANDED_VALUES / (features.columns().size() + 10), 2L * size());
    if (count() == size() || count() > limit) {
      return this;
    }
    IntFunction<IntStream> repeat = row -> IntStream.generate(() -> row).limit((long) copies[row]);
    return select(IntStream.range(0, size()).flatMap(repeat).toArray()).onceEach();
  }

  /** Returns a column's numbers, or the codes of its categories. */
  public static double[] numbersOf(Column column) {
    return column instanceof NumberColumn numbers
        ? numbers.toArray()
        : IntStream.range(0, column.size()).mapToDouble(column.asCategories()::code).toArray();
  }

  /** Returns an entry's identity: its {@link #columns}, as Doubles and Strings. */
  public List<Object> identity(int row) {
    ImmutableList.Builder<Object> key =
        ImmutableList.builderWithExpectedSize(features.columns().size() + 1);
    features.columns().forEach(column -> key.add(value(column, row)));
    identifiers.forEach(column -> key.add(value(column, row)));
    return key.add(value(target, row)).build();
  }

  private static Object value(Column column, int row) {
    return column instanceof NumberColumn numbers
        ? Double.valueOf(numbers.get(row))
        : column.text(row);
  }
}
