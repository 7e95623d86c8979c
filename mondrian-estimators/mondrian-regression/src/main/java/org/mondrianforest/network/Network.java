package org.mondrianforest.network;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.dense.DoubleMatrix;

/**
 * A network without its last layer. Each input has a scale, and some also three sines of their own.
 * Two layers of units follow. Immutable.
 *
 * <p>Its parameters lie in one array: the scales, the sines' frequencies, their phases, and then
 * each layer, as a row of weights for each of its inputs and a row of biases.
 */
public final class Network {
  /** How many sines a periodic input has. */
  private static final int SINES = 3;

  private static final int BLOCK = 128;
  private static final float MAX_PARAMETER = 1e6f;

  /**
   * The sizes of a network, which give the places of its parameters.
   *
   * @param inputs how many it reads
   * @param periodic those that have sines
   * @param units the width of a layer
   */
  public record Shape(int inputs, ImmutableIntArray periodic, int units) {
    private static final int MAX_SIZE = 1024;

    public Shape {
      checkArgument(
          inputs >= 1
              && units >= 1
              && Math.max(inputs, units) <= MAX_SIZE
              && periodic.length() <= inputs
              && periodic.stream().allMatch(input -> input >= 0 && input < inputs),
          "the network's shape is out of range");
    }

    public int sines() {
      return SINES * periodic.length();
    }

    /** Returns the number of the first layer's inputs: the network's own, and then the sines. */
    public int features() {
      return inputs + sines();
    }

    /** Returns the input that a feature is made from. */
    public int inputOf(int feature) {
      return feature < inputs ? feature : periodic.get((feature - inputs) / SINES);
    }

    public int frequencies() {
      return inputs;
    }

    public int phases() {
      return inputs + sines();
    }

    public int firstLayer() {
      return inputs + 2 * sines();
    }

    public int secondLayer() {
      return firstLayer() + (features() + 1) * units;
    }

    public int size() {
      return secondLayer() + (units + 1) * units;
    }
  }

  private final Shape shape;
  private final float[] parameters;

  /** Copies as many parameters as the shape has. */
  public Network(Shape shape, float[] parameters) {
    this.shape = shape;
    this.parameters = Arrays.copyOf(parameters, shape.size());
    checkArgument(isInRange(this.parameters), "the network's weights are out of range");
  }

  /** Tells whether some parameters can be a network's. */
  public static boolean isInRange(float[] parameters) {
    return IntStream.range(0, parameters.length)
        .allMatch(i -> Math.abs(parameters[i]) < MAX_PARAMETER);
  }

  public Shape shape() {
    return shape;
  }

  public ImmutableDoubleArray parameters() {
    return ImmutableDoubleArray.copyOf(
        IntStream.range(0, parameters.length).mapToDouble(i -> parameters[i]));
  }

  /**
   * Takes a column of inputs for each row, and returns a row of the second layer's units, and then
   * a 1.
   */
  public DoubleMatrix units(DoubleMatrix inputs) {
    int rows = inputs.columns();
    int width = shape.units;
    DoubleMatrix units = DoubleMatrix.zeros(rows, width + 1);
    ForwardPass pass = new ForwardPass(shape, Math.min(rows, BLOCK));
    for (int from = 0; from < rows; from += BLOCK) {
      int count = Math.min(BLOCK, rows - from);
      for (int j = 0; j < shape.inputs; j++) {
        for (int row = 0; row < count; row++) {
          pass.inputs[j * pass.rows + row] = (float) inputs.get(j, from + row);
        }
      }
      pass.run(parameters);
      for (int row = 0; row < count; row++) {
        for (int unit = 0; unit < width; unit++) {
          units.set(from + row, unit, pass.second.outputs[row * width + unit]);
        }
        units.set(from + row, width, 1);
      }
    }
    return units;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Network network
        && shape.equals(network.shape)
        && Arrays.equals(parameters, network.parameters);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(parameters);
  }
}
