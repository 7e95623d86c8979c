package org.mondrianforest.data;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mondrianforest.DataException;
import org.mondrianforest.Internal;

/** Immutable columns of one length, with distinct names. */
public final class Table implements TableSource {
  private final ImmutableList<Column> columns;
  private final Map<String, Column> byName = new HashMap<>();
  private final int rows;
  private final Origin origin;
  private final Map<String, Column> written = new HashMap<>();

  private Table(List<? extends Column> columns, int rows, Origin origin) {
    this.columns = ImmutableList.copyOf(columns);
    this.rows = rows;
    this.origin = origin;
    for (Column column : columns) {
      checkArgument(
          column.size() == rows,
          "column '%s' has %s rows, not %s",
          column.name(),
          column.size(),
          rows);
      if (byName.put(column.name(), column) != null) {
        throw origin.error("two columns are named '" + column.name() + "'");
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
    return new Table(columns, columns.get(0).size(), Origin.MEMORY);
  }

  /** Returns a table whose errors name the file and line that a row came from. */
  @Internal
  public static Table of(List<? extends Column> columns, int rows, Origin origin) {
    return new Table(columns, rows, origin);
  }

  /** Returns a table of numbers, given row by row, with columns named x1, x2 and so on. */
  public static Table ofRows(double[]... rows) {
    checkArgument(rows.length > 0, "there are no rows");
    return new Schema(
            IntStream.rangeClosed(1, rows[0].length)
                .mapToObj(j -> new Schema.Field("x" + j, ColumnType.NUMBER))
                .toList())
        .tableOf(rows);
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

  /** Returns the column of this name, if there is one. */
  public Optional<Column> find(String name) {
    return Optional.ofNullable(byName.get(name));
  }

  /**
   * Returns the column of this name.
   *
   * @throws DataException if there is none
   */
  public Column column(String name) {
    return find(name)
        .orElseThrow(
            () ->
                origin.error(
                    ColumnNames.absence(name, columns.stream().map(Column::name).toList())));
  }

  /** Returns a table of the given rows, in the given order. */
  public Table select(int[] chosen) {
    return new Table(
        columns.stream().map(column -> column.select(chosen)).toList(),
        chosen.length,
        origin.select(chosen));
  }

  /** Returns a table of the same rows with other columns. */
  public Table withColumns(List<? extends Column> others) {
    return new Table(others, rows, origin);
  }

  /** Returns this table with the text that some of its columns were read from. */
  @Internal
  public Table withWritten(List<? extends Column> texts) {
    Table table = new Table(columns, rows, origin);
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
  public Origin origin() {
    return origin;
  }

  /** Returns this table, which is typed already. */
  @Override
  public Table read(Typing typing) {
    return this;
  }
}
