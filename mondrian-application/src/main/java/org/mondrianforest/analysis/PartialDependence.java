package org.mondrianforest.analysis;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.rows.TargetEncoding;

/**
 * The mean answer of a model as one column is varied, and the others are left as they are in the
 * data.
 *
 * @param scale the column
 * @param settings the values that it was given; categories come in order of their answers, from the
 *     highest
 * @param curves the mean answer at each: of the target, or of the classes that move the most, by
 *     name
 */
public record PartialDependence(AxisScale scale, Column settings, Map<String, double[]> curves) {
  private static final int ROWS = 200;
  private static final int POINTS = 40;
  private static final int LEVELS = 10;
  private static final int CURVES = 4;

  /** Computes the partial dependence on a column. */
  public static PartialDependence of(Analysis analysis, AxisScale scale) {
    Column column = scale.column();
    Column settings = settings(scale, analysis.model().isStrict());
    Table background = analysis.rows().features().select(analysis.some(ROWS));
    TargetEncoding encoding = analysis.model().state().encoding();
    double[][] means = new double[encoding.outputs()][settings.size()];
    for (int i = 0; i < settings.size(); i++) {
      int[] same = new int[background.rows()];
      Arrays.fill(same, i);
      Column fixed = settings.select(same);
      List<Column> inputs = new ArrayList<>(background.columns());
      inputs.replaceAll(other -> other.name().equals(column.name()) ? fixed : other);
      double[] estimates =
          analysis.model().runtime().estimateQuietly(background.withColumns(inputs));
      for (int at = 0; at < estimates.length; at++) {
        means[at % means.length][i] += estimates[at] / background.rows();
      }
    }
    List<String> names =
        encoding.labels().isEmpty() ? List.of(analysis.model().target()) : encoding.labels();
    Map<String, double[]> curves = new LinkedHashMap<>();
    double[] drops = new double[means.length];
    Arrays.setAll(drops, output -> Doubles.min(means[output]) - Doubles.max(means[output]));
    int[] widestFirst = Vectors.sortByValue(IntStream.range(0, means.length), drops);
    // Of two classes, the estimates are those of the second.
    if (analysis.positive().filter(names.get(0)::equals).isPresent()) {
      Arrays.setAll(means[0], i -> 1 - means[0][i]);
    }
    int[] order = IntStream.range(0, settings.size()).toArray();
    if (settings instanceof CategoryColumn) {
      order = Vectors.sortByValue(Arrays.stream(order), means[widestFirst[0]]);
      Ints.reverse(order);
    }
    for (int output : Arrays.stream(widestFirst).limit(CURVES).sorted().toArray()) {
      curves.put(
          analysis.positive().orElse(names.get(names.size() - means.length + output)),
          Vectors.select(means[output], 1, order));
    }
    return new PartialDependence(scale, settings.select(order), curves);
  }

  private static Column settings(AxisScale scale, boolean strict) {
    Column column = scale.column();
    if (column instanceof CategoryColumn) {
      return column.select(Ints.toArray(scale.commonest(LEVELS).values()));
    }
    double step = (scale.greatest() - scale.least()) / POINTS;
    double[] values = new double[POINTS + 1];
    for (int i = 0; i <= POINTS; i++) {
      double x = scale.least() + step * i;
      values[i] = strict ? Doubles.constrainToRange(x, 0, 1) : x;
    }
    return NumberColumn.adopt(column.name(), column.type(), values, Map.of());
  }
}
