package org.mondrianforest.online;

import com.google.common.math.Stats;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.mondrianforest.dataset.Vectors;

/**
 * Mixes forecasts by online regression with AdaGrad: linear for numbers, and for classes logistic
 * in the logarithms of the forecasts, with one weight for each forecast over all the classes.
 */
final class ForecastMixer {
  private static final int SIZE = DecayingForest.FORECASTS;

  /** The weights, and then the sums of their squared gradients. */
  static final int STATE = 2 * SIZE;

  private static final double RATE = 0.1;

  /** The sums fade, or a long stream could no longer move the weights. */
  private static final double MEMORY = 1 - 1.0 / 5000;

  private static final double FLOOR = 0.02;

  private final double[] state;

  ForecastMixer(double[] state) {
    this.state = state.clone();
  }

  static double[] evenState() {
    double[] state = new double[STATE];
    Arrays.fill(state, 0, SIZE, 1.0 / SIZE);
    return state;
  }

  double[] state() {
    return state.clone();
  }

  /**
   * Returns what is mixed, by forecast and answer. A class's is the logarithm of its forecast,
   * where class 0 has what the others leave. A number's is its forecast.
   */
  static double[] inputs(double[] forecasts, int classes) {
    if (classes == 0) {
      return forecasts;
    }
    int outputs = forecasts.length / SIZE;
    double[] inputs = new double[SIZE * classes];
    for (int i = 0; i < SIZE; i++) {
      double rest = 1;
      for (int label = 1; label < classes; label++) {
        double share = forecasts[i * outputs + label - 1];
        inputs[i * classes + label] = Math.log(Math.max(0, share) + FLOOR / classes);
        rest -= share;
      }
      inputs[i * classes] = Math.log(Math.max(0, rest) + FLOOR / classes);
    }
    return inputs;
  }

  /** Returns the probability of each class; or, where there are none, the number. */
  double[] mix(double[] inputs, int classes) {
    if (classes == 0) {
      // Weighting deviations from the mean keeps the weights summing to 1 at any target offset.
      double mean = Stats.meanOf(inputs);
      return new double[] {
        mean + IntStream.range(0, SIZE).mapToDouble(i -> state[i] * (inputs[i] - mean)).sum()
      };
    }
    double[] answer = new double[classes];
    for (int i = 0; i < SIZE; i++) {
      for (int label = 0; label < classes; label++) {
        answer[label] += state[i] * inputs[i * classes + label];
      }
    }
    double largest = Doubles.max(answer);
    double total = 0;
    for (int label = 0; label < classes; label++) {
      answer[label] = StrictMath.exp(Math.max(-30, answer[label] - largest));
      total += answer[label];
    }
    Vectors.divide(answer, total);
    return answer;
  }

  /** Moves the weights so that this answer would have been nearer to the target. */
  void learn(double[] inputs, int classes, double[] answer, double target) {
    double mean = classes == 0 ? Stats.meanOf(inputs) : 0;
    for (int i = 0; i < SIZE; i++) {
      double gradient =
          classes == 0
              ? (answer[0] - target) * (inputs[i] - mean)
              : -inputs[i * classes + (int) target];
      for (int label = 0; label < classes; label++) {
        gradient += answer[label] * inputs[i * classes + label];
      }
      double squares = MEMORY * state[SIZE + i] + gradient * gradient;
      if (squares > Double.MIN_NORMAL && Double.isFinite(squares) && classes != 1) {
        state[SIZE + i] = squares;
        state[i] -= RATE * gradient / Math.sqrt(squares);
      }
    }
  }
}
