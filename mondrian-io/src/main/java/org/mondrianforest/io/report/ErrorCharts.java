package org.mondrianforest.io.report;

import com.google.common.collect.Lists;
import com.google.common.math.Stats;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.mondrianforest.analysis.Analysis;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.io.picture.Chart;
import org.mondrianforest.io.picture.Heatmap;
import org.mondrianforest.io.picture.Palette;
import org.mondrianforest.io.picture.Scale;
import org.mondrianforest.message.Words;
import org.mondrianforest.model.Task;
import org.mondrianforest.score.Confusion;
import org.mondrianforest.score.Coverage;

/** The charts of where a model is wrong, and of whether it knows. */
final class ErrorCharts {
  private static final int POINTS = 1500;
  private static final int MOST_CLASSES = 30;
  private static final int BINS = 10;
  private static final int ROWS_A_BIN = 20;

  private final Analysis analysis;
  private final Page page;

  ErrorCharts(Analysis analysis, Page page) {
    this.analysis = analysis;
    this.page = page;
  }

  void add() {
    page.heading("Where it is wrong");
    analysis.evaluation().confusion().ifPresentOrElse(this::addClasses, this::addNumbers);
    page.heading("How sure it is");
    analysis.evaluation().confusion().ifPresent(this::addCalibration);
    analysis
        .refusal()
        .ifPresentOrElse(
            why -> page.text("p", "aside", "No intervals are shown, since " + why + "."),
            this::addCoverage);
  }

  private void addNumbers() {
    int[] rows = analysis.some(POINTS);
    String name = analysis.model().target();
    double[] actual = ((NumberColumn) analysis.rows().target().select(rows)).toArray();
    double[] predicted =
        ((NumberColumn) analysis.answers().column("prediction").select(rows)).toArray();
    double[] residuals =
        IntStream.range(0, rows.length)
            .mapToDouble(
                i ->
                    Doubles.constrainToRange(
                        actual[i] - predicted[i], -Double.MAX_VALUE, Double.MAX_VALUE))
            .toArray();
    double[] both = Doubles.concat(actual, predicted);
    double[] ends = {Doubles.min(both), Doubles.max(both)};
    Chart fit =
        new Chart(Scale.around("predicted " + name, ends), Scale.around("actual " + name, ends));
    Chart errors =
        new Chart(
            Scale.around("predicted " + name, ends),
            Scale.around("actual − predicted", Doubles.min(residuals), Doubles.max(residuals), 0));
    for (int i = 0; i < rows.length; i++) {
      fit.dot(predicted[i], actual[i], Palette.of(0), 0.4);
      errors.dot(predicted[i], residuals[i], Palette.of(0), 0.4);
    }
    fit.line(ends, ends, Palette.INK, true);
    errors.line(ends, new double[2], Palette.INK, true);
    page.figure(
        fit,
        "Predicted against actual, for "
            + Words.count(rows.length, "row")
            + ". A perfect model lies on the dashed line.");
    page.figure(
        errors,
        "The residuals. A curve or a funnel shows where the model is biased, or less sure.");
  }

  private void addClasses(Confusion confusion) {
    int[] shown = Figures.commonest(confusion, MOST_CLASSES);
    String which =
        shown.length < confusion.labels().size()
            ? "the " + shown.length + " commonest classes"
            : "each class";
    String caption =
        "What the rows of " + which + " were taken for. Darker is a larger share of the class.";
    page.figure(
        Heatmap.of(
            Arrays.stream(shown).mapToObj(confusion.labels()::get).toList(),
            "actual",
            "predicted",
            (actual, predicted) -> {
              double weight = confusion.weight(shown[actual], shown[predicted]);
              return new Heatmap.Patch(
                  weight > 0 ? weight / confusion.support(shown[actual]) : 0, Figures.rows(weight));
            },
            caption),
        caption);
    String unknown =
        confusion.support(-1) > 0
            ? " Rows with a label that the model does not know: "
                + Figures.rows(confusion.support(-1))
                + "."
            : "";
    page.figure(
        Page.table(Figures.byClass(confusion, shown)),
        "Precision is how often a predicted class is right. Recall is how much of a class is found."
            + unknown);
  }

  /** Of two classes it follows the second; of more, whichever was predicted. */
  private void addCalibration(Confusion confusion) {
    Table answers = analysis.answers();
    boolean two = confusion.labels().size() == 2;
    IntFunction<String> label =
        row -> two ? confusion.labels().get(1) : answers.column("prediction").text(row);
    double[] stated =
        IntStream.range(0, answers.rows())
            .mapToDouble(row -> ((NumberColumn) answers.column("p_" + label.apply(row))).get(row))
            .toArray();
    List<Integer> order =
        IntStream.range(0, stated.length)
            .boxed()
            .sorted(Comparator.comparingDouble(row -> stated[row]))
            .toList();
    List<List<Integer>> bins =
        Lists.partition(
            order,
            (stated.length - 1) / Ints.constrainToRange(stated.length / ROWS_A_BIN, 1, BINS) + 1);
    double[] claimed =
        bins.stream()
            .mapToDouble(
                bin -> Stats.meanOf(bin.stream().mapToDouble(row -> stated[row]).toArray()))
            .toArray();
    double[] happened =
        bins.stream()
            .mapToDouble(
                bin ->
                    bin.stream()
                            .filter(
                                row -> analysis.rows().target().text(row).equals(label.apply(row)))
                            .count()
                        / (double) bin.size())
            .toArray();
    page.figure(
        againstDiagonal(
            two ? "probability of " + label.apply(0) : "probability of the predicted class",
            "share of rows that had it",
            claimed,
            happened,
            0),
        "Calibration, in groups of equal size. Probabilities can be taken at their word where the"
            + " points follow the dashed line.");
  }

  private void addCoverage() {
    List<Coverage> coverages = analysis.evaluation().coverages();
    Coverage last = coverages.get(coverages.size() - 1);
    double[] shares = coverages.stream().mapToDouble(Coverage::share).toArray();
    String result =
        analysis.model().task() == Task.REGRESSION
            ? "intervals cover "
                + Figures.percent(last.share())
                + " of the rows, and are "
                + Figures.brief(last.width())
                + " wide on average."
            : "sets cover "
                + Figures.percent(last.share())
                + " of the rows, and their mean size is "
                + Figures.brief(last.width())
                + ". A set always holds the predicted label, so it covers no less"
                + " than the accuracy.";
    page.figure(
        againstDiagonal(
            "level asked for",
            "share of rows covered",
            coverages.stream().mapToDouble(Coverage::level).toArray(),
            shares,
            Math.min(0.4, Doubles.min(shares))),
        "Coverage. The " + Math.round(100 * last.level()) + "% " + result);
  }

  private static Chart againstDiagonal(
      String across, String up, double[] xs, double[] ys, double from) {
    double[] ends = {from, 1};
    Chart chart = new Chart(Scale.around(across, ends), Scale.around(up, ends));
    chart.line(ends, ends, Palette.INK, true);
    chart.line(xs, ys, Palette.of(0), false);
    IntStream.range(0, xs.length).forEach(i -> chart.mark(xs[i], ys[i], Palette.of(0)));
    return chart;
  }
}
