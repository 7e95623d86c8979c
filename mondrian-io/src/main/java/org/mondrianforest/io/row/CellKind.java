package org.mondrianforest.io.row;

import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.spelling.Dates;
import org.mondrianforest.spelling.MissingTokens;
import org.mondrianforest.spelling.Times;

/** What a format says that a cell holds. */
public enum CellKind {
  /** Text, which may spell a value of any type. */
  TEXT,

  /**
   * Text in a format that has numbers of its own and declares its columns. It may spell a date or a
   * time, and a number only with a unit or a currency.
   */
  STRING,
  /** One of a declared set of labels, whatever it looks like. */
  NOMINAL,

  /** A number. */
  NUMBER,

  /** An instant, in seconds since 1970-01-01T00:00Z. */
  DATE,

  /** A duration or a time of day, in seconds. */
  DURATION;

  /** Tells whether the cell comes with a value, and not as text alone. */
  public boolean hasValue() {
    return this != TEXT && this != STRING && this != NOMINAL;
  }

  /** Tells whether a cell that came with a value of this kind is missing. Its text may be empty. */
  public boolean isMissing(double value, String text, MissingTokens tokens) {
    return Double.isNaN(value)
        || (tokens.inDigits() && tokens.anywhere().contains(text.isEmpty() ? spell(value) : text));
  }

  /** Returns the text of a value of this kind. */
  public String spell(double value) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "" : "Infinity";
    }
    return this == DATE
        ? Dates.spell(value)
        : this == DURATION ? Times.spell(value) : NumberColumn.spell(value);
  }
}
