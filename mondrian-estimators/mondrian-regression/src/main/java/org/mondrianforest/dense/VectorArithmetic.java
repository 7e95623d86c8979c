package org.mondrianforest.dense;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Products on vector instructions. The lanes run across the columns of the sum, so that no sum
 * changes its order. Vectors stay in registers only within one method and for one exact type, so
 * each precision has its own loop.
 *
 * <p>Only {@link VectorModule} may load this class. It is compiled apart, as javac always warns of
 * an incubator module.
 */
final class VectorArithmetic implements Arithmetic {
  /** Narrower vectors are no faster than plain loops. */
  private static final int MIN_BITS = 128;

  VectorArithmetic() {
    if (FloatVector.SPECIES_PREFERRED.vectorBitSize() < MIN_BITS) {
      throw new UnsupportedOperationException("the vectors are too narrow");
    }
  }

  @Override
  public void addProduct(FloatMatrix left, FloatMatrix right, FloatMatrix sum) {
    new OfFloats(left, right, sum).addAll();
  }

  @Override
  public void addProduct(DoubleMatrix left, DoubleMatrix right, DoubleMatrix sum) {
    new OfDoubles(left, right, sum).addAll();
  }

  /** The products of floats. */
  private static final class OfFloats extends Tiles {
    private static final VectorSpecies<Float> LANES = FloatVector.SPECIES_PREFERRED;
    private static final int WIDTH = 2 * LANES.length();

    private final float[] left;
    private final float[] right;
    private final float[] sum;
    private final float[] panel;
    private final float[] edge = new float[HEIGHT * WIDTH];

    OfFloats(FloatMatrix left, FloatMatrix right, FloatMatrix sum) {
      super(left.layout(), right.layout(), sum.layout(), WIDTH);
      this.left = left.values();
      this.right = right.values();
      this.sum = sum.values();
      panel = new float[Math.min(DEPTH, right.layout().rows()) * WIDTH];
    }

    @Override
    void pack(Layout part) {
      for (int k = 0; k < part.rows(); k++) {
        int at = part.at(k, 0);
        if (part.columnStride() == 1 && part.columns() == WIDTH) {
          FloatVector.fromArray(LANES, right, at).intoArray(panel, k * WIDTH);
          FloatVector.fromArray(LANES, right, at + WIDTH / 2)
              .intoArray(panel, k * WIDTH + WIDTH / 2);
        } else {
          for (int j = 0; j < part.columns(); j++) {
            panel[k * WIDTH + j] = right[at + j * part.columnStride()];
          }
        }
      }
    }

    @Override
    void addTile(int from, int depth, int height, int at, int width) {
      if (height == HEIGHT && width == WIDTH) {
        add(from, depth, height, sum, at, ofSum.rowStride());
      } else {
        copy(sum, at, edge, height, width, true);
        add(from, depth, height, edge, 0, WIDTH);
        copy(sum, at, edge, height, width, false);
      }
    }

    private void add(int from, int depth, int height, float[] tile, int at, int stride) {
      float[] factors = left;
      float[] packed = panel;
      int step = ofLeft.columnStride();
      int row1 = Math.min(1, height - 1) * ofLeft.rowStride();
      int row2 = Math.min(2, height - 1) * ofLeft.rowStride();
      int row3 = Math.min(3, height - 1) * ofLeft.rowStride();
      FloatVector low0 = FloatVector.fromArray(LANES, tile, at);
      FloatVector high0 = FloatVector.fromArray(LANES, tile, at + WIDTH / 2);
      FloatVector low1 = FloatVector.fromArray(LANES, tile, at + stride);
      FloatVector high1 = FloatVector.fromArray(LANES, tile, at + stride + WIDTH / 2);
      FloatVector low2 = FloatVector.fromArray(LANES, tile, at + 2 * stride);
      FloatVector high2 = FloatVector.fromArray(LANES, tile, at + 2 * stride + WIDTH / 2);
      FloatVector low3 = FloatVector.fromArray(LANES, tile, at + 3 * stride);
      FloatVector high3 = FloatVector.fromArray(LANES, tile, at + 3 * stride + WIDTH / 2);
      for (int k = 0, next = from; k < depth; k++, next += step) {
        FloatVector low = FloatVector.fromArray(LANES, packed, k * WIDTH);
        FloatVector high = FloatVector.fromArray(LANES, packed, k * WIDTH + WIDTH / 2);
        FloatVector factor = FloatVector.broadcast(LANES, factors[next]);
        low0 = low0.add(factor.mul(low));
        high0 = high0.add(factor.mul(high));
        factor = FloatVector.broadcast(LANES, factors[next + row1]);
        low1 = low1.add(factor.mul(low));
        high1 = high1.add(factor.mul(high));
        factor = FloatVector.broadcast(LANES, factors[next + row2]);
        low2 = low2.add(factor.mul(low));
        high2 = high2.add(factor.mul(high));
        factor = FloatVector.broadcast(LANES, factors[next + row3]);
        low3 = low3.add(factor.mul(low));
        high3 = high3.add(factor.mul(high));
      }
      low0.intoArray(tile, at);
      high0.intoArray(tile, at + WIDTH / 2);
      low1.intoArray(tile, at + stride);
      high1.intoArray(tile, at + stride + WIDTH / 2);
      low2.intoArray(tile, at + 2 * stride);
      high2.intoArray(tile, at + 2 * stride + WIDTH / 2);
      low3.intoArray(tile, at + 3 * stride);
      high3.intoArray(tile, at + 3 * stride + WIDTH / 2);
    }
  }

