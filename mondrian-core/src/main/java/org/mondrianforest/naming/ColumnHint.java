package org.mondrianforest.naming;

/** How one column of a training file was written, where a single value may not show it. */
public sealed interface ColumnHint {
  /** How a date such as 01/02/2024 is read. */
  enum DateOrder implements ColumnHint {
    DAY_FIRST,
    MONTH_FIRST
  }

  /** The column holds times. This is the unit before the colon of one such as 1:05. */
  enum TimeReading implements ColumnHint {
    HOURS,
    MINUTES
  }

  /** The decimal mark of a column of numbers, in a file with this delimiter. */
  record DecimalMark(char delimiter, char mark) implements ColumnHint {}

  /** The column's labels are all numbers, so "-" is a missing value. */
  record NumericLabels() implements ColumnHint {}
}
