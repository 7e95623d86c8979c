package org.mondrianforest.io.report;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.mondrianforest.analysis.Analysis;
import org.mondrianforest.analysis.AxisScale;
import org.mondrianforest.analysis.PartialDependence;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.io.picture.Chart;
import org.mondrianforest.io.picture.Palette;
import org.mondrianforest.io.picture.Scale;
import org.mondrianforest.model.MondrianClassifier;
import org.mondrianforest.naming.ColumnHint.TimeReading;
import org.mondrianforest.naming.ParseHints;

/** The charts of partial dependence on a model's most important columns. */
record ColumnCharts(Analysis analysis, Page page) {
  private static final int LEADING_COLUMNS = 6;
  private static final int CUTS = 40;
  private static final int NAMED_LEVELS = 12;

  void add() {
    List<AxisScale> leading = analysis.leading(LEADING_COLUMNS);
    if (leading.isEmpty()) {
      return;
    }
    page.heading("What the leading columns do");
    page.aside(
        "The mean prediction as one column is varied and the others stay as they are. The charts"
            + " share one scale, so a flat one is a column of little effect. Marks along the bottom"
            + " show where the forest cuts. These are the model's habits, not proof of a cause.");
    List<PartialDependence> all =
        leading.stream().map(scale -> PartialDependence.of(analysis, scale)).toList();
    double[] answers =
        all.stream()
            .flatMap(each -> each.curves().values().stream())
            .flatMapToDouble(Arrays::stream)
            .toArray();
    all.forEach(each -> addPartialDependence(each, answers));
  }

  /** Returns the axis of a column. */
  static Scale scale(Analysis analysis, AxisScale scale) {
    Column column = scale.column();
    if (column.type() == ColumnType.DATE) {
      return Scale.dates(column.name(), scale.least(), scale.greatest());
    }
    if (column.type() == ColumnType.NUMBER) {
      ParseHints hints = analysis.model().state().roles().hints();
      String unit = hints.of(column.name(), TimeReading.class).isPresent() ? ", in seconds" : "";
      return Scale.linear(column.name() + unit, scale.least(), scale.greatest());
    }
    Map<Double, String> names = new HashMap<>();
    for (int row : scale.commonest(NAMED_LEVELS).values()) {
      names.merge(scale.place(row), analysis.text(column, row), (one, other) -> "others");
    }
    return Scale.named(column.name(), scale.least(), scale.greatest(), names);
  }

  private void addPartialDependence(PartialDependence dependence, double[] allAnswers) {
    Column settings = dependence.settings();
    List<String> names = List.copyOf(dependence.curves().keySet());
    double[][] curves = dependence.curves().values().toArray(double[][]::new);
    String probability = names.size() == 1 ? "probability of " + names.get(0) : "probability";
    String title = analysis.hasClasses() ? probability : analysis.model().target();
    Scale answers = Scale.around(title, allAnswers);
    Chart chart =
        settings instanceof NumberColumn numbers
            ? curveChart(dependence.scale(), numbers.toArray(), answers, curves)
            : levelChart(settings, answers, curves);
    if (names.size() > 1) {
      names.forEach(name -> chart.key(Palette.of(names.indexOf(name)), name));
    }
    String caption = "The effect of " + settings.name();
    if (dependence.scale().column() instanceof CategoryColumn all
        && all.levels().size() > settings.size()) {
      caption += ", for its " + settings.size() + " commonest values";
    }
    boolean some =
        analysis.model() instanceof MondrianClassifier classifier
            && classifier.classes().size() > Math.max(2, names.size());
    page.figure(chart, caption + (some ? ", on the classes that it moves the most." : "."));
  }

  private Chart curveChart(AxisScale axis, double[] xs, Scale answers, double[][] curves) {
    Chart chart = new Chart(scale(analysis, axis), answers);
    for (int series = 0; series < curves.length; series++) {
      chart.line(xs, curves[series], Palette.of(series), false);
    }
    Arrays.stream(axis.cuts(CUTS)).forEach(chart::rug);
    return chart;
  }

  private Chart levelChart(Column levels, Scale answers, double[][] curves) {
    Map<Double, String> names = new HashMap<>();
    IntStream.range(0, levels.size())
        .forEach(i -> names.put((double) -i, analysis.text(levels, i)));
    Chart chart = new Chart(answers, Scale.named(levels.name(), 0.5 - levels.size(), 0.5, names));
    for (int series = 0; series < curves.length; series++) {
      double offset = 0.08 * (curves.length / 2.0 - 0.5 - series);
      for (int i = 0; i < curves[series].length; i++) {
        chart.mark(curves[series][i], -i + offset, Palette.of(series));
      }
    }
    return chart;
  }
}
