package org.mondrianforest.message;

/**
 * A setting that a {@link Message} can suggest. Its string form is the library's method. The
 * command line words it as a flag instead.
 */
public enum Setting {
  TREES("trees(...)"),
  FAST("fast(true)"),
  BEST("best(true)"),
  MEMORY("memory(...)"),
  HEAP("-Xmx8g"),
  TASK("MondrianRegressor or MondrianClassifier"),
  TASK_REGRESSION("MondrianRegressor"),
  TASK_CLASSIFICATION("MondrianClassifier"),
  METHOD_PLAIN("method(PLAIN)"),
  METHOD_STAR("method(STAR)"),
  STRICT("strict(true)"),
  LIFETIME("lifetime(...)"),
  SMOOTHNESS("schedule(...)"),
  MARGIN("margin(...)"),
  DEBIAS("debias(true)"),
  CATEGORICAL("categorical(...)"),
  GROUP("group(...)"),
  ID("id(...)"),
  HELD_OUT("heldOut(...)"),
  TIME("time(...)"),
  TEXT("text(...)"),
  INCREASING("increasing(...)"),
  DECREASING("decreasing(...)"),
  POSITIVE("positive(...)"),
  EXPOSURE("exposure(...)"),
  IGNORE("ignore(...)"),
  KEEP_IDENTIFIERS("keepIdentifiers(true)"),
  KEEP_OUTLIERS("keepOutliers(true)"),
  TRAIN("fit(...)"),
  LIKE("like(...)"),
  REFIT("refit()"),
  NO_ROWS("withoutRows()"),
  RESUME("resume()"),
  ENCODING("encoding(...)"),
  DELIMITER("delimiter(...)"),
  HEADER("header(true)"),
  NO_HEADER("header(false)"),
  SKIP_LINES("skipLines(...)"),
  SKIP_BAD_ROWS("skipBadRows(true)"),
  DECIMAL("decimal(...)"),
  DECIMAL_POINT("decimal('.')"),
  DECIMAL_COMMA("decimal(',')"),
  DATE_ORDER("dayFirst(...)"),
  DATE_ORDER_DMY("dayFirst(true)"),
  DATE_ORDER_MDY("dayFirst(false)"),
  FIRST_YEAR("firstYear(...)"),
  HEADER_ROWS("headerRows(...)"),
  MISSING("missing(...)"),
  SHEET("sheet(...)");

  private final String method;

  Setting(String method) {
    this.method = method;
  }

  @Override
  public String toString() {
    return method;
  }
}
