package org.mondrianforest.io.report;

import com.google.common.collect.ImmutableList;
import com.google.common.math.Quantiles;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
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

/** The charts of a model's leading columns: their effects, and a partition of them. */
final class ColumnCharts {
  private static final int EFFECTS = 6;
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
    List<AxisScale> leading = analysis.leading(EFFECTS);
    if (leading.isEmpty()) {
      return;
    }
    page.heading("What the leading columns do");
    page.text(
        "p",
        "aside",
        "The mean prediction as one column is varied and the others stay as they are. Marks along"
            + " the bottom show where the model cuts: they crowd where it looks closely. These are"
            + " the model's habits, not proof of a cause.");
    leading.forEach(scale -> addEffect(PartialDependence.of(analysis, scale)));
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

  private void addEffect(PartialDependence effect) {
    Column settings = effect.settings();
    List<String> names = List.copyOf(effect.curves().keySet());
    String answer =
        !classes
            ? analysis.model().target()
            : names.size() == 1 ? "probability of " + names.get(0) : "probability";
    Scale answers =
        Scale.around(answer, Doubles.concat(effect.curves().values().toArray(double[][]::new)));
    Map<Double, String> levels =
        IntStream.range(0, settings.size())
            .boxed()
            .collect(Collectors.toMap(i -> (double) -i, settings::text));
    Chart chart =
        settings instanceof NumberColumn
            ? new Chart(scale(effect.scale()), answers)
            : new Chart(answers, Scale.named(settings.name(), 0.5 - settings.size(), 0.5, levels));
    effect
        .curves()
        .forEach(
            (name, means) -> {
              String colour = Palette.of(names.indexOf(name));
              if (names.size() > 1) {
                chart.key(colour, name);
              }
              if (settings instanceof NumberColumn numbers) {
                chart.line(numbers.toArray(), means, colour, false);
              } else {
                IntStream.range(0, means.length)
                    .forEach(
                        i ->
                            chart.mark(
                                means[i],
                                -i + 0.08 * (names.size() / 2.0 - 0.5 - names.indexOf(name)),
                                colour));
              }
            });
    if (settings instanceof NumberColumn) {
      Arrays.stream(effect.scale().cuts(CUTS)).forEach(chart::rug);
    }
    boolean some =
        analysis.model() instanceof MondrianClassifier classifier
            && classifier.classes().size() > Math.max(2, names.size());
    page.figure(
        chart,
        "The effect of "
            + settings.name()
            + (effect.scale().column() instanceof CategoryColumn all
                    && all.levels().size() > settings.size()
                ? ", for its " + settings.size() + " commonest values"
                : "")
            + (some ? ", on the classes that it moves the most." : "."));
  }

  private void addPartition(List<AxisScale> sides) {
    int[] rows = analysis.some(POINTS);
    Column target = analysis.rows().target();
    List<String> labels = classes ? Classes.of(target.asCategories().levels()).labels() : List.of();
    IntToDoubleFunction height =
        sides.size() == 2
            ? sides.get(1)::place
            : classes ? row -> labels.indexOf(target.text(row)) : ((NumberColumn) target)::get;
    double[] heights = Arrays.stream(rows).mapToDouble(height).toArray();
    Scale vertical =
        sides.size() == 2
            ? scale(sides.get(1))
            : !classes
                ? Scale.around(target.name(), heights)
                : Scale.named(
                    target.name(),
                    -0.5,
                    labels.size() - 0.5,
                    labels.stream()
                        .collect(
                            Collectors.toMap(
                                label -> (double) labels.indexOf(label), label -> label)));
    Chart chart = new Chart(scale(sides.get(0)), vertical);
    drawCuts(
        AxisScale.partition(
                sides, analysis.model().state().recipe().source(), CELLS / (3 - sides.size()))
            .root(),
        chart);
    IntFunction<String> colours = classes ? classColours(chart, labels) : bandColours(chart);
    Random jitter = new Random(0);
    for (int i = 0; i < rows.length; i++) {
      double x = sides.get(0).place(rows[i]) + shake(sides.get(0).column(), jitter);
      double y =
          heights[i]
              + (sides.size() == 2
                  ? shake(sides.get(1).column(), jitter)
                  : 5 * shake(target, jitter));
      if (chart.shows(x, y)) {
        chart.dot(x, y, colours.apply(rows[i]), 0.75);
      }
    }
    page.figure(
        chart,
        "The first cuts of one tree, drawn by the model's measure on "
            + (sides.size() == 2 ? "these two columns" : "this column")
            + " alone, with rows coloured by "
            + target.name()
            + ". The model's own trees cut all its columns, and much finer."
            + (sides.stream().anyMatch(side -> side.column() instanceof CategoryColumn)
                ? " The rows of a category are shaken apart."
                : ""));
  }

  private static double shake(Column column, Random random) {
    return column instanceof CategoryColumn ? random.nextDouble(-0.05, 0.05) : 0;
  }

  private static void drawCuts(Node node, Chart chart) {
    node.split()
        .ifPresent(
            split -> {
              Box cell = node.cell();
              if (split.dimension() == 1) {
                chart.segment(
                    cell.lower(0),
                    split.threshold(),
                    cell.upper(0),
                    split.threshold(),
                    Palette.GREY);
              } else {
                boolean flat = cell.dimensions() == 1;
                chart.segment(
                    split.threshold(),
                    flat ? -Double.MAX_VALUE : cell.lower(1),
                    split.threshold(),
                    flat ? Double.MAX_VALUE : cell.upper(1),
                    Palette.GREY);
              }
            });
    node.children().forEach(child -> drawCuts(child, chart));
  }

  private IntFunction<String> classColours(Chart chart, List<String> labels) {
    List<String> named = labels.subList(0, Math.min(labels.size(), Palette.SERIES.size()));
    named.forEach(label -> chart.key(Palette.of(named.indexOf(label)), label));
    if (named.size() < labels.size()) {
      chart.key(Palette.PALE, "others");
    }
    return row ->
        named.contains(analysis.rows().target().text(row))
            ? Palette.of(named.indexOf(analysis.rows().target().text(row)))
            : Palette.PALE;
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
