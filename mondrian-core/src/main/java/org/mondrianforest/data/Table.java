package org.mondrianforest.data;

import static com.google.common.base.MoreObjects.toStringHelper;
import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkPositionIndexes;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.DataException;
import org.mondrianforest.Internal;
import org.mondrianforest.naming.ColumnNames;
import org.mondrianforest.naming.RowOrigin;

/** Immutable columns of one length, with distinct names. */
public final class Table implements TableSource {
  private final ImmutableList<Column> columns;
  private final ColumnNames names;
  private final int rows;
  private final RowOrigin origin;
  private final Map<String, Column> written = new HashMap<>();

  private Table(List<? extends Column> columns, int rows, RowOrigin origin) {
    this.columns = ImmutableList.copyOf(columns);
    this.rows = rows;
    this.origin = origin;
    names = new ColumnNames(Lists.transform(this.columns, Column::name));
    for (int j = 0; j < columns.size(); j++) {
      String name = columns.get(j).name();
      int size = columns.get(j).size();
      checkArgument(size == rows, "column '%s' has %s rows, not %s", name, size, rows);
      if (names.find(name).orElseThrow() != j) {
        throw origin.error("two columns are named '" + name + "'");
      }
    }
  }

  /** Returns a table of these columns. */
  public static Table of(Column... columns) {
    return of(List.of(columns));
  }

  /** Returns a table of these columns. */
  public static Table of(List<? extends Column> columns) {
    checkArgument(!columns.isEmpty(), "a table needs at least one column");
    return new Table(columns, columns.get(0).size(), RowOrigin.MEMORY);
  }

  /** Returns a table whose errors name the file and line that a row came from. */
  @Internal
  public static Table of(List<? extends Column> columns, int rows, RowOrigin origin) {
    return new Table(columns, rows, origin);
  }

  /** Returns a table of numbers, given row by row, with columns named x1, x2 and so on. */
  public static Table ofRows(double[]... rows) {
    checkArgument(rows.length > 0, "there are no rows");
    Schema.Field[] fields = new Schema.Field[rows[0].length];
    Arrays.setAll(fields, j -> new Schema.Field("x" + (j + 1), ColumnType.NUMBER));
    return new Schema(List.of(fields)).tableOf(rows);
  }

  /**
   * Returns a table of some records of one class, with a column for each component. Numbers, times
   * of day and durations are numbers. Strings, booleans and enums are categories. Other {@code
   * java.time} values are dates, in UTC where they have no zone. Null is a missing value.
   *
   * @throws DataException naming a value of any other type
   */
  public static Table ofRecords(List<? extends Record> rows) {
    checkArgument(!rows.isEmpty(), "there are no rows");
    Class<?> type = rows.get(0).getClass();
    checkArgument(rows.stream().allMatch(type::isInstance), "the records are not all of one class");
    RecordFields fields = new RecordFields(type);
    List<Column> columns = new ArrayList<>();
    for (String name : fields.names()) {
      Stream<@Nullable Object> values = rows.stream().map(row -> fields.get(row, columns.size()));
      columns.add(JavaValues.column(name, values.toList()));
    }
    return of(columns);
  }

  /**
   * Returns a table of some maps, whose values are read as {@link #ofRecords} reads them. A key
   * that a map lacks is a missing value. The columns are in the order of their names, so that the
   * kind of map changes no model.
   *
   * @throws DataException naming a value of any other type, or a column whose values differ in type
   */
  public static Table ofMaps(List<? extends Map<String, ? extends @Nullable Object>> rows) {
    checkArgument(!rows.isEmpty(), "there are no rows");
    List<Column> columns = new ArrayList<>();
    for (String name :
        rows.stream().flatMap(row -> row.keySet().stream()).distinct().sorted().toList()) {
      Stream<@Nullable Object> values = rows.stream().map(row -> row.get(name));
      columns.add(JavaValues.column(name, values.toList()));
    }
    return of(columns);
  }

  /** Returns tables of one schema end to end. */
  @Internal
  public static Table concat(List<Table> parts) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    List<Column> joined = new ArrayList<>();
    for (Column first : parts.get(0).columns) {
      Stream<Column> pieces = parts.stream().map(part -> part.columns.get(joined.size()));
      joined.add(
          first instanceof NumberColumn
              ? NumberColumn.concat(pieces.map(NumberColumn.class::cast).toList())
              : CategoryColumn.concat(pieces.map(Column::asCategories).toList()));
    }
    int[] sizes = parts.stream().mapToInt(Table::rows).toArray();
    RowOrigin origin = RowOrigin.concat(parts.stream().map(Table::origin).toList(), sizes);
    return new Table(joined, Arrays.stream(sizes).sum(), origin);
  }

  /** Returns the number of rows. */
  public int rows() {
    return rows;
  }

  /** Returns the columns, in order. */
  public List<Column> columns() {
    return columns;
  }

  /** Returns the names and types of the columns. */
  public Schema schema() {
    return new Schema(
        columns.stream().map(column -> new Schema.Field(column.name(), column.type())).toList());
  }

  /** Returns the column of this name, or else the only one that differs just in case or padding. */
  public Optional<Column> find(String name) {
    OptionalInt place = names.find(name);
    return place.isPresent() ? Optional.of(columns.get(place.getAsInt())) : Optional.empty();
  }

  /**
   * Returns the column that {@link #find} finds.
   *
   * @throws DataException if there is none
   */
  public Column column(String name) {
    return find(name).orElseThrow(() -> origin.error(names.absence(name)));
  }

  /** Returns a table of the given rows, in the given order. */
  public Table select(int[] chosen) {
    Supplier<RowSelection> selection = Suppliers.memoize(() -> new RowSelection(rows, chosen));
    List<Column> selected =
        columns.stream()
            .map(
                column ->
                    column instanceof NumberColumn numbers
                        ? numbers.select(chosen, selection)
                        : column.select(chosen))
            .toList();
    return new Table(selected, chosen.length, origin.select(chosen))
        .withWritten(written.values().stream().map(text -> text.select(chosen)).toList());
  }

  /** Returns a table of the same rows with other columns. */
  public Table withColumns(List<? extends Column> others) {
    return new Table(others, rows, origin);
  }

  /** Returns this table with the text that some of its columns were read from. */
  @Internal
  public Table withWritten(List<? extends Column> texts) {
    Table table = texts.isEmpty() ? this : new Table(columns, rows, origin);
    texts.forEach(text -> table.written.put(text.name(), text));
    return table;
  }

  /** Returns a column as the text that it was read from, if that was kept; or else as it is. */
  @Internal
  public Column asWritten(String name) {
    Column column = column(name);
    return written.getOrDefault(column.name(), column);
  }

  /** Returns where the rows came from. */
  @Internal
  public RowOrigin origin() {
    return origin;
  }

  /** Returns the rows from one index up to another, which is left out. */
  public Table slice(int from, int to) {
    checkPositionIndexes(from, to, rows);
    return to - from == rows ? this : select(IntStream.range(from, to).toArray());
  }

  /** Returns this table, which is typed already. */
  @Override
  public Table read(Typing typing) {
    return this;
  }

  @Override
  public String toString() {
    return toStringHelper(this)
        .add("rows", rows())
        .add("columns", columns().stream().map(Column::name).toList())
        .toString();
  }
}
