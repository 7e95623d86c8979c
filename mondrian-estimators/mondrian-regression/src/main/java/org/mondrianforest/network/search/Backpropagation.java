package org.mondrianforest.network.search;

import java.util.Arrays;
import org.mondrianforest.dense.Elementwise;
import org.mondrianforest.dense.FloatMatrix;
import org.mondrianforest.network.ForwardPass;
import org.mondrianforest.network.Layer;
import org.mondrianforest.network.Network;

/**
 * The gradient of a batch's loss. The parameters are a {@link Network}'s, and then its last
 * layer's. For one thread.
 */
final class Backpropagation {
  final ForwardPass pass;

  private final Network.Shape shape;
  private final int outputs;
  private final boolean classes;
  private final int rows;
  private final float[] scores;
  private final float[] bySecond;
  private final float[] byFirst;
  private final float[] byFeature;
  private final FloatMatrix ones;

  Backpropagation(Network.Shape shape, int outputs, boolean classes, int rows) {
    this.shape = shape;
    this.outputs = outputs;
    this.classes = classes;
    this.rows = rows;
    pass = new ForwardPass(shape, rows);
    scores = new float[rows * outputs];
    bySecond = new float[rows * shape.units()];
    byFirst = new float[bySecond.length];
    byFeature = new float[shape.features() * rows];
    ones = FloatMatrix.of(new float[rows], 0, 1, rows);
    Arrays.fill(ones.values(), 1);
  }

  /** Returns the estimates of the rows whose inputs the pass holds. */
  double[] estimates(float[] parameters) {
    pass.run(parameters);
    Layer.weigh(pass.second.matrix(), parameters, shape.size(), scores);
    double[] estimates = new double[scores.length];
    for (int i = 0; i < scores.length; i++) {
      estimates[i] = scores[i];
    }
    if (classes) {
      Elementwise.softmax(estimates, outputs);
    }
    return estimates;
  }

  /** Writes the gradient of the weighted sum of the log losses, or of half the squared errors. */
  void gradient(float[] parameters, double[] targets, double[] weights, float[] gradient) {
    double[] estimates = estimates(parameters);
    for (int i = 0; i < scores.length; i++) {
      // Numbers too small for a float to hold in full are slow on some processors.
      double error = estimates[i] - targets[i];
      scores[i] = Math.abs(error) < 1e-9 ? 0 : (float) (weights[i / outputs] * error);
    }
    Arrays.fill(gradient, 0);
    int units = shape.units();
    FloatMatrix slopes = FloatMatrix.of(scores, 0, rows, outputs);
    addLayer(pass.second.matrix(), slopes, gradient, shape.size());
    slopes =
        carryBack(
            slopes,
            FloatMatrix.of(parameters, shape.size(), units, outputs),
            pass.second,
            bySecond);
    addLayer(pass.first.matrix(), slopes, gradient, shape.secondLayer());
    slopes =
        carryBack(
            slopes,
            FloatMatrix.of(parameters, shape.secondLayer(), units, units),
            pass.first,
            byFirst);
    addLayer(pass.features(), slopes, gradient, shape.firstLayer());
    Arrays.fill(byFeature, 0);
    FloatMatrix.of(byFeature, 0, shape.features(), rows)
        .addProduct(
            FloatMatrix.of(parameters, shape.firstLayer(), shape.features(), units),
            slopes.transposed());
    addFeatures(parameters, gradient);
  }

  private void addLayer(FloatMatrix inputs, FloatMatrix slopes, float[] gradient, int at) {
    int width = inputs.layout().columns();
    int units = slopes.layout().columns();
    FloatMatrix.of(gradient, at, width, units).addProduct(inputs.transposed(), slopes);
    FloatMatrix.of(gradient, at + width * units, 1, units).addProduct(ones, slopes);
  }

  private FloatMatrix carryBack(
      FloatMatrix slopes, FloatMatrix weights, Layer below, float[] into) {
    Arrays.fill(into, 0);
    FloatMatrix result = FloatMatrix.of(into, 0, rows, shape.units());
    result.addProduct(slopes, weights.transposed());
    below.carryBack(into);
    return result;
  }

  private void addFeatures(float[] parameters, float[] gradient) {
    for (int input = 0; input < shape.inputs(); input++) {
      float sum = 0;
      for (int i = input * rows; i < (input + 1) * rows; i++) {
        sum += byFeature[i] * pass.inputs[i];
      }
      gradient[input] = sum;
    }
    for (int sine = 0; sine < shape.sines(); sine++) {
      int input = shape.inputOf(shape.inputs() + sine);
      float byScale = 0;
      float byPhase = 0;
      float byFrequency = 0;
      for (int row = 0; row < rows; row++) {
        float slope = byFeature[(shape.inputs() + sine) * rows + row];
        float byAngle = slope * pass.cosines[sine * rows + row];
        byScale += slope * pass.sines[sine * rows + row];
        byPhase += byAngle;
        byFrequency += byAngle * pass.inputs[input * rows + row];
      }
      float factor = (float) (2 * Math.PI) * parameters[input];
      gradient[input] += byScale;
      gradient[shape.phases() + sine] = factor * byPhase;
      gradient[shape.frequencies() + sine] = factor * byFrequency;
    }
  }
}
