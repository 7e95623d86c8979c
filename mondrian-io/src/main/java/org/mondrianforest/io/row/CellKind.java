package org.mondrianforest.io.row;

import java.time.Instant;
import java.util.Locale;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.spelling.MissingTokens;

/** What a format says that a cell holds. */
public enum CellKind {
  /** Text, which may spell a value of any type. */
  TEXT,

  /**
   * Text in a format that has numbers of its own and declares its columns. It may spell a date or a
   * time, but no number.
   */
  STRING,

  /** A number. */
  NUMBER,

  /** An instant, in seconds since 1970-01-01T00:00Z. */
  DATE,

  /** A duration or a time of day, in seconds. */
  DURATION;

  /** Tells whether the cell comes with a value, and not as text alone. */
  public boolean hasValue() {
    return this != TEXT && this != STRING;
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
    long millis = Math.round(value * 1000);
    if (this == DATE) {
      return Instant.ofEpochMilli(millis).toString().replace("T00:00:00Z", "").replace("Z", "");
    }
    if (this != DURATION) {
      return NumberColumn.spell(value);
    }
    long size = Math.abs(millis);
    return String.format(
            Locale.ROOT,
            "%s%02d:%02d:%06.3f",
            millis < 0 ? "-" : "",
            size / 3_600_000,
            size / 60_000 % 60,
            size % 60_000 / 1e3)
        .replace(".000", "");
  }
}
