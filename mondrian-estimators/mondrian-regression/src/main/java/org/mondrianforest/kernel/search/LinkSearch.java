package org.mondrianforest.kernel.search;

import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.SquaredLoss;
import org.mondrianforest.kernel.Kernel;

/** Chooses how a kernel's scores become probabilities, by the log loss of left-out scores. */
public final class LinkSearch {
  private static final int HALVINGS = 14;
  private static final double MAX_SHARPNESS = 40;
  private static final double MAX_BIAS = 40;

  private LinkSearch() {}

  /**
   * The loss is convex, so its slope is bisected: in the sharpness, with the best bias for each.
   */
  public static Kernel.Link of(double[] scores, Targets actual) {
    DoubleFunction<Kernel.Link> withBias =
        sharpness ->
            new Kernel.Link(
                true,
                sharpness,
                actual.outputs() > 1
                    ? 0
                    : root(
                        -MAX_BIAS,
                        MAX_BIAS,
                        bias ->
                            slope(new Kernel.Link(true, sharpness, bias), scores, actual, i -> 1)));
    double mean = actual.outputs() > 1 ? 0 : SquaredLoss.mean(actual)[0];
    return withBias.apply(
        root(
            0,
            MAX_SHARPNESS,
            sharpness -> slope(withBias.apply(sharpness), scores, actual, i -> scores[i] - mean)));
  }

  /** Returns the slope of the loss, as each score moves at some rate. */
  private static double slope(
      Kernel.Link link, double[] scores, Targets actual, IntToDoubleFunction rate) {
    int outputs = actual.outputs();
    double[] estimates = scores.clone();
    link.apply(estimates, outputs);
    double slope = 0;
    for (int i = 0; i < scores.length; i++) {
      slope +=
          actual.weight(i / outputs)
              * (estimates[i] - actual.get(i / outputs, i % outputs))
              * rate.applyAsDouble(i);
    }
    return slope;
  }

  private static double root(double low, double high, DoubleUnaryOperator rising) {
    double middle = (low + high) / 2;
    double step = (high - low) / 4;
    for (int i = 0; i < HALVINGS; i++, step /= 2) {
      middle -= Math.signum(rising.applyAsDouble(middle)) * step;
    }
    return middle;
  }
}
