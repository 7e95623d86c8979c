package org.mondrianforest.io.report;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Maps;
import com.google.common.math.Quantiles;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import org.mondrianforest.analysis.Analysis;
import org.mondrianforest.analysis.AxisScale;
import org.mondrianforest.classification.Classes;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.io.picture.Chart;
import org.mondrianforest.io.picture.Palette;
import org.mondrianforest.io.picture.Scale;
import org.mondrianforest.partition.Box;
import org.mondrianforest.partition.Node;
import org.mondrianforest.random.RandomSource;

/** The chart of one tree's cuts over the leading columns that have many values. */
record TreeChart(Analysis analysis, Page page) {
  private static final int CANDIDATES = 6;
  private static final int CELLS = 60;
  private static final int POINTS = 800;

  /** From low to high: a blue to an orange, which differ in lightness too. */
  static final ImmutableList<String> BANDS =
      ImmutableList.of("#0072b2", "#56b4e9", "#e69f00", "#d55e00");

  void add() {
    List<AxisScale> sides =
        analysis.leading(CANDIDATES).stream()
            .filter(side -> side.isCut() && side.hasManyValues())
            .limit(2)
            .toList();
    if (!sides.isEmpty()) {
      page.heading("One tree");
      addPartition(sides);
    }
  }

  private void addPartition(List<AxisScale> sides) {
    int[] rows = analysis.some(POINTS);
    Column target = analysis.rows().target();
    boolean classes = analysis.hasClasses();
    List<String> labels = classes ? Classes.of(target.asCategories().levels()).labels() : List.of();
    boolean two = sides.size() == 2;
    double[] heights;
    Scale vertical;
    if (two) {
      heights = Arrays.stream(rows).mapToDouble(sides.get(1)::place).toArray();
      vertical = ColumnCharts.scale(analysis, sides.get(1));
    } else if (classes) {
      heights = Arrays.stream(rows).mapToDouble(row -> labels.indexOf(target.text(row))).toArray();
      Map<Double, String> names = Maps.uniqueIndex(labels, label -> (double) labels.indexOf(label));
      vertical = Scale.named(target.name(), -0.5, labels.size() - 0.5, names);
    } else {
      heights = Arrays.stream(rows).mapToDouble(((NumberColumn) target)::get).toArray();
      vertical = Scale.around(target.name(), heights);
    }
    Chart chart = new Chart(ColumnCharts.scale(analysis, sides.get(0)), vertical);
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
