package org.mondrianforest.bench.theory;

import com.google.common.math.Stats;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.mondrianforest.random.RandomSource;

/**
 * A mean over seeded repeats at each of some sizes, with its standard error.
 *
 * @param name what was measured
 * @param theory the slope that the paper gives on log-log axes, or NaN
 */
record Curve(String name, double theory, double[] sizes, double[] means, double[] errors) {
  /** One repeat at one size. */
  @FunctionalInterface
  interface Repeat {
    double measure(int size, Random random);
  }

  static Curve measure(String name, double theory, int[] sizes, int repeats, Repeat repeat) {
    double[] means = new double[sizes.length];
    double[] errors = new double[sizes.length];
    for (int i = 0; i < sizes.length; i++) {
      int size = sizes[i];
      IntStream numbers = IntStream.range(0, repeats).parallel();
      Stats stats =
          Stats.of(numbers.mapToDouble(n -> repeat.measure(size, random(size, n))).toArray());
      means[i] = stats.mean();
      errors[i] = stats.sampleStandardDeviation() / Math.sqrt(repeats);
    }
    return new Curve(name, theory, Arrays.stream(sizes).asDoubleStream().toArray(), means, errors);
  }

  /** Returns a formula as a curve. */
  static Curve exact(String name, double[] sizes, DoubleUnaryOperator formula) {
    double[] values = Arrays.stream(sizes).map(formula).toArray();
    return new Curve(name, Double.NaN, sizes, values, new double[sizes.length]);
  }

  static Random random(int size, int repeat) {
    return new Random(RandomSource.seeded(size).root(repeat));
  }

  static int[] powersOfTwo(int first, int last) {
    return IntStream.rangeClosed(first, last).map(power -> 1 << power).toArray();
  }

  /** Returns the least-squares slope on log-log axes. */
  double slope() {
    return IntStream.range(0, sizes.length)
        .mapToDouble(i -> leverage(i) * Math.log(means[i]))
        .sum();
  }

  /** Returns the slope's standard error, from those of the means, which are independent. */
  double slopeError() {
    return Math.sqrt(
        IntStream.range(0, sizes.length)
            .mapToDouble(i -> Math.pow(leverage(i) * errors[i] / means[i], 2))
            .sum());
  }

  private double leverage(int i) {
    Stats logs = Stats.of(Arrays.stream(sizes).map(Math::log));
    return (Math.log(sizes[i]) - logs.mean()) / (logs.populationVariance() * sizes.length);
  }
}
