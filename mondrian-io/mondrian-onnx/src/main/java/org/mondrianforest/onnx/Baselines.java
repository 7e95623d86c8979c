package org.mondrianforest.onnx;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.mondrianforest.baseline.Baseline;
import org.mondrianforest.baseline.Trend;
import org.mondrianforest.baseline.TrendCurve;
import org.mondrianforest.dataset.Vectors;

/** Puts a trend and an exposure back into the estimates, as {@link Baseline#restore} does. */
final class Baselines {
  private Baselines() {}

  static Tensor restore(Baseline baseline, Tensor estimates, Inputs inputs) {
    if (baseline.isNone()) {
      return estimates;
    }
    Tensor rate =
        baseline
            .trend()
            .map(trend -> withTrend(trend, estimates, inputs))
            .orElse(estimates)
            .atLeast(baseline.least());
    if (baseline.exposure().isEmpty()) {
      return rate;
    }
    Tensor exposure = inputs.numbers(baseline.exposure().get().column());
    return rate.times(exposure).finite().plus(exposure.isAtLeast(0).orNan());
  }

  private static Tensor withTrend(Trend trend, Tensor estimates, Inputs inputs) {
    List<TrendCurve> curves = new ArrayList<>(trend.curves().values());
    curves.add(trend.pooled());
    Tensor height =
        height(curves, seriesIndex(trend, inputs), inputs.numbers(trend.series().time()));
    return (trend.smoothing().multiplicative()
            ? estimates.times(height.atLeast(-Trend.MAX_LOG).atMost(Trend.MAX_LOG).apply("Exp"))
            : estimates.plus(height))
        .finite();
  }

  /** Returns the place of each row's series among those with a curve, or else their number. */
  private static Tensor seriesIndex(Trend trend, Inputs inputs) {
    List<List<Object>> series = List.copyOf(trend.curves().keySet());
    if (series.isEmpty()) {
      return inputs.zeros().toIndices();
    }
    // A series is numbered by its keys' indices, as digits. One more digit is for any other value.
    Tensor number = inputs.zeros();
    double[] numbers = new double[series.size()];
    List<Integer> keys = trend.series().keys();
    for (int i = 0; i < keys.size(); i++) {
      int key = i;
      List<Object> values = series.stream().map(name -> name.get(key)).toList();
      List<Object> distinct = ImmutableSet.copyOf(values).asList();
      Map<Object, Integer> digits = new HashMap<>();
      distinct.forEach(value -> digits.put(value, digits.size()));
      int base = distinct.size() + 1;
      Arrays.setAll(numbers, at -> numbers[at] * base + requireNonNull(digits.get(values.get(at))));
      Tensor digit =
          inputs.isCategory(keys.get(i))
              ? inputs
                  .levelIndex(keys.get(i), Lists.transform(distinct, Object::toString))
                  .toDoubles()
              : indexOf(
                  inputs.numbers(keys.get(i)),
                  distinct.stream().mapToDouble(Double.class::cast).toArray());
      number = number.times(base).plus(digit);
    }
    return indexOf(number, numbers).toIndices();
  }

  /** Returns each value's index among some distinct ones, or else their number. NaN may be one. */
  private static Tensor indexOf(Tensor values, double[] distinct) {
    int[] order =
        Vectors.sortByValue(
            IntStream.range(0, distinct.length).filter(i -> !Double.isNaN(distinct[i])), distinct);
    double[] sorted = Vectors.select(distinct, 1, order);
    Tensor place = BinarySearch.countBelow(values.orElse(0), List.of(sorted)).toIndices();
    Tensor found =
        place.lookUp(Doubles.concat(sorted, new double[] {Double.NaN})).isEqualTo(values);
    Tensor index =
        place.lookUp(
            Arrays.copyOf(Arrays.stream(order).asDoubleStream().toArray(), order.length + 1));
    int ofMissing =
        IntStream.range(0, distinct.length)
            .filter(i -> Double.isNaN(distinct[i]))
            .findAny()
            .orElse(distinct.length);
    Graph graph = values.graph();
    return found.choose(
        index, values.isPresent().choose(graph.vector(distinct.length), graph.vector(ofMissing)));
  }

  /** Returns the height of each row's curve at its time, as {@link TrendCurve} does. */
  private static Tensor height(List<TrendCurve> curves, Tensor curve, Tensor times) {
    Tensor first = curve.lookUp(curves, TrendCurve::first);
    Tensor last = curve.lookUp(curves, TrendCurve::last);
    Tensor span = last.minus(first);
    Tensor time = times.isPresent().choose(times, first.plus(span.over(2)));
    Tensor share =
        span.isAbove(0)
            .choose(time.minus(first).over(span).atLeast(0).atMost(1), times.graph().vector(1));
    Tensor steps = curve.lookUp(curves, each -> each.heights().length() - 1);
    Tensor place = share.times(steps);
    Tensor step = place.floor().atMost(steps.minus(1));
    double[] starts = new double[curves.size()];
    Arrays.setAll(starts, i -> i == 0 ? 0 : starts[i - 1] + curves.get(i - 1).heights().length());
    double[] heights = curves.stream().flatMapToDouble(each -> each.heights().stream()).toArray();
    Tensor at = curve.lookUp(starts).plus(step);
    Tensor low = at.toIndices().lookUp(heights);
    Tensor high = at.plus(1).toIndices().lookUp(heights);
    Tensor beyond = time.atMost(last.plus(span)).minus(last).atLeast(0);
    return low.plus(place.minus(step).times(high.minus(low)))
        .plus(beyond.times(curve.lookUp(curves, TrendCurve::slope)));
  }
}
