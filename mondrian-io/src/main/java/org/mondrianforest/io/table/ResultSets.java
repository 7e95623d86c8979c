package org.mondrianforest.io.table;

import com.google.common.base.Ascii;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.JavaValues;
import org.mondrianforest.data.Table;

/** Reads the rows of a query. */
public final class ResultSets {
  private ResultSets() {}

  /** Returns the rest of a result's rows, with a column for each of its own. */
  public static Table read(ResultSet result) throws SQLException {
    ResultSetMetaData columns = result.getMetaData();
    List<List<@Nullable Object>> values = new ArrayList<>();
    List<Optional<Class<?>>> classes = new ArrayList<>();
    for (int j = 1; j <= columns.getColumnCount(); j++) {
      values.add(new ArrayList<>());
      classes.add(classOf(columns.getColumnType(j), columns.getColumnTypeName(j)));
    }
    while (result.next()) {
      for (int j = 0; j < values.size(); j++) {
        Optional<Class<?>> wanted = classes.get(j);
        values
            .get(j)
            .add(
                wanted.isPresent()
                    ? result.getObject(j + 1, wanted.get())
                    : result.getObject(j + 1));
      }
    }
    List<Column> read = new ArrayList<>();
    for (int j = 0; j < values.size(); j++) {
      read.add(JavaValues.column(columns.getColumnLabel(j + 1), values.get(j)));
    }
    return Table.of(read);
  }

  /**
   * The classes of java.sql would put a date in the machine's zone, so those of java.time are asked
   * for.
   */
  private static Optional<Class<?>> classOf(int type, @Nullable String name) {
    // PostgreSQL reports a timestamp with a zone as one without.
    boolean zoned = name != null && Ascii.toLowerCase(name).endsWith("tz");
    return switch (type) {
      case Types.DATE -> Optional.of(LocalDate.class);
      case Types.TIME, Types.TIME_WITH_TIMEZONE ->
          Optional.of(zoned || type != Types.TIME ? OffsetTime.class : LocalTime.class);
      case Types.TIMESTAMP, Types.TIMESTAMP_WITH_TIMEZONE ->
          Optional.of(
              zoned || type != Types.TIMESTAMP ? OffsetDateTime.class : LocalDateTime.class);
      case Types.CLOB, Types.NCLOB -> Optional.of(String.class);
      default -> Optional.empty();
    };
  }
}
