package org.mondrianforest.io.report;

import com.google.common.base.Ascii;
import com.google.common.base.CaseFormat;
import com.google.common.collect.Streams;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.mondrianforest.analysis.Analysis;
import org.mondrianforest.analysis.ExplainedRows;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.io.picture.Chart;
import org.mondrianforest.io.picture.Palette;
import org.mondrianforest.io.picture.Scale;
import org.mondrianforest.message.Words;
import org.mondrianforest.naming.RowOrigin;

/** The summary of the Shapley values, and the worst rows with their explanations. */
record ShapleyCharts(Analysis analysis, Page page) {
  private static final int COLUMNS = 10;
  private static final int REASONS = 3;

  private String explained() {
    String ofClass =
        analysis.positive().map(label -> "“" + label + "”").orElse("the predicted class");
    return analysis.hasClasses() ? "the probability of " + ofClass : analysis.model().target();
  }

  void addSummary() {
    List<Column> inputs = analysis.rows().features().columns();
    ExplainedRows rows = ExplainedRows.typical(analysis);
    int[] columns = rows.largest(COLUMNS, effects -> Arrays.stream(effects).map(Math::abs).sum());
    Map<Double, String> names = new HashMap<>();
    DoubleStream.Builder effects = DoubleStream.builder().add(0);
    for (int place = 0; place < columns.length; place++) {
      names.put((double) -place, inputs.get(columns[place]).name());
      for (int i = 0; i < rows.rows().length; i++) {
        effects.add(rows.effect(columns[place], i));
      }
    }
    Chart chart =
        new Chart(
            Scale.around("effect on the answer", effects.build().toArray()),
            Scale.named("", 0.5 - columns.length, 0.5, names));
    chart.segment(0, -columns.length, 0, 1, Palette.GREY);
    Random random = new Random(0);
    for (int place = 0; place < columns.length; place++) {
      Column column = inputs.get(columns[place]).select(rows.rows());
      for (int i = 0; i < column.size(); i++) {
        double height = random.nextDouble(-0.25, 0.25) - place;
        chart.dot(rows.effect(columns[place], i), height, colour(column, i), 0.75);
      }
    }
    if (Arrays.stream(columns).anyMatch(column -> inputs.get(column) instanceof NumberColumn)) {
      chart.key(TreeChart.BANDS.get(0), "low value");
      chart.key(TreeChart.BANDS.get(TreeChart.BANDS.size() - 1), "high value");
      chart.key(Palette.GREY, "category or missing");
    }
    page.figure(
        chart,
        "Shapley values of %s. Each dot is how far one column moved %s for one row, from its mean over typical rows."
            .formatted(Words.count(rows.rows().length, "row"), explained()));
  }

  private static String colour(Column column, int row) {
    if (!(column instanceof NumberColumn numbers) || column.isMissing(row)) {
      return Palette.GREY;
    }
    double[] present =
        Arrays.stream(numbers.toArray())
            .filter(value -> !Double.isNaN(value))
            .distinct()
            .sorted()
            .toArray();
    double rank =
        Arrays.binarySearch(present, numbers.get(row)) / Math.max(1.0, present.length - 1);
    return TreeChart.BANDS.get(
        (int) Math.min(TreeChart.BANDS.size() - 1, rank * TreeChart.BANDS.size()));
  }

  void addWorstRows() {
    ExplainedRows worst = ExplainedRows.worst(analysis);
    if (worst.rows().length == 0) {
      return;
    }
    RowOrigin origin = analysis.rows().features().origin();
    String unit = CaseFormat.LOWER_CAMEL.to(CaseFormat.UPPER_CAMEL, origin.unit());
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        cells(
            unit,
            analysis.keys().map(Column::name),
            "Actual",
            "Predicted",
            "What moved the answer most"));
    for (int i = 0; i < worst.rows().length; i++) {
      int index = i;
      int row = worst.rows()[i];
      StringJoiner reasons = new StringJoiner("; ");
      for (int column : worst.largest(REASONS, effects -> Math.abs(effects[index]))) {
        Column input = analysis.rows().features().columns().get(column);
        String effect = signed(worst.effect(column, i));
        reasons.add(input.name() + " = " + shown(input, row) + " (" + effect + ")");
      }
      String line = Integer.toString(origin.numbers().applyAsInt(row));
      rows.add(
          cells(
              line,
              analysis.keys().map(keys -> keys.text(row)),
              shown(analysis.rows().target(), row),
              predicted(row),
              reasons.toString()));
    }
    page.add(Page.table(rows).set("class", "reasons"));
    page.aside(
        "The rows that it gets most wrong. In brackets is each column's effect on %s.  Check such rows for mistakes in the data."
            .formatted(explained()));
  }

  private static List<String> cells(String line, Optional<String> key, String... rest) {
    return Streams.concat(Stream.of(line), key.stream(), Stream.of(rest)).toList();
  }

  private String predicted(int row) {
    if (analysis.predicted() instanceof NumberColumn numbers) {
      return Figures.brief(numbers.get(row));
    }
    String label = analysis.predicted().text(row);
    return label + " (" + Figures.percent(analysis.probability(label, row)) + ")";
  }

  private String shown(Column column, int row) {
    return column.isMissing(row) ? "missing" : Ascii.truncate(analysis.text(column, row), 40, "…");
  }

  static String signed(double effect) {
    String digits = Figures.brief(new BigDecimal(effect).round(new MathContext(2)).doubleValue());
    return effect > 0 ? "+" + digits : digits;
  }
}
