package org.mondrianforest.network.search;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.mondrianforest.network.Network;

/**
 * Adam with weight decay, on the parameters of one network and its last layer, and their running
 * mean. For one thread.
 */
final class Descent {
  private static final float RATE = 0.024f;
  private static final float DECAY = 0.1f;
  private static final float SCALE_DECAY = 0.05f;

  /** The scales and the sines learn so many times as fast. */
  private static final float INPUT_RATE = 4;

  /** The spread of the first frequencies, in radians. */
  private static final double FREQUENCY = 2;

  private static final float FIRST_BETA = 0.9f;
  private static final float SECOND_BETA = 0.95f;
  private static final float EPSILON = 1e-14f;

  final float[] values;
  final float[] means;
  private final float[] first;
  private final float[] second;
  private final float[] rates;
  private final float[] decays;
  private float firstBias = 1;
  private float secondBias = 1;

  Descent(Network.Shape shape, int outputs, SplittableRandom random) {
    int units = shape.units();
    values = new float[shape.size() + (units + 1) * outputs];
    first = new float[values.length];
    second = new float[values.length];
    rates = new float[values.length];
    decays = new float[values.length];
    Arrays.fill(values, 0, shape.inputs(), 1);
    draw(shape.frequencies(), shape.sines(), FREQUENCY / (2 * Math.PI), random);
    draw(shape.phases(), shape.sines(), 0.5, random);
    draw(
        shape.firstLayer(),
        (shape.features() + 1) * units,
        1 / Math.sqrt(shape.features()),
        random);
    draw(shape.secondLayer(), (units + 1) * units, 1 / Math.sqrt(units), random);
    Arrays.fill(rates, RATE);
    Arrays.fill(rates, 0, shape.inputs(), RATE * INPUT_RATE);
    // The sines' angles are in turns.
    Arrays.fill(
        rates, shape.inputs(), shape.firstLayer(), RATE * INPUT_RATE / (float) (2 * Math.PI));
    Arrays.fill(decays, 0, shape.inputs(), RATE * SCALE_DECAY);
    Arrays.fill(decays, shape.firstLayer(), values.length, RATE * DECAY);
    means = values.clone();
  }

  /** Draws some parameters evenly, with a mean of 0 and this standard deviation. */
  private void draw(int from, int count, double spread, SplittableRandom random) {
    for (int i = from; i < from + count; i++) {
      values[i] = (float) ((2 * random.nextDouble() - 1) * Math.sqrt(3) * spread);
    }
  }

  /** Takes a share of a full step, and moves the means by a share of the way to the new values. */
  void step(float[] gradient, float share, float averaging) {
    firstBias *= FIRST_BETA;
    secondBias *= SECOND_BETA;
    float factor = share * (float) Math.sqrt(1 - secondBias) / (1 - firstBias);
    // Each loop is short, or the JIT would not vectorise it.
    for (int i = 0; i < gradient.length; i++) {
      first[i] += (1 - FIRST_BETA) * (gradient[i] - first[i]);
    }
    for (int i = 0; i < gradient.length; i++) {
      second[i] += (1 - SECOND_BETA) * (gradient[i] * gradient[i] + EPSILON - second[i]);
    }
    for (int i = 0; i < gradient.length; i++) {
      gradient[i] = factor * rates[i] * first[i] / (float) Math.sqrt(second[i]);
    }
    for (int i = 0; i < gradient.length; i++) {
      values[i] -= gradient[i] + share * decays[i] * values[i];
    }
    for (int i = 0; i < gradient.length; i++) {
      means[i] += averaging * (values[i] - means[i]);
    }
  }
}
