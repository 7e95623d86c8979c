package org.mondrianforest.io.report;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.mondrianforest.analysis.Analysis;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.io.picture.Chart;
import org.mondrianforest.io.picture.Palette;
import org.mondrianforest.io.picture.Scale;
import org.mondrianforest.rows.Grouping;

/** The charts of a model that was trained by time: its answers and its error in each period. */
final class TimeCharts {
  private static final int MOST_PERIODS = 60;

  /** A share of one class means little in fewer rows. */
  private static final int MIN_ROWS_OF_CLASSES = 20;

  private TimeCharts() {}

  static void add(Analysis analysis, Page page) {
    if (!(analysis.model().state().roles().grouping() instanceof Grouping.ByTime by)) {
      return;
    }
    NumberColumn times = by.times(analysis.rows());
    List<int[]> periods = periods(times, analysis.hasClasses() ? MIN_ROWS_OF_CLASSES : 1);
    page.heading("Over time");
    if (periods.size() < 2) {
      page.aside("No chart is shown, since too few rows differ in " + by.name() + ".");
      return;
    }
    double[] middles = means(periods, times::get);
    Scale across =
        times.type() == ColumnType.DATE
            ? Scale.dates(by.name(), middles[0], middles[middles.length - 1])
            : Scale.linear(by.name(), middles[0], middles[middles.length - 1]);
    String each =
        periods.size() == times.size()
            ? ""
            : " Each point is a mean over one of " + periods.size() + " periods.";
    Column actual = analysis.rows().target();
    Column predicted = analysis.predicted();
    IntToDoubleFunction error;
    if (actual instanceof NumberColumn numbers) {
      IntToDoubleFunction answer = ((NumberColumn) predicted)::get;
      error = row -> Math.abs(numbers.get(row) - answer.applyAsDouble(row));
      page.figure(
          compare(
              across, actual.name(), middles, means(periods, numbers::get), means(periods, answer)),
          "Actual and predicted over time." + each);
    } else {
      error = row -> actual.text(row).equals(predicted.text(row)) ? 0 : 1;
      analysis
          .positive()
          .ifPresent(
              label ->
                  page.figure(
                      compare(
                          across,
                          "share of " + label,
                          middles,
                          means(periods, row -> actual.text(row).equals(label) ? 1 : 0),
                          means(periods, row -> analysis.probability(label, row))),
                      "The share of the class, and its mean probability, over time." + each));
    }
    double[] errors = means(periods, error);
    Chart chart =
        new Chart(
            across,
            Scale.around(
                analysis.hasClasses() ? "error rate" : "absolute error", 0, Doubles.max(errors)));
    chart.line(middles, errors, Palette.of(0), false);
    page.figure(
        chart,
        "The error over time. One that keeps rising shows a model that is going out of date."
            + each);
  }

  private static Chart compare(
      Scale across, String title, double[] times, double[] actual, double[] predicted) {
    Chart chart = new Chart(across, Scale.around(title, Doubles.concat(actual, predicted)));
    chart.line(times, actual, Palette.GREY, false);
    chart.line(times, predicted, Palette.of(0), false);
    chart.key(Palette.GREY, "actual");
    chart.key(Palette.of(0), "predicted");
    return chart;
  }

  /**
   * Parts the rows that have a time into periods of about equal size. Rows of one time stay
   * together.
   */
  private static List<int[]> periods(NumberColumn times, int least) {
    int[] order =
        Vectors.sortByValue(
            IntStream.range(0, times.size()).filter(row -> !times.isMissing(row)), times.toArray());
    int size = Math.max(least, (order.length + MOST_PERIODS - 1) / MOST_PERIODS);
    List<int[]> periods = new ArrayList<>();
    int from = 0;
    for (int to = 1; to <= order.length; to++) {
      boolean full = to - from >= size && 2 * (order.length - to) >= size;
      if (to == order.length || (full && times.get(order[to]) > times.get(order[to - 1]))) {
        periods.add(Arrays.copyOfRange(order, from, to));
        from = to;
      }
    }
    return periods;
  }

  private static double[] means(List<int[]> periods, IntToDoubleFunction value) {
    return periods.stream()
        .mapToDouble(
            rows ->
                Arrays.stream(rows)
                    .mapToDouble(row -> value.applyAsDouble(row) / rows.length)
                    .sum())
        .toArray();
  }
}
