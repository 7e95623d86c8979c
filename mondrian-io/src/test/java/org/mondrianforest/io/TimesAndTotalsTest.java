package org.mondrianforest.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Typing;
import org.mondrianforest.model.Model;

/** Months, times, long codes and totals in text. */
class TimesAndTotalsTest {
  private static Column column(String name, String... cells) {
    return Texts.table(name + ";y\n" + String.join(";a\n", cells) + ";a\n").column(name);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2010-04",
        "2010/4",
        "04/2010",
        "Apr 2010",
        "April 2010",
        "2010-Apr",
        "Apr-10",
        "2010M04",
        "2010-Q2",
        "Q2 2010"
      })
  void aMonthIsItsFirstDay(String cell) {
    assertThat(column("x", cell).type()).isEqualTo(ColumnType.DATE);
    assertThat(((NumberColumn) column("x", cell)).get(0))
        .isEqualTo(((NumberColumn) column("x", "2010-04-01")).get(0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "at|14:49:14|53354",
        "at|14:49|53340",
        "at|00:30|1800",
        "at|2:49 PM|53340",
        "at|12:05:01 a.m.|301",
        "at|3pm|54000",
        "x|3:32|212",
        "x|45:10|2710",
        "lap|01:05|65",
        "x|1:05.25|65.25",
        "x|26:00:01|93601",
        "x|-0:30|-30",
        "x|1h 30m|5400",
        "x|1.5 hours|5400",
        "x|45s|45",
        "x|250ms|0.25",
        "x|PT1H30M|5400",
        "x|1 day, 2:00:00|93600",
        "x|0 days 00:01:05|65"
      })
  void aTimeIsItsSeconds(String name, String cell, double seconds) {
    assertThat(((NumberColumn) column(name, cell)).get(0)).isEqualTo(seconds);
  }

  @Test
  void lookalikesStayCategories() {
    assertThat(
            List.of(
                column("season", "2009-10", "2010-11", "2011-12", "2012-13"),
                column("size", "5m", "10m"),
                column("age", "20s", "30s"),
                column("score", "3:1", "2:0")))
        .extracting(Column::type)
        .containsOnly(ColumnType.CATEGORY);
  }

  @Test
  void aRowAloneIsReadAsItsColumnWasInTraining() {
    Model model = Model.trainer().trees(2).fit(Texts.file("at,y\n9:30,1\n14:00,2\n18:15,3\n"), "y");

    assertThat(
            Texts.numbers(
                Texts.file("at\n9:30\n").read(model.state().roles().typing(model.schema())), "at"))
        .containsExactly(34_200);
  }

  @Test
  void codesThatADoubleCannotHoldStayDistinct() {
    assertThat(column("x", "1234567890123456789", "1234567890123456790").asCategories().levels())
        .containsExactly("1234567890123456789", "1234567890123456790");
    assertThat(
            Texts.table("{\"x\":1234567890123456789}{\"x\":1234567890123456790}")
                .column("x")
                .type())
        .isEqualTo(ColumnType.CATEGORY);
    assertThat(column("x", "1700000000000000001", "1700000001000000001").type())
        .isEqualTo(ColumnType.NUMBER);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"Total,78,|12", "Grand total,78,6.5|12", ",78,156|12", "Total,5,5|13", ",78,3|13"})
  void aLastRowOfTotalsIsSkippedExceptByPredict(String last, int rows) {
    String text =
        IntStream.rangeClosed(1, 12)
            .mapToObj(i -> "r" + i % 3 + "," + i + "," + 2 * i)
            .collect(Collectors.joining("\n", "r,x,y\n", "\n" + last));
    Table table = Texts.table(text);

    assertThat(table.rows()).isEqualTo(rows);
    assertThat(Texts.file(text).read(Typing.of(table.schema())).rows()).isEqualTo(13);
  }

  @Test
  void aLabelOfTotalsDoesNotSpoilItsColumn() {
    assertThat(Texts.table("month,y\n2010-01,1\n2010-02,2\nTotal,3\n").column("month").type())
        .isEqualTo(ColumnType.DATE);
  }
}
