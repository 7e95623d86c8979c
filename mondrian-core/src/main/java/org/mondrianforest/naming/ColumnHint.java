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

  /** The column has a label such as NA, so the usual words for a missing value are labels too. */
  record LiteralLabels() implements ColumnHint {}

  /** The column's dates had several offsets from UTC, and each is read as its clock showed it. */
  record LocalTimes() implements ColumnHint {}

  /** A year of two digits lies in the hundred years that start with this one. */
  record Century(int firstYear) implements ColumnHint {}

  /** The column's dates are digits with no separators, in this order. */
  enum DigitLayout implements ColumnHint {
    YYYYMMDDHH,
    YYYYMMDD,
    YYYYMM,
    DDMMYYYY,
    MMDDYYYY,
    YYMMDD,
    DDMMYY,
    MMDDYY
  }

  /** What the letters after a column's numbers mean, where they are not its unit. */
  enum Suffixes {
    /** They mean nothing else. */
    UNIT,
    /** They are thousands, millions and so on. */
    MAGNITUDES,
    /** CR marks a negative amount. */
    CREDITS_NEGATIVE,
    /** DR marks a negative amount. */
    DEBITS_NEGATIVE
  }

  /**
   * What the column's numbers count.
   *
   * @param name the unit, which is empty if there is none
   * @param currency the currency, which is empty if there is none or more than one
   * @param suffixes what other letters mean
   */
  record Unit(String name, String currency, Suffixes suffixes) implements ColumnHint {
    /** That of plain numbers. */
    public static final Unit NONE = new Unit("", "", Suffixes.UNIT);
  }

  /** The file says that the column only names or groups its rows, as pandas' index does. */
  record Index() implements ColumnHint {}

  /** The column had a text in a header row, which lay so many rows below the first. */
  record Heading(int row, String text) implements ColumnHint {}

  /**
   * How a sparse file numbered its columns. It is a hint of the label.
   *
   * @param shareWithZero the share of the rows that had the index 0
   * @param last the greatest index
   */
  record Numbering(double shareWithZero, int last) implements ColumnHint {}
}
