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
  WORKBOOK_ESCAPES,
  /** A number may be a limit, or have its sign behind it. */
  QUANTITIES,
  /**
   * A Java date or time that is a category, a code for a missing value, and a float in Spark are
   * read as in a file.
   */
  JAVA_VALUES,
  /** Arrow's units and zones, a workbook's merged ranges and all of ARFF's escapes are known. */
  DECLARATIONS,
  /** Further header rows and the notes under a table are skipped, and a header may start with #. */
  HEADERS_AND_NOTES
}
