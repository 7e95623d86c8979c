package org.mondrianforest.bench.theory;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mondrianforest.classification.Classifications;
import org.mondrianforest.classification.Classifier;
import org.mondrianforest.regression.Regressor;

/**
 * A regression function on the unit cube, seen at uniform points through Gaussian noise.
 *
 * @param dimensions d
 * @param function f
 * @param noise σ
 */
record Problem(int dimensions, ToDoubleFunction<double[]> function, double noise) {
  private static final int TEST_POINTS = 500;

  /** Some rows. */
  record Sample(double[][] x, double[] y) {}

  Sample draw(int rows, Random random) {
    return sample(rows, random, mean -> mean + noise * random.nextGaussian());
  }

  /** Draws rows of two classes. The function gives the probability of the second. */
  Sample drawClasses(int rows, Random random) {
    return sample(rows, random, probability -> random.nextDouble() < probability ? 1 : 0);
  }

  private Sample sample(int rows, Random random, DoubleUnaryOperator observe) {
    double[][] x = points(rows, 0, random);
    return new Sample(x, Arrays.stream(x).mapToDouble(function).map(observe).toArray());
  }

  private double[][] points(int count, double margin, Random random) {
    return Stream.generate(() -> random.doubles(dimensions, margin, 1 - margin).toArray())
        .limit(count)
        .toArray(double[][]::new);
  }

  /** Draws points of [ε, 1 − ε]^d, stratified along the first axis to reduce variance. */
  double[][] testPoints(double margin, Random random) {
    double[][] x = points(TEST_POINTS, margin, random);
    for (int i = 0; i < x.length; i++) {
      x[i][0] = margin + (1 - 2 * margin) * (i + random.nextDouble()) / x.length;
    }
    return x;
  }

  /** Returns the mean of (f̂ − f)² over some points. */
  double risk(Regressor estimate, double[][] x) {
    double[] answers = estimate.predict(x);
    return IntStream.range(0, x.length)
        .mapToDouble(i -> Math.pow(answers[i] - function.applyAsDouble(x[i]), 2))
        .average()
        .orElseThrow();
  }

  /** Returns the error above Bayes's: the mean of |2η − 1| where the two classifiers differ. */
  double excessRisk(Classifier classifier, double[][] x) {
    Classifications answers = classifier.predict(x);
    double[] etas = Arrays.stream(x).mapToDouble(function).toArray();
    IntPredicate agrees = i -> answers.label(i).equals("1") == (etas[i] >= 0.5);
    return IntStream.range(0, x.length)
        .mapToDouble(i -> agrees.test(i) ? 0 : Math.abs(2 * etas[i] - 1))
        .average()
        .orElseThrow();
  }
}
