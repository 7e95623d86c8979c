package org.mondrianforest.io.report;

import com.google.common.collect.Streams;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mondrianforest.analysis.Analysis;
import org.mondrianforest.io.picture.Chart;
import org.mondrianforest.io.picture.Palette;
import org.mondrianforest.io.picture.Scale;
import org.mondrianforest.rows.Ranking;
import org.mondrianforest.score.Confusion;

/**
 * The ROC and precision-recall curves of two classes, with a table of thresholds to choose from.
 */
final class ThresholdCharts {
  private static final int POINTS = 300;
  private static final ImmutableDoubleArray THRESHOLDS =
      ImmutableDoubleArray.of(0.9, 0.7, 0.5, 0.4, 0.3, 0.2, 0.1, 0.05, 0.02);

  private final Page page;
  private final Confusion confusion;
  private final String positive;
  private final List<Ranking.Point> curve;

  /** The point at which every row gets the positive answer. */
  private final Ranking.Point all;

  private ThresholdCharts(Analysis analysis, List<Ranking.Point> curve, Page page) {
    this.page = page;
    this.curve = curve;
    confusion = analysis.evaluation().confusion().orElseThrow();
    positive = analysis.positive().orElseThrow();
    all = curve.get(curve.size() - 1);
  }

  static void add(Analysis analysis, Page page) {
    List<Ranking.Point> curve = analysis.curve();
    if (!curve.isEmpty()) {
      new ThresholdCharts(analysis, curve, page).add();
    }
  }

  private void add() {
    page.heading("Choosing a threshold");
    page.aside(
        "The model answers “%s” where its probability reaches a threshold, which is 0.5 by default. A lower one finds more of that class, and is wrong more often when it does."
            .formatted(positive));
    addTable();
    List<Ranking.Point> shown =
        IntStream.range(0, curve.size())
            .filter(i -> i < POINTS / 3 || i % (1 + curve.size() / POINTS) == 0)
            .mapToObj(curve::get)
            .collect(Collectors.toCollection(ArrayList::new));
    shown.add(all);
    double share = all.precision();
    Chart precision = chart(shown, "recall", this::recall, "precision", Ranking.Point::precision);
    precision.line(new double[] {0, 1}, new double[] {share, share}, Palette.INK, true);
    page.figure(
        precision,
        "Precision against recall, with an average precision of %s. Guessing gives the dashed line. The dot is the threshold of 0.5."
            .formatted(Figures.fixed(confusion.averagePrecision())));
    shown.add(0, new Ranking.Point(1, 0, 0));
    ToDoubleFunction<Ranking.Point> falseAlarms = point -> point.wrong() / all.wrong();
    Chart roc = chart(shown, "share of other rows flagged", falseAlarms, "recall", this::recall);
    roc.line(new double[] {0, 1}, new double[] {0, 1}, Palette.INK, true);
    page.figure(
        roc,
        "The ROC curve, with an area (AUC) of %s. Guessing gives the dashed line."
            .formatted(Figures.fixed(confusion.auc())));
  }

  private Chart chart(
      List<Ranking.Point> points,
      String across,
      ToDoubleFunction<Ranking.Point> x,
      String up,
      ToDoubleFunction<Ranking.Point> y) {
    Chart chart = new Chart(Scale.around(across, 0, 1), Scale.around(up, 0, 1));
    chart.line(
        points.stream().mapToDouble(x).toArray(),
        points.stream().mapToDouble(y).toArray(),
        Palette.of(0),
        false);
    at(0.5)
        .ifPresent(
            point -> chart.mark(x.applyAsDouble(point), y.applyAsDouble(point), Palette.of(1)));
    return chart;
  }

  private void addTable() {
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("Threshold", "Flagged", "Precision", "Recall", "F1")));
    for (double threshold : THRESHOLDS.toArray()) {
      at(threshold).ifPresent(point -> rows.add(row(threshold, point)));
    }
    Ranking.Point best = Collections.max(curve, Comparator.comparingDouble(this::f1));
    String caption =
        "Flagged is the share of rows that get the answer “%s”. Precision is how many of those are"
            + " right, and recall how much of the class is found. F1 balances the two, and on these"
            + " rows it peaks at %s, with a threshold of %s.";
    page.figure(
        Page.table(rows),
        caption.formatted(positive, Figures.percent(f1(best)), Figures.brief(best.threshold())));
  }

  private List<String> row(double threshold, Ranking.Point point) {
    double flagged = (point.right() + point.wrong()) / (all.right() + all.wrong());
    Stream<Double> shares = Stream.of(flagged, point.precision(), recall(point), f1(point));
    return Stream.concat(Stream.of(Figures.brief(threshold)), shares.map(Figures::percent))
        .toList();
  }

  /** Returns what a threshold gives, unless no row reaches it. */
  private Optional<Ranking.Point> at(double threshold) {
    return Streams.findLast(curve.stream().takeWhile(point -> point.threshold() >= threshold));
  }

  private double recall(Ranking.Point point) {
    return point.right() / all.right();
  }

  private double f1(Ranking.Point point) {
    return 2 * point.right() / (point.right() + point.wrong() + all.right());
  }
}
