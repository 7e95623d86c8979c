package org.mondrianforest.io.report;

import com.google.common.base.Ascii;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.mondrianforest.analysis.Analysis;
import org.mondrianforest.analysis.ExplainedRows;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.io.picture.Chart;
import org.mondrianforest.io.picture.Palette;
import org.mondrianforest.io.picture.Scale;
import org.mondrianforest.message.Words;
import org.mondrianforest.model.Task;

/** The summary of the Shapley values, and the worst rows with their explanations. */
final class ShapleyCharts {
  private static final int COLUMNS = 10;
  private static final int REASONS = 3;

  private final Analysis analysis;
  private final Page page;
  private final List<Column> inputs;
  private final String explained;

  ShapleyCharts(Analysis analysis, Page page) {
    this.analysis = analysis;
    this.page = page;
    inputs = analysis.rows().features().columns();
    explained =
        analysis.model().task() == Task.REGRESSION
            ? analysis.model().target()
            : "the probability of "
                + analysis.positive().map(label -> "“" + label + "”").orElse("the predicted class");
  }

  void addSummary() {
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
        chart.dot(
            rows.effect(columns[place], i),
            random.nextDouble(-0.25, 0.25) - place,
            colour(column, i),
            0.75);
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
            .formatted(Words.count(rows.rows().length, "row"), explained));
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
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("Actual", "Predicted", "What moved the answer most")));
    for (int i = 0; i < worst.rows().length; i++) {
      int index = i;
      int row = worst.rows()[i];
      String reasons =
          Arrays.stream(worst.largest(REASONS, effects -> Math.abs(effects[index])))
              .mapToObj(
                  column ->
                      "%s = %s (%s)"
                          .formatted(
                              inputs.get(column).name(),
                              shown(inputs.get(column), row),
                              signed(worst.effect(column, index))))
              .collect(Collectors.joining("; "));
      rows.add(List.of(shown(analysis.rows().target(), row), predicted(row), reasons));
    }
    page.add(Page.table(rows).set("class", "reasons"));
    page.aside(
        "The rows that it gets most wrong. In brackets is each column's effect on %s.  Check such rows for mistakes in the data."
            .formatted(explained));
  }

  private String predicted(int row) {
    Column answers = analysis.answers().column("prediction");
    if (answers instanceof NumberColumn numbers) {
      return Figures.brief(numbers.get(row));
    }
    return answers.text(row)
        + " ("
        + Figures.percent(
            ((NumberColumn) analysis.answers().column("p_" + answers.text(row))).get(row))
        + ")";
  }

  private String shown(Column column, int row) {
    return column.isMissing(row) ? "missing" : Ascii.truncate(analysis.text(column, row), 40, "…");
  }

  private static String signed(double effect) {
    String digits = Figures.brief(new BigDecimal(effect).round(new MathContext(2)).doubleValue());
    return effect > 0 ? "+" + digits : digits;
  }
}