  /** The products of doubles. */
  private static final class OfDoubles extends Tiles {
    private static final VectorSpecies<Double> LANES = DoubleVector.SPECIES_PREFERRED;
    private static final int WIDTH = 2 * LANES.length();

    private final double[] left;
    private final double[] right;
    private final double[] sum;
    private final double[] panel;
    private final double[] edge = new double[HEIGHT * WIDTH];

    OfDoubles(DoubleMatrix left, DoubleMatrix right, DoubleMatrix sum) {
      super(left.layout(), right.layout(), sum.layout(), WIDTH);
      this.left = left.values();
      this.right = right.values();
      this.sum = sum.values();
      panel = new double[Math.min(DEPTH, right.layout().rows()) * WIDTH];
    }

    @Override
    void pack(Layout part) {
      for (int k = 0; k < part.rows(); k++) {
        int at = part.at(k, 0);
        if (part.columnStride() == 1 && part.columns() == WIDTH) {
          DoubleVector.fromArray(LANES, right, at).intoArray(panel, k * WIDTH);
          DoubleVector.fromArray(LANES, right, at + WIDTH / 2)
              .intoArray(panel, k * WIDTH + WIDTH / 2);
        } else {
          for (int j = 0; j < part.columns(); j++) {
            panel[k * WIDTH + j] = right[at + j * part.columnStride()];
          }
        }
      }
    }

    @Override
    void addTile(int from, int depth, int height, int at, int width) {
      if (height == HEIGHT && width == WIDTH) {
        add(from, depth, height, sum, at, ofSum.rowStride());
      } else {
        copy(sum, at, edge, height, width, true);
        add(from, depth, height, edge, 0, WIDTH);
        copy(sum, at, edge, height, width, false);
      }
    }

    private void add(int from, int depth, int height, double[] tile, int at, int stride) {
      double[] factors = left;
      double[] packed = panel;
      int step = ofLeft.columnStride();
      int row1 = Math.min(1, height - 1) * ofLeft.rowStride();
      int row2 = Math.min(2, height - 1) * ofLeft.rowStride();
      int row3 = Math.min(3, height - 1) * ofLeft.rowStride();
      DoubleVector low0 = DoubleVector.fromArray(LANES, tile, at);
      DoubleVector high0 = DoubleVector.fromArray(LANES, tile, at + WIDTH / 2);
      DoubleVector low1 = DoubleVector.fromArray(LANES, tile, at + stride);
      DoubleVector high1 = DoubleVector.fromArray(LANES, tile, at + stride + WIDTH / 2);
      DoubleVector low2 = DoubleVector.fromArray(LANES, tile, at + 2 * stride);
      DoubleVector high2 = DoubleVector.fromArray(LANES, tile, at + 2 * stride + WIDTH / 2);
      DoubleVector low3 = DoubleVector.fromArray(LANES, tile, at + 3 * stride);
      DoubleVector high3 = DoubleVector.fromArray(LANES, tile, at + 3 * stride + WIDTH / 2);
      for (int k = 0, next = from; k < depth; k++, next += step) {
        DoubleVector low = DoubleVector.fromArray(LANES, packed, k * WIDTH);
        DoubleVector high = DoubleVector.fromArray(LANES, packed, k * WIDTH + WIDTH / 2);
        DoubleVector factor = DoubleVector.broadcast(LANES, factors[next]);
        low0 = low0.add(factor.mul(low));
        high0 = high0.add(factor.mul(high));
        factor = DoubleVector.broadcast(LANES, factors[next + row1]);
        low1 = low1.add(factor.mul(low));
        high1 = high1.add(factor.mul(high));
        factor = DoubleVector.broadcast(LANES, factors[next + row2]);
        low2 = low2.add(factor.mul(low));
        high2 = high2.add(factor.mul(high));
        factor = DoubleVector.broadcast(LANES, factors[next + row3]);
        low3 = low3.add(factor.mul(low));
        high3 = high3.add(factor.mul(high));
      }
      low0.intoArray(tile, at);
      high0.intoArray(tile, at + WIDTH / 2);
      low1.intoArray(tile, at + stride);
      high1.intoArray(tile, at + stride + WIDTH / 2);
      low2.intoArray(tile, at + 2 * stride);
      high2.intoArray(tile, at + 2 * stride + WIDTH / 2);
      low3.intoArray(tile, at + 3 * stride);
      high3.intoArray(tile, at + 3 * stride + WIDTH / 2);
    }
  }
}
