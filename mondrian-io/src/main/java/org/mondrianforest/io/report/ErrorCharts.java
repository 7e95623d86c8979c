package org.mondrianforest.io.report;

import com.google.common.math.Stats;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.mondrianforest.analysis.Analysis;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.io.picture.Chart;
import org.mondrianforest.io.picture.Heatmap;
import org.mondrianforest.io.picture.Palette;
import org.mondrianforest.io.picture.Scale;
import org.mondrianforest.message.Words;
import org.mondrianforest.score.Confusion;
import org.mondrianforest.score.Coverage;

/** The charts of where a model is wrong, and of its calibration and coverage. */
record ErrorCharts(Analysis analysis, Page page) {
  private static final int POINTS = 1500;
  private static final int MOST_CLASSES = 30;
  private static final int BINS = 10;
  private static final int MIN_BINS = 3;
  private static final int ROWS_A_BIN = 20;

  void add() {
    page.heading("Where it is wrong");
    new ShapleyCharts(analysis, page).addWorstRows();
    analysis.evaluation().confusion().ifPresentOrElse(this::addClasses, this::addNumbers);
    page.heading("How sure it is");
    analysis.evaluation().confusion().ifPresent(this::addCalibration);
    if (analysis.refusal().isPresent()) {
      page.aside("No intervals are shown, since " + analysis.refusal().get() + ".");
    } else {
      addCoverage();
    }
  }

  private void addNumbers() {
    int[] rows = analysis.some(POINTS);
    String name = analysis.model().target();
    double[] actual = ((NumberColumn) analysis.rows().target().select(rows)).toArray();
    double[] predicted = ((NumberColumn) analysis.predicted().select(rows)).toArray();
    double[] residuals = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      residuals[i] =
          Doubles.constrainToRange(actual[i] - predicted[i], -Double.MAX_VALUE, Double.MAX_VALUE);
    }
    double[] both = Doubles.concat(actual, predicted);
    double[] ends = {Doubles.min(both), Doubles.max(both)};
    Scale horizontal = Scale.around("predicted " + name, ends);
    Chart fit = new Chart(horizontal, Scale.around("actual " + name, ends));
    double[] range = {Doubles.min(residuals), Doubles.max(residuals), 0};
    Chart errors = new Chart(horizontal, Scale.around("actual − predicted", range));
    for (int i = 0; i < rows.length; i++) {
      fit.dot(predicted[i], actual[i], Palette.of(0), 0.4);
      errors.dot(predicted[i], residuals[i], Palette.of(0), 0.4);
    }
    fit.line(ends, ends, Palette.INK, true);
    errors.line(ends, new double[2], Palette.INK, true);
    String caption = "Predicted against actual, for %s. A perfect model lies on the dashed line.";
    page.figure(fit, caption.formatted(Words.count(rows.length, "row")));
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
    List<String> names = Arrays.stream(shown).mapToObj(confusion.labels()::get).toList();
    BiFunction<Integer, Integer, Heatmap.Patch> patches =
        (actual, predicted) -> {
          double weight = confusion.weight(shown[actual], shown[predicted]);
          double share = weight > 0 ? weight / confusion.support(shown[actual]) : 0;
          return new Heatmap.Patch(share, Figures.rows(weight));
        };
    page.figure(Heatmap.of(names, "actual", "predicted", patches, caption), caption);
    String explanation =
        "Precision is how often a predicted class is right. Recall is how much of a class is"
            + " found.";
    if (confusion.support(-1) > 0) {
      String unknown = Figures.rows(confusion.support(-1));
      explanation += " Rows with a label that the model does not know: " + unknown + ".";
    }
    page.figure(Page.table(Figures.byClass(confusion, shown)), explanation);
  }

  /** Plots the probability of the positive one of two classes, or else of the predicted class. */
  private void addCalibration(Confusion confusion) {
    boolean two = confusion.labels().size() == 2;
    IntFunction<String> label =
        row -> two ? confusion.positive().orElseThrow() : analysis.predicted().text(row);
    double[] stated = new double[analysis.rows().size()];
    Arrays.setAll(stated, row -> analysis.probability(label.apply(row), row));
    List<List<Integer>> bins = bins(stated);
    if (bins.size() < MIN_BINS) {
      page.aside("No calibration is shown, since too few rows have probabilities that differ.");
      return;
    }
    Column target = analysis.rows().target();
    double[] claimed = new double[bins.size()];
    double[] observed = new double[bins.size()];
    for (int i = 0; i < bins.size(); i++) {
      List<Integer> bin = bins.get(i);
      long hits = bin.stream().filter(row -> target.text(row).equals(label.apply(row))).count();
      claimed[i] = Stats.meanOf(bin.stream().mapToDouble(row -> stated[row]).toArray());
      observed[i] = hits / (double) bin.size();
    }
    String across = "probability of " + (two ? label.apply(0) : "the predicted class");
    page.figure(
        againstDiagonal(across, "share of rows that had it", claimed, observed, 0),
        "Calibration, in groups of at least "
            + ROWS_A_BIN
            + " rows with like probabilities. Probabilities can be taken at their word where the"
            + " points follow the dashed line.");
  }

  /** Parts the rows by tenths of probability. A tenth with too few rows joins the next. */
  private static List<List<Integer>> bins(double[] stated) {
    List<List<Integer>> bins = new ArrayList<>();
    List<Integer> open = new ArrayList<>();
    for (int bin = 0; bin < BINS; bin++) {
      int tenth = bin;
      IntStream.range(0, stated.length)
          .filter(row -> Math.min(BINS - 1, (int) (stated[row] * BINS)) == tenth)
          .forEach(open::add);
      if (open.size() >= ROWS_A_BIN) {
        bins.add(List.copyOf(open));
        open.clear();
      }
    }
    return bins;
  }

  private void addCoverage() {
    List<Coverage> coverages = analysis.evaluation().coverages();
    Coverage last = coverages.get(coverages.size() - 1);
    double[] shares = coverages.stream().mapToDouble(Coverage::share).toArray();
    double[] levels = coverages.stream().mapToDouble(Coverage::level).toArray();
    double from = Math.min(0.4, Doubles.min(shares));
    String template =
        analysis.hasClasses()
            ? "sets cover %s of the rows, and their mean size is %s. A set always holds the"
                + " predicted label, so it covers no less than the accuracy."
            : "intervals cover %s of the rows, and are %s wide on average.";
    String result = template.formatted(Figures.percent(last.share()), Figures.brief(last.width()));
    String caption = "The " + Math.round(100 * last.level()) + "% " + result;
    if (analysis.hasClasses()) {
      // Up to the accuracy, every level gives the same sets, so a line of them would be flat.
      page.aside(caption);
    } else {
      page.figure(
          againstDiagonal("level asked for", "share of rows covered", levels, shares, from),
          "Coverage. " + caption);
    }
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
