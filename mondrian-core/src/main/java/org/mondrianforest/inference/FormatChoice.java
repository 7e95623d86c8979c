package org.mondrianforest.inference;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.mondrianforest.DataException;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.message.Message;
import org.mondrianforest.naming.ColumnHint.Century;
import org.mondrianforest.naming.ColumnHint.DigitLayout;
import org.mondrianforest.naming.ReadingRule;
import org.mondrianforest.spelling.ValueFormat;

/**
 * Chooses the type and the format of each column of one table, with a note on every guess.
 *
 * @param source what errors call the table
 * @param overrides what the user has said
 * @param rules the rules that apply
 * @param delimiter the delimiter, which hints at the decimal mark; or 0 if there is none
 * @param commonMark the decimal mark of the table's other columns, if they agree on one
 * @param notes receives the notes
 */
public record FormatChoice(
    String source,
    Overrides overrides,
    Set<ReadingRule> rules,
    char delimiter,
    Optional<Character> commonMark,
    Consumer<Message> notes) {
  /**
   * Returns a column's format.
   *
   * @throws DataException if a value is ambiguous, and nothing shows which reading is meant
   */
  public ValueFormat of(ColumnEvidence column) {
    DateChoice dates = new DateChoice(this, column);
    Optional<DigitLayout> layout = dates.layout();
    ColumnType type =
        column
            .type()
            .orElseGet(() -> layout.isPresent() ? ColumnType.DATE : column.counts().type());
    if (type == ColumnType.NUMBER) {
      return new ValueFormat(type, new NumberChoice(this, column).hints(), rules);
    }
    if (type == ColumnType.DATE && !dates.staysStrings()) {
      return new ValueFormat(type, dates.hints(layout), rules);
    }
    if (column.type().isEmpty()) {
      column.counts().mixture().ifPresent(words -> note("column '%s' %s", column.name(), words));
    }
    return new ValueFormat(ColumnType.CATEGORY, List.of(), rules);
  }

  /** Returns the century that has equal room before and after some years, which it must hold. */
  public static Century centuryAround(int earliest, int latest) {
    return new Century(DateCounts.centred(earliest, latest));
  }

  void note(String template, Object... arguments) {
    notes.accept(Message.of(template, arguments));
  }

  /** Notes that an ambiguous cell is read by a hint, if there is one, and returns that. */
  <T> Optional<T> asInTraining(String column, Ambiguity cell, Optional<T> hint) {
    if (hint.isPresent()) {
      note(
          "'%s' in column '%s' could be read two ways, and is read as in training",
          cell.text(), column);
    }
    return hint;
  }

  DataException error(String column, Ambiguity cell, Message readings) {
    String template = "%s, line %s, column '%s': '%s' could have %s";
    return DataException.of(template, source, cell.line(), column, cell.text(), readings);
  }
}
