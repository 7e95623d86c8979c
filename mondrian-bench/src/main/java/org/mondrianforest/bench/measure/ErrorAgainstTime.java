package org.mondrianforest.bench.measure;

import com.google.common.collect.Maps;
import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.Map;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.io.picture.Chart;
import org.mondrianforest.io.picture.Palette;
import org.mondrianforest.io.picture.Scale;

/** A chart of some models' errors against the time that they take to fit. */
public final class ErrorAgainstTime {
  /** One model. Its error is a ratio to CatBoost's. */
  public record Point(String name, boolean ours, double seconds, double error) {}

  private ErrorAgainstTime() {}

  /** Returns the chart as SVG. */
  public static String draw(List<Point> points) {
    double[] seconds = points.stream().mapToDouble(Point::seconds).toArray();
    double[] errors = points.stream().mapToDouble(Point::error).toArray();
    String title = "Seconds to fit, on one thread";
    Scale powers = Scale.logarithmic(title, 10, Doubles.min(seconds) / 3, Doubles.max(seconds) * 2);
    Map<Double, String> plain = Maps.toMap(powers.ticks().keySet(), NumberColumn::spell);
    Scale error =
        Scale.linear(
            "Error, where CatBoost's is 1", Doubles.min(errors) - 0.03, Doubles.max(errors) + 0.03);
    Chart chart = new Chart(new Scale(title, powers.position(), plain), error);
    for (Point point : points) {
      chart.mark(point.seconds(), point.error(), point.ours() ? Palette.of(0) : Palette.GREY);
      chart.label(point.seconds(), point.error(), point.name());
    }
    return chart.toSvg("Error against the time to fit").toString();
  }
}
