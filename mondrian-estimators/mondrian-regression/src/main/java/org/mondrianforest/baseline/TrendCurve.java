package org.mondrianforest.baseline;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The level of one series, or its logarithm. It joins heights at evenly spaced times, and goes on
 * as a line after the last.
 *
 * @param first the first of those times
 * @param last the last of them
 * @param heights at least two
 * @param slope that of the line
 */
// Frozen: saved models depend on these results.
public record TrendCurve(double first, double last, ImmutableDoubleArray heights, double slope) {
  private static final int MAX_STEPS = 32;

  public TrendCurve {
    checkArgument(
        first <= last
            && Double.isFinite(last - first)
            && Double.isFinite(slope)
            && heights.length() >= 2
            && heights.stream().allMatch(Double::isFinite),
        "a trend is out of range");
  }

  /** Takes each height from the line that fits near its time. */
  static TrendCurve fit(Series series, Smoothing smoothing) {
    double span = series.last() - series.first();
    double halfLife = Math.max(smoothing.halfLife(), series.leastHalfLife());
    int steps = (int) Math.min(MAX_STEPS, 1 + 2 * span / halfLife);
    List<LocalLine> lines =
        IntStream.rangeClosed(0, steps)
            .mapToObj(
                step -> new LocalLine(series, smoothing, series.first() + span * step / steps))
            .toList();
    return new TrendCurve(
        series.first(),
        series.last(),
        ImmutableDoubleArray.copyOf(lines.stream().mapToDouble(LocalLine::height)),
        lines.get(steps).slope());
  }

  /** Returns the height at a time. The line goes no further than the series is long. */
  double at(double time) {
    int steps = heights.length() - 1;
    if (time >= last || first == last) {
      return heights.get(steps) + (time >= last ? slope * (Math.min(time, end()) - last) : 0);
    }
    double place =
        steps * (Double.isNaN(time) ? 0.5 : Math.max(0, (time - first) / (last - first)));
    int step = Math.min(steps - 1, (int) place);
    return heights.get(step) + (place - step) * (heights.get(step + 1) - heights.get(step));
  }

  /** Returns the time from which the height stays as it is. */
  public double end() {
    return last + (last - first);
  }
}
