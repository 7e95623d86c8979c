package org.mondrianforest.bench.theory;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.mondrianforest.io.picture.Chart;
import org.mondrianforest.io.picture.Palette;
import org.mondrianforest.io.picture.Scale;

/**
 * Some curves on log-log axes. A dashed line has the paper's slope, and a bar is ±2 standard
 * errors.
 */
record Figure(String file, String title, String across, String up, List<Curve> curves) {
  String toSvg() {
    DoubleSummaryStatistics means =
        curves.stream().flatMapToDouble(curve -> Arrays.stream(curve.means())).summaryStatistics();
    DoubleSummaryStatistics sizes =
        curves.stream().flatMapToDouble(curve -> Arrays.stream(curve.sizes())).summaryStatistics();
    Chart chart =
        new Chart(
            Scale.logarithmic(across, 2, sizes.getMin(), sizes.getMax()),
            Scale.logarithmic(up, 10, means.getMin(), means.getMax()));
    for (int series = 0; series < curves.size(); series++) {
      draw(chart, curves.get(series), Palette.of(series));
    }
    return chart.toSvg(title).toString();
  }

  private static void draw(Chart chart, Curve curve, String colour) {
    double[] sizes = curve.sizes();
    double[] means = curve.means();
    chart.key(colour, curve.name());
    chart.line(sizes, means, colour, false);
    for (int i = 0; i < sizes.length; i++) {
      double reach = 2 * curve.errors()[i];
      if (reach > 0) {
        chart.dot(sizes[i], means[i], colour, 1);
        double low = Math.max(Double.MIN_NORMAL, means[i] - reach);
        chart.segment(sizes[i], low, sizes[i], means[i] + reach, colour);
      }
    }
    if (!Double.isNaN(curve.theory())) {
      double[] expected = new double[sizes.length];
      Arrays.setAll(expected, i -> means[0] * Math.pow(sizes[i] / sizes[0], curve.theory()));
      chart.line(sizes, expected, colour, true);
    }
  }
}
