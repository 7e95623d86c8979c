package org.mondrianforest.network;

import org.mondrianforest.dense.FloatMatrix;

/**
 * The units of one layer, for a batch of rows. A unit gives z·(1 + z / √(4 + z²)) / 2 of its sum z.
 * That has the shape of a SiLU, and needs only operations that round alike everywhere.
 */
// Frozen: saved models depend on these results.
public final class Layer {

  /** One row's units after another. */
  public final float[] outputs;

  private final float[] sums;

  /** 1 / √(4 + z²). */
  private final float[] roots;

  private final int rows;
  private final int units;

  Layer(int rows, int units) {
    this.rows = rows;
    this.units = units;
    outputs = new float[rows * units];
    sums = new float[outputs.length];
    roots = new float[outputs.length];
  }

  public FloatMatrix matrix() {
    return FloatMatrix.of(outputs, 0, rows, units);
  }

  /**
   * Writes the weighted sums of some inputs, by the weights and biases at a place of the
   * parameters.
   */
  public static void weigh(FloatMatrix inputs, float[] parameters, int at, float[] sums) {
    int rows = inputs.layout().rows();
    int width = inputs.layout().columns();
    int units = sums.length / rows;
    for (int row = 0; row < rows; row++) {
      System.arraycopy(parameters, at + width * units, sums, row * units, units);
    }
    FloatMatrix.of(sums, 0, rows, units)
        .addProduct(inputs, FloatMatrix.of(parameters, at, width, units));
  }

  void run(FloatMatrix inputs, float[] parameters, int at) {
    weigh(inputs, parameters, at, sums);
    activate(sums, roots, outputs);
  }

  private static void activate(float[] sums, float[] roots, float[] outputs) {
    for (int i = 0; i < sums.length; i++) {
      roots[i] = 1 / (float) Math.sqrt(4 + sums[i] * sums[i]);
    }
    for (int i = 0; i < sums.length; i++) {
      outputs[i] = sums[i] * (0.5f + 0.5f * sums[i] * roots[i]);
    }
  }

  /** Turns slopes in the outputs into slopes in the sums. */
  public void carryBack(float[] slopes) {
    for (int i = 0; i < slopes.length; i++) {
      slopes[i] *= 0.5f + sums[i] * roots[i] * (0.5f + 2 * roots[i] * roots[i]);
    }
  }
}
