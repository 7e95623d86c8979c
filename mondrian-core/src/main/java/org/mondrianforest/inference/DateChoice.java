package org.mondrianforest.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.message.Message;
import org.mondrianforest.message.Setting;
import org.mondrianforest.message.Words;
import org.mondrianforest.naming.ColumnHint;
import org.mondrianforest.naming.ColumnHint.Century;
import org.mondrianforest.naming.ColumnHint.DateOrder;
import org.mondrianforest.naming.ColumnHint.DigitLayout;
import org.mondrianforest.naming.ColumnHint.LocalTimes;
import org.mondrianforest.spelling.DateParts;
import org.mondrianforest.spelling.Dates;
import org.mondrianforest.spelling.ValueFormat;

/** Chooses how a column's dates are read: their layout, order, century and offsets. */
record DateChoice(FormatChoice choice, ColumnEvidence column) {
  private DateCounts dates() {
    return column.counts().dates();
  }

  /** Returns the layout of the column's dates, if they have no separators. */
  Optional<DigitLayout> layout() {
    boolean mayBeDates =
        !column.target() && column.type().orElse(ColumnType.DATE) == ColumnType.DATE;
    if (!column.guesses() || !mayBeDates) {
      return column.hint(DigitLayout.class);
    }
    String excluded =
        choice.overrides().dayFirst().map(first -> first ? "MM" : "DD").orElse("none");
    List<DigitLayout> layouts =
        column.counts().layouts().stream()
            .filter(layout -> !layout.name().startsWith(excluded))
            .toList();
    String example = column.counts().compactDates().example();
    if (layouts.size() > 1 && !layouts.get(0).name().startsWith("Y")) {
      choice.note(
          "column '%s' may hold dates such as '%s', and is not read as dates; %s or %s says that it"
              + " does",
          column.name(), example, Setting.DATE_ORDER_DMY, Setting.DATE_ORDER_MDY);
      return Optional.empty();
    }
    if (layouts.isEmpty()) {
      String note =
          "column '%s' is not read as dates, since '%s' is not one; %s names words for a missing"
              + " value";
      column
          .counts()
          .compactDates()
          .exception()
          .ifPresent(cell -> choice.note(note, column.name(), Words.brief(cell), Setting.MISSING));
    }
    return layouts.stream().findFirst();
  }

  /** Tells whether declared strings are left as categories, since their order is not known. */
  boolean staysStrings() {
    boolean stays =
        column.counts().hasStrings()
            && column.type().isEmpty()
            && dates().ambiguous().isPresent()
            && choice.overrides().dayFirst().or(dates()::dayFirst).isEmpty();
    if (stays) {
      choice.note(
          "column '%s' has strings such as '%s', and is read as categories; %s reads them as dates",
          column.name(), dates().ambiguous().orElseThrow().text(), Setting.DATE_ORDER);
    }
    return stays;
  }

  List<ColumnHint> hints(Optional<DigitLayout> layout) {
    DateCounts all = new DateCounts();
    all.include(dates());
    all.include(column.counts().months());
    layout.flatMap(column.counts().compactDates()::dates).ifPresent(all::include);
    List<ColumnHint> hints = new ArrayList<>();
    order().ifPresent(hints::add);
    if (dates().mayHaveYearFirst()) {
      choice.note(
          "column '%s' seems to have the year first, but is read with the year last; write its"
              + " years with four digits",
          column.name());
    }
    layout.ifPresent(hints::add);
    century(all).ifPresent(hints::add);
    if (isLocal(all)) {
      hints.add(new LocalTimes());
    }
    if (layout.isPresent() && column.guesses()) {
      String example = column.counts().compactDates().example();
      double date = new ValueFormat(ColumnType.DATE, hints, choice.rules()).convert(example);
      choice.note(
          "in column '%s', '%s' is read as the date %s; %s reads such values as labels",
          column.name(),
          example,
          Double.isNaN(date) ? "it spells" : Dates.spell(date),
          Setting.CATEGORICAL);
    }
    return hints;
  }

  private Optional<DateOrder> order() {
    Optional<DateOrder> shown =
        choice
            .overrides()
            .dayFirst()
            .or(dates()::dayFirst)
            .map(first -> first ? DateOrder.DAY_FIRST : DateOrder.MONTH_FIRST);
    Ambiguity date = dates().ambiguous().orElse(null);
    if (shown.isPresent() || date == null) {
      return shown;
    }
    Optional<DateOrder> known =
        choice.asInTraining(column.name(), date, column.hint(DateOrder.class));
    if (known.isEmpty()) {
      String advice = "the day or the month first; say which with %s or %s";
      throw choice.error(
          column.name(), date, Message.of(advice, Setting.DATE_ORDER_DMY, Setting.DATE_ORDER_MDY));
    }
    return known;
  }

  private Optional<Century> century(DateCounts all) {
    OptionalInt given = choice.overrides().firstYear();
    if (given.isPresent() || !all.hasShortYears()) {
      return given.isPresent()
          ? Optional.of(new Century(given.getAsInt()))
          : column.hint(Century.class);
    }
    Optional<Century> century =
        column.guesses()
            ? Optional.of(new Century(all.firstYear(column.name())))
            : column.hint(Century.class);
    int first = century.map(Century::firstYear).orElse(DateParts.FIRST_YEAR);
    choice.note(
        "in column '%s', years of two digits are read in the century from %s to %s; %s says"
            + " otherwise",
        column.name(), first, first + 99, Setting.FIRST_YEAR);
    return century;
  }

  /** People act by their own clocks, so UTC would mix one place's night with another's day. */
  private boolean isLocal(DateCounts all) {
    boolean mixed = all.offsets().size() > 1;
    boolean local = column.guesses() ? mixed : column.hint(LocalTimes.class).isPresent();
    if (mixed && (column.guesses() || !local)) {
      choice.note(
          "column '%s' has several offsets from UTC, and its times are %s",
          column.name(),
          local
              ? "read as they are written; write them in UTC to compare instants"
              : "converted to UTC, as in training");
    } else if (local && all.offsets().equals(Set.of(0))) {
      choice.note("%s", ValueFormat.allInUtc(column.name()));
    }
    return local;
  }
}
