package org.mondrianforest.network;

import org.mondrianforest.dense.Elementwise;
import org.mondrianforest.dense.FloatMatrix;

/**
 * Takes a batch of rows through a {@link Network}, and keeps all that its gradient needs. For one
 * thread.
 */
// Frozen: saved models depend on these results.
public final class ForwardPass {
  public final int rows;

  /** One input's rows after another, which the caller sets. The next two are laid out alike. */
  public final float[] inputs;

  public final float[] sines;
  public final float[] cosines;
  public final Layer first;
  public final Layer second;

  private final Network.Shape shape;
  private final float[] turns;
  private final float[] features;

  /** Makes room for so many rows. */
  public ForwardPass(Network.Shape shape, int rows) {
    this.shape = shape;
    this.rows = rows;
    inputs = new float[shape.inputs() * rows];
    turns = new float[shape.sines() * rows];
    sines = new float[turns.length];
    cosines = new float[turns.length];
    features = new float[shape.features() * rows];
    first = new Layer(rows, shape.units());
    second = new Layer(rows, shape.units());
  }

  /** Returns what the first layer read, with a row for each row. */
  public FloatMatrix features() {
    return FloatMatrix.of(features, 0, shape.features(), rows).transposed();
  }

  public void run(float[] parameters) {
    for (int sine = 0; sine < shape.sines(); sine++) {
      int from = shape.inputOf(shape.inputs() + sine) * rows;
      float frequency = parameters[shape.frequencies() + sine];
      float phase = parameters[shape.phases() + sine];
      for (int row = 0; row < rows; row++) {
        turns[sine * rows + row] = frequency * inputs[from + row] + phase;
      }
    }
    Elementwise.sineAndCosine(turns, sines, cosines);
    System.arraycopy(inputs, 0, features, 0, inputs.length);
    System.arraycopy(sines, 0, features, inputs.length, sines.length);
    for (int feature = 0; feature < shape.features(); feature++) {
      float scale = parameters[shape.inputOf(feature)];
      for (int i = feature * rows; i < (feature + 1) * rows; i++) {
        features[i] *= scale;
      }
    }
    first.run(features(), parameters, shape.firstLayer());
    second.run(first.matrix(), parameters, shape.secondLayer());
  }
}
