package org.mondrianforest.io.report;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Maps;
import com.google.common.math.Quantiles;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.mondrianforest.analysis.Analysis;
import org.mondrianforest.analysis.AxisScale;
import org.mondrianforest.analysis.PartialDependence;
import org.mondrianforest.classification.Classes;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.io.picture.Chart;
import org.mondrianforest.io.picture.Palette;
import org.mondrianforest.io.picture.Scale;
import org.mondrianforest.model.MondrianClassifier;
import org.mondrianforest.model.Task;
import org.mondrianforest.partition.Box;
import org.mondrianforest.partition.Node;
import org.mondrianforest.random.RandomSource;

/** The charts of a model's most important columns: partial dependence, and a partition. */
final class ColumnCharts {
  private static final int LEADING_COLUMNS = 6;
  private static final int CUTS = 40;
  private static final int CELLS = 60;
  private static final int POINTS = 800;
  private static final int NAMED_LEVELS = 12;

  /** From low to high: a blue to an orange, which differ in lightness too. */
  private static final ImmutableList<String> BANDS =
      ImmutableList.of("#0072b2", "#56b4e9", "#e69f00", "#d55e00");

  private final Analysis analysis;
  private final Page page;
  private final boolean classes;

  ColumnCharts(Analysis analysis, Page page) {
    this.analysis = analysis;
    this.page = page;
    classes = analysis.model().task() == Task.CLASSIFICATION;
  }

  void add() {
    List<AxisScale> leading = analysis.leading(LEADING_COLUMNS);
    if (leading.isEmpty()) {
      return;
    }
    page.heading("What the leading columns do");
    page.aside(
        "The mean prediction as one column is varied and the others stay as they are. Marks along"
            + " the bottom show where the model cuts: they crowd where it looks closely. These are"
            + " the model's habits, not proof of a cause.");
    leading.forEach(scale -> addPartialDependence(PartialDependence.of(analysis, scale)));
    page.heading("One tree");
    addPartition(leading.subList(0, Math.min(2, leading.size())));
  }

  private static Scale scale(AxisScale scale) {
    Column column = scale.column();
    if (column.type() != ColumnType.CATEGORY) {
      return column.type() == ColumnType.DATE
          ? Scale.dates(column.name(), scale.least(), scale.greatest())
          : Scale.linear(column.name(), scale.least(), scale.greatest());
    }
    Map<Double, String> names = new HashMap<>();
    scale
        .commonest(NAMED_LEVELS)
        .forEach((level, row) -> names.merge(scale.place(row), level, (one, other) -> "others"));
    return Scale.named(column.name(), scale.least(), scale.greatest(), names);
  }

