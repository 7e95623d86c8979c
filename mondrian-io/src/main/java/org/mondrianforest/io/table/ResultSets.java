package org.mondrianforest.io.table;

import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.mondrianforest.data.Table;

/** Reads the rows of a query. */
public final class ResultSets {
  private ResultSets() {}

  /** Returns the rest of a result's rows, with a column for each of its own. */
  public static Table read(ResultSet result) throws SQLException {
    ResultSetMetaData metadata = result.getMetaData();
    List<QueryColumn> columns = new ArrayList<>();
    for (int j = 1; j <= metadata.getColumnCount(); j++) {
      columns.add(new QueryColumn(metadata, j));
    }
    while (result.next()) {
      for (QueryColumn column : columns) {
        column.add(result);
      }
    }
    return Table.of(columns.stream().map(QueryColumn::finish).toList());
  }
}
