package org.mondrianforest.analysis;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.rows.TargetEncoding;

/**
 * The mean answer of a model as one column is varied, and the others are left as they are in the
 * data.
 *
 * @param scale the column
 * @param settings the values that it was given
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
    Column settings =
        column instanceof NumberColumn
            ? NumberColumn.adopt(
                column.name(),
                column.type(),
                IntStream.rangeClosed(0, POINTS)
                    .mapToDouble(
                        i -> scale.least() + (scale.greatest() - scale.least()) / POINTS * i)
                    .map(x -> analysis.model().isStrict() ? Doubles.constrainToRange(x, 0, 1) : x)
                    .toArray(),
                Map.of())
            : column.select(Ints.toArray(scale.commonest(LEVELS).values()));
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
    IntStream.range(0, means.length)
        .boxed()
        .sorted(
            Comparator.comparingDouble(
                output -> Doubles.min(means[output]) - Doubles.max(means[output])))
        .limit(CURVES)
        .sorted()
        .forEach(
            output -> curves.put(names.get(names.size() - means.length + output), means[output]));
    return new PartialDependence(scale, settings, curves);
  }
}
