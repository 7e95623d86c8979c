package org.mondrianforest.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import java.nio.CharBuffer;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mondrianforest.DataException;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.Table;

/** Queries give what was written, whatever the machine's zone. */
class QueriesTest {
  private static Table sqlite(String type, String... values) throws SQLException {
    try (Connection database = DriverManager.getConnection("jdbc:sqlite::memory:");
        Statement statement = database.createStatement()) {
      statement.execute("create table t (x " + type + ")");
      statement.execute("insert into t values (" + String.join("), (", values) + ")");
      try (ResultSet rows = statement.executeQuery("select x from t")) {
        return Tables.fromResultSet(rows);
      }
    }
  }

  /**
   * Clocks skipped 02:30 in New York on the first of these days, and 03:00 in Chatham on the
   * second.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "timestamp|'2024-01-01 10:00:00.999999'|2024-01-01T10:00|0.999999",
            "datetime|'2024-03-10 02:30:00'|2024-03-10T02:30|0",
            "datetime|'2024-09-29T03:00'|2024-09-29T03:00|0",
        "timestamp|'2024-01-01 10:00:00+02:00'|2024-01-01T08:00|0",
            "date|'2024-01-01'|2024-01-01T00:00|0",
            "datetime|unixepoch('2024-01-01 10:00')|2024-01-01T10:00|0",
        "datetime|1704103200500|2024-01-01T10:00|0.5",
            "datetime|julianday('2024-01-01 10:00')|2024-01-01T10:00|0",
            "date|20240101|2024-01-01T00:00|0"
      })
  void sqlitesDatesAreReadAsWritten(String type, String value, String time, double fraction)
      throws SQLException {
    Table table = sqlite(type, "null", value, "''");

    assertThat(table.column("x").type()).isEqualTo(ColumnType.DATE);
    assertThat(Texts.numbers(table, "x"))
        .isEqualTo(new double[] {Double.NaN, Texts.seconds(time) + fraction, Double.NaN});
  }

  @Test
  void oneColumnOfSqliteMayCountInSeveralUnits() throws SQLException {
    Table table =
        sqlite(
            "datetime",
            "1704103200",
            "1704103200000",
            "1704103200000000",
            "julianday('2024-01-01 10:00')");

    assertThat(Texts.numbers(table, "x"))
        .hasSize(4)
        .containsOnly(Texts.seconds("2024-01-01T10:00"));
    assertThat(Texts.numbers(sqlite("datetime", "1704103200000", "-1000000000"), "x"))
        .containsExactly(1_704_103_200, -1_000_000);
    assertThat(Texts.csv(sqlite("integer", "90", "'85 m2'"))).isEqualTo("x\n90\n85 m2\n");
  }

  @Test
  void sqlitesOtherColumnsAreWhatTheyAreDeclaredAs() throws SQLException {
    assertThat(Texts.numbers(sqlite("time", "'10:00:00.999999'", "'10:30'"), "x"))
        .containsExactly(36_000.999999, 37_800);
    assertThat(Texts.csv(sqlite("date", "2019", "2020"))).isEqualTo("x\n2019\n2020\n");
    assertThat(Texts.csv(sqlite("boolean", "1", "0"))).isEqualTo("x\ntrue\nfalse\n");
    assertThat(Texts.numbers(sqlite("real", "1.5", "''"), "x"))
        .isEqualTo(new double[] {1.5, Double.NaN});
    assertThatThrownBy(() -> sqlite("real", "1.5", "'many'"))
        .isInstanceOf(DataException.class)
        .hasMessageContaining("row 2, column 'x'");
  }

  @Test
  void theStandardsIntervalsAreDurations() throws SQLException {
    try (Connection database = DriverManager.getConnection("jdbc:h2:mem:");
        Statement statement = database.createStatement();
        ResultSet rows =
            statement.executeQuery(
                "select interval '1 02:00:00.5' day to second a, interval '1-6' year to month b")) {
      assertThat(Texts.csv(Tables.fromResultSet(rows))).isEqualTo("A,B\n93600.5,47336400\n");
    }
  }

  /**
   * Gives one value as PostgreSQL's driver does: in its own class, or else in the one asked for.
   */
  private static <T> Table postgres(int type, String name, Object own, Class<T> asked, T given)
      throws SQLException {
    ResultSetMetaData metadata = mock(ResultSetMetaData.class);
    when(metadata.getColumnCount()).thenReturn(1);
    when(metadata.getColumnLabel(1)).thenReturn("x");
    when(metadata.getColumnType(1)).thenReturn(type);
    when(metadata.getColumnTypeName(1)).thenReturn(name);
    ResultSet rows = mock(ResultSet.class);
    when(rows.getMetaData()).thenReturn(metadata);
    when(rows.next()).thenReturn(true, false);
    when(rows.getObject(1)).thenReturn(own);
    when(rows.getString(1)).thenReturn(given instanceof String sent ? sent : own.toString());
    when(rows.getObject(1, asked)).thenReturn(given);
    return Tables.fromResultSet(rows);
  }

  @ParameterizedTest
  @CsvSource({
    "infinity,infinite",
    "-infinity,infinite",
    "1 2:00:00,intervalstyle",
    "+1-2 -3 +4:05:06,intervalstyle"
  })
  void anIntervalThatPostgresqlsDriverTakesForZeroIsRefused(String sent, String error) {
    assertThatThrownBy(
            () ->
                postgres(
                    java.sql.Types.OTHER,
                    "interval",
                    CharBuffer.wrap("0 secs"),
                    String.class,
                    sent))
        .hasMessageContaining(error);
  }

  @Test
  void postgresqlsIntervalsAreDurationsAndItsInfinityIsRefused() throws SQLException {
    Object interval = CharBuffer.wrap("1 years 2 mons -3 days 4 hours 5 mins 6.5 secs");
    Object stamp = java.sql.Timestamp.from(Instant.EPOCH);

    assertThat(
            Texts.numbers(
                postgres(java.sql.Types.OTHER, "interval", interval, Void.class, null), "x"))
        .containsExactly(14 * 2_629_800 - 3 * 86_400 + 14_706.5);
    assertThatThrownBy(
            () ->
                postgres(
                    java.sql.Types.TIMESTAMP,
                    "timestamptz",
                    stamp,
                    OffsetDateTime.class,
                    OffsetDateTime.MAX))
        .hasMessageContaining("row 1, column 'x': the value is infinite");
    assertThatThrownBy(
            () -> postgres(java.sql.Types.DATE, "date", stamp, LocalDate.class, LocalDate.MIN))
        .hasMessageContaining("infinite");
  }
}
