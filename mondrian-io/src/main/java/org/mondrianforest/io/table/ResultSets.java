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
    List<@Nullable Class<?>> classes = new ArrayList<>();
    for (int j = 1; j <= columns.getColumnCount(); j++) {
      values.add(new ArrayList<>());
      classes.add(classOf(columns.getColumnType(j), columns.getColumnTypeName(j)));
    }
    while (result.next()) {
      for (int j = 0; j < values.size(); j++) {
        Class<?> wanted = classes.get(j);
        Object value = wanted == null ? result.getObject(j + 1) : result.getObject(j + 1, wanted);
        values.get(j).add(value);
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
  private static @Nullable Class<?> classOf(int type, @Nullable String name) {
    // PostgreSQL reports a timestamp with a zone as one without.
    boolean zoned = name != null && Ascii.toLowerCase(name).endsWith("tz");
    return switch (type) {
      case Types.DATE -> LocalDate.class;
      case Types.TIME -> zoned ? OffsetTime.class : LocalTime.class;
      case Types.TIME_WITH_TIMEZONE -> OffsetTime.class;
      case Types.TIMESTAMP -> zoned ? OffsetDateTime.class : LocalDateTime.class;
      case Types.TIMESTAMP_WITH_TIMEZONE -> OffsetDateTime.class;
      case Types.CLOB, Types.NCLOB -> String.class;
      default -> null;
    };
  }
}
