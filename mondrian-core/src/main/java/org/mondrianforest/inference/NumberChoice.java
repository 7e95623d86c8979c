package org.mondrianforest.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.message.Message;
import org.mondrianforest.message.Setting;
import org.mondrianforest.message.Words;
import org.mondrianforest.naming.ColumnHint;
import org.mondrianforest.naming.ColumnHint.DecimalMark;
import org.mondrianforest.naming.ColumnHint.Suffixes;
import org.mondrianforest.naming.ColumnHint.TimeReading;
import org.mondrianforest.naming.ColumnHint.Unit;
import org.mondrianforest.naming.ReadingRule;
import org.mondrianforest.spelling.Quantity;

/**
 * Chooses how a column's numbers are read: their decimal mark, their unit, or that they are times.
 */
record NumberChoice(FormatChoice choice, ColumnEvidence column) {
  List<ColumnHint> hints() {
    List<ColumnHint> hints = new ArrayList<>();
    Optional<TimeReading> times = times();
    times.ifPresent(hints::add);
    if (times.isPresent() && counts().mixesTimesAndNumbers()) {
      choice.note(
          "column '%s' has plain numbers among its times, and they are read as seconds",
          column.name());
    }
    char mark = decimal();
    if (mark == ','
        || (times.isEmpty()
            && (counts().digits().decimal().isPresent()
                || counts().digits().ambiguous().isPresent()))) {
      hints.add(new DecimalMark(choice.delimiter(), mark));
    }
    if (times.isEmpty() && choice.rules().contains(ReadingRule.QUANTITIES)) {
      Optional<Unit> unit = column.guesses() ? counts().unit() : column.hint(Unit.class);
      unit.filter(found -> !found.equals(Unit.NONE)).ifPresent(hints::add);
      noteQuantities(unit.orElse(Unit.NONE), mark);
    }
    return hints;
  }

  private ColumnTypeCounts counts() {
    return column.counts();
  }

  private Optional<TimeReading> times() {
    Optional<TimeReading> remembered = column.hint(TimeReading.class);
    if (remembered.isPresent()
        || column.hint(Unit.class).isPresent()
        || !choice.rules().contains(ReadingRule.TIMES)
        || !counts().holdsTimes()) {
      return remembered;
    }
    TimeReading reading = counts().times().reading(column.name());
    String units = reading == TimeReading.HOURS ? "hours and minutes" : "minutes and seconds";
    String note = "in column '%s', '%s' is read as %s, and held in seconds";
    counts().times().ambiguous().ifPresent(cell -> choice.note(note, column.name(), cell, units));
    return Optional.of(reading);
  }

  private char decimal() {
    Optional<Character> shown = choice.overrides().decimal().or(counts().digits()::decimal);
    Ambiguity cell = counts().digits().ambiguous().orElse(null);
    if (shown.isPresent() || cell == null) {
      return shown.or(choice::commonMark).orElse('.');
    }
    return rememberedMark(cell).or(choice::commonMark).orElseGet(() -> guessMark(cell));
  }

  /**
   * Returns the mark that the column had in a training file with the same delimiter. A plain point
   * needs no note.
   */
  private Optional<Character> rememberedMark(Ambiguity cell) {
    Optional<Character> mark =
        column
            .hint(DecimalMark.class)
            .filter(known -> known.delimiter() == choice.delimiter())
            .map(DecimalMark::mark);
    boolean plain =
        choice.delimiter() != ';' && !cell.text().contains(",") && mark.equals(Optional.of('.'));
    return plain ? mark : choice.asInTraining(column.name(), cell, mark);
  }

  /**
   * Chooses the decimal mark of a cell such as 1,234. Without a hint it is a point, but the user is
   * asked in a file of semicolons, and about a comma in a file that is not comma-separated. Text
   * that is only guessed to be numbers is never a reason to stop.
   */
  private char guessMark(Ambiguity cell) {
    boolean comma = cell.text().contains(",");
    boolean semicolons = choice.delimiter() == ';';
    boolean guessed = counts().quantities().count() > 0 || counts().hasStrings();
    Optional<Character> trained =
        column.hint(DecimalMark.class).map(DecimalMark::mark).filter(mark -> guessed);
    if (choice.asInTraining(column.name(), cell, trained).isPresent()) {
      return trained.get();
    }
    if (!guessed && (semicolons || (comma && choice.delimiter() != ','))) {
      String advice = "decimals or thousands; name the decimal mark with %s or %s";
      throw choice.error(
          column.name(), cell, Message.of(advice, Setting.DECIMAL_POINT, Setting.DECIMAL_COMMA));
    }
    if (comma || semicolons) {
      choice.note(
          "in column '%s', the %s of '%s' is read as %s; %s says otherwise",
          column.name(),
          comma ? "comma" : "point",
          cell.text(),
          comma && semicolons ? "decimals" : "thousands",
          semicolons ? Setting.DECIMAL_POINT : Setting.DECIMAL_COMMA);
    }
    return semicolons ? ',' : '.';
  }

  private void noteQuantities(Unit unit, char mark) {
    QuantityCounts quantities = counts().quantities();
    if (column.guesses() && (!unit.name().isEmpty() || unit.suffixes() != Suffixes.UNIT)) {
      noteReading(
          quantities.example(), unit, mark, unit.name().isEmpty() ? "" : ", in " + unit.name());
      quantities
          .withLetterM()
          .filter(cell -> unit.name().isEmpty())
          .ifPresent(cell -> noteReading(cell, unit, mark, ""));
    } else if (column.guesses()) {
      quantities.currencyCode().ifPresent(cell -> noteReading(cell, unit, mark, ""));
    }
    if (quantities.converts(unit)) {
      choice.note(
          "column '%s' has the units %s, which are converted to %s",
          column.name(), quantities.units().orElse(""), unit.name());
    } else if (quantities.differInCase() && !unit.name().isEmpty()) {
      choice.note(
          "column '%s' has the units %s, which are all read as %s",
          column.name(), quantities.units().orElse("in several spellings"), unit.name());
    }
    quantities.limit().ifPresent(cell -> noteReading(cell, unit, mark, ", the limit itself"));
    quantities.signBehind().ifPresent(cell -> noteReading(cell, unit, mark, ""));
    quantities
        .strayPercentage(counts().numbers())
        .ifPresent(
            cell ->
                choice.note(
                    "column '%s' has percentages, such as '%s', among other numbers; only they are"
                        + " divided by 100",
                    column.name(), cell));
    if (quantities.currencies().size() > 1 && unit.currency().isEmpty()) {
      choice.note(
          "column '%s' has the currencies %s, and its amounts are not converted; give them in one"
              + " currency, or that in a column of its own",
          column.name(), Words.list(quantities.currencies()));
    }
  }

  private void noteReading(String cell, Unit unit, char mark, String more) {
    Quantity quantity = Quantity.of(cell);
    double value = quantity == null ? Double.NaN : quantity.in(unit, mark);
    if (!Double.isNaN(value)) {
      Message reading =
          Message.of(
              "in column '%s', '%s' is read as the number %s%s",
              column.name(), cell, NumberColumn.spell(value), more);
      Setting other = column.target() ? Setting.TASK_CLASSIFICATION : Setting.CATEGORICAL;
      choice
          .notes()
          .accept(
              column.type().isEmpty()
                  ? Message.of("%s; %s reads such values as labels", reading, other)
                  : reading);
    }
  }
}
