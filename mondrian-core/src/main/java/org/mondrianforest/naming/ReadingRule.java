package org.mondrianforest.naming;

/**
 * A rule for reading files. A model keeps those that it was trained under, so that a new rule never
 * changes how its columns are read.
 */
public enum ReadingRule {
  /**
   * Times and durations in text are numbers of seconds. They and months can be data in a first row.
   */
  TIMES,
  /** A last row that holds the totals of the others is skipped. */
  TOTALS_ROW,
  /** A JSON array of numbers is a column for each of its elements. */
  JSON_ARRAYS,
  /** A workbook's formats of times, durations and Asian dates are known. */
  WORKBOOK_FORMATS,
  /** A workbook's escapes, such as _x000D_, stand for characters. */
  WORKBOOK_ESCAPES
}