  private void addPartialDependence(PartialDependence dependence) {
    Column settings = dependence.settings();
    List<String> names = List.copyOf(dependence.curves().keySet());
    double[][] curves = dependence.curves().values().toArray(double[][]::new);
    String probability = names.size() == 1 ? "probability of " + names.get(0) : "probability";
    Scale answers =
        Scale.around(classes ? probability : analysis.model().target(), Doubles.concat(curves));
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

  private static Chart curveChart(AxisScale axis, double[] xs, Scale answers, double[][] curves) {
    Chart chart = new Chart(scale(axis), answers);
    for (int series = 0; series < curves.length; series++) {
      chart.line(xs, curves[series], Palette.of(series), false);
    }
    Arrays.stream(axis.cuts(CUTS)).forEach(chart::rug);
    return chart;
  }

  private static Chart levelChart(Column levels, Scale answers, double[][] curves) {
    Map<Double, String> names = new HashMap<>();
    IntStream.range(0, levels.size()).forEach(i -> names.put((double) -i, levels.text(i)));
    Chart chart = new Chart(answers, Scale.named(levels.name(), 0.5 - levels.size(), 0.5, names));
    for (int series = 0; series < curves.length; series++) {
      double offset = 0.08 * (curves.length / 2.0 - 0.5 - series);
      for (int i = 0; i < curves[series].length; i++) {
        chart.mark(curves[series][i], -i + offset, Palette.of(series));
      }
    }
    return chart;
  }

  private void addPartition(List<AxisScale> sides) {
    int[] rows = analysis.some(POINTS);
    Column target = analysis.rows().target();
    List<String> labels = classes ? Classes.of(target.asCategories().levels()).labels() : List.of();
    boolean two = sides.size() == 2;
    double[] heights;
    Scale vertical;
    if (two) {
      heights = Arrays.stream(rows).mapToDouble(sides.get(1)::place).toArray();
      vertical = scale(sides.get(1));
    } else if (classes) {
      heights = Arrays.stream(rows).mapToDouble(row -> labels.indexOf(target.text(row))).toArray();
      Map<Double, String> names = Maps.uniqueIndex(labels, label -> (double) labels.indexOf(label));
      vertical = Scale.named(target.name(), -0.5, labels.size() - 0.5, names);
    } else {
      heights = Arrays.stream(rows).mapToDouble(((NumberColumn) target)::get).toArray();
      vertical = Scale.around(target.name(), heights);
    }
    Chart chart = new Chart(scale(sides.get(0)), vertical);
    RandomSource source = analysis.model().state().recipe().source();
    drawCuts(AxisScale.partition(sides, source, two ? CELLS : CELLS / 2).root(), chart);
    IntFunction<String> colours = classes ? classColours(chart, labels) : bandColours(chart);
    Random random = new Random(0);
    for (int i = 0; i < rows.length; i++) {
      double x = sides.get(0).place(rows[i]) + jitter(sides.get(0).column(), random);
      double y =
          heights[i] + (two ? jitter(sides.get(1).column(), random) : 5 * jitter(target, random));
      if (chart.shows(x, y)) {
        chart.dot(x, y, colours.apply(rows[i]), 0.75);
      }
    }
    String template =
        "The first cuts of one tree, drawn by the model's measure on %s alone, with rows coloured"
            + " by %s. The model's own trees cut all its columns, and much finer.";
    String caption = template.formatted(two ? "these two columns" : "this column", target.name());
    boolean jittered = sides.stream().anyMatch(side -> side.column() instanceof CategoryColumn);
    page.figure(chart, caption + (jittered ? " The rows of a category are shaken apart." : ""));
  }

  private static double jitter(Column column, Random random) {
    return column instanceof CategoryColumn ? random.nextDouble(-0.05, 0.05) : 0;
  }

  private static void drawCuts(Node node, Chart chart) {
    if (node.split().isEmpty()) {
      return;
    }
    Box cell = node.cell();
    double at = node.split().get().threshold();
    if (node.split().get().dimension() == 1) {
      chart.segment(cell.lower(0), at, cell.upper(0), at, Palette.GREY);
    } else if (cell.dimensions() == 1) {
      chart.segment(at, -Double.MAX_VALUE, at, Double.MAX_VALUE, Palette.GREY);
    } else {
      chart.segment(at, cell.lower(1), at, cell.upper(1), Palette.GREY);
    }
    node.children().forEach(child -> drawCuts(child, chart));
  }

  private IntFunction<String> classColours(Chart chart, List<String> labels) {
    List<String> named = labels.subList(0, Math.min(labels.size(), Palette.SERIES.size()));
    named.forEach(label -> chart.key(Palette.of(named.indexOf(label)), label));
    if (named.size() < labels.size()) {
      chart.key(Palette.PALE, "others");
    }
    return row -> {
      int series = named.indexOf(analysis.rows().target().text(row));
      return series < 0 ? Palette.PALE : Palette.of(series);
    };
  }

  private IntFunction<String> bandColours(Chart chart) {
    NumberColumn target = (NumberColumn) analysis.rows().target();
    double[] tops =
        Doubles.toArray(
            Quantiles.quartiles().indexes(1, 2, 3, 4).compute(target.toArray()).values());
    for (int band = 0; band < tops.length; band++) {
      if (band == 0 || tops[band] > tops[band - 1]) {
        chart.key(BANDS.get(band), "≤ " + Figures.brief(tops[band]));
      }
    }
    return row ->
        BANDS.get((int) Arrays.stream(tops, 0, 3).filter(top -> top < target.get(row)).count());
  }
}
