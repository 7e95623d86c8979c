package org.mondrianforest.dense;

/**
 * Descends on one group of parameters. Part of the group's mean second moment is added to each
 * one's own, so that a parameter whose gradient is only faint noise moves little.
 */
public final class Adam {
  private static final double FIRST_BETA = 0.8;
  private static final double SECOND_BETA = 0.95;

  private static final double SHARED = 0.3;

  public final double[] values;
  private final double[] first;
  private final double[] second;
  private final double decay;
  private double firstBias = 1;
  private double secondBias = 1;

  /** Starts the parameters at 0, towards which the decay draws them back. */
  public Adam(int size, double decay) {
    values = new double[size];
    first = new double[size];
    second = new double[size];
    this.decay = decay;
  }

  public void step(double[] gradient, double rate) {
    firstBias *= FIRST_BETA;
    secondBias *= SECOND_BETA;
    double shared = 0;
    for (int i = 0; i < values.length; i++) {
      first[i] += (1 - FIRST_BETA) * (gradient[i] - first[i]);
      second[i] += (1 - SECOND_BETA) * (gradient[i] * gradient[i] - second[i]);
      shared += SHARED * second[i] / values.length;
    }
    for (int i = 0; i < values.length && shared > 0; i++) {
      double size = Math.sqrt((second[i] + shared) / (1 - secondBias));
      values[i] -= rate * (first[i] / (1 - firstBias) / size + decay * values[i]);
    }
  }
}
