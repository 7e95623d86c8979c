package org.mondrianforest.dense;

/**
 * Products in plain loops. Rows are copied to arrays of their own, since only then does the JIT
 * vectorise a loop over two of them.
 */
final class PlainArithmetic implements Arithmetic {
  /** So many rows of the right factor stay in the cache. */
  private static final int DEPTH = 32;

  @Override
  public void addProduct(FloatMatrix left, FloatMatrix right, FloatMatrix sum) {
    Layout shape = sum.layout();
    shape.checkProduct(left.layout(), right.layout());
    float[][] panel = new float[Math.min(DEPTH, right.layout().rows())][shape.columns()];
    float[] sums = new float[shape.columns()];
    for (int from = 0; from < right.layout().rows(); from += DEPTH) {
      int depth = Math.min(DEPTH, right.layout().rows() - from);
      for (int k = 0; k < depth; k++) {
        for (int j = 0; j < sums.length; j++) {
          panel[k][j] = right.values()[right.layout().at(from + k, j)];
        }
      }
      for (int i = 0; i < shape.rows(); i++) {
        System.arraycopy(sum.values(), shape.at(i, 0), sums, 0, sums.length);
        for (int k = 0; k < depth; k++) {
          add(left.values()[left.layout().at(i, from + k)], panel[k], sums);
        }
        System.arraycopy(sums, 0, sum.values(), shape.at(i, 0), sums.length);
      }
    }
  }

  @Override
  public void addProduct(DoubleMatrix left, DoubleMatrix right, DoubleMatrix sum) {
    Layout shape = sum.layout();
    shape.checkProduct(left.layout(), right.layout());
    double[][] panel = new double[Math.min(DEPTH, right.layout().rows())][shape.columns()];
    double[] sums = new double[shape.columns()];
    for (int from = 0; from < right.layout().rows(); from += DEPTH) {
      int depth = Math.min(DEPTH, right.layout().rows() - from);
      for (int k = 0; k < depth; k++) {
        for (int j = 0; j < sums.length; j++) {
          panel[k][j] = right.values()[right.layout().at(from + k, j)];
        }
      }
      for (int i = 0; i < shape.rows(); i++) {
        System.arraycopy(sum.values(), shape.at(i, 0), sums, 0, sums.length);
        for (int k = 0; k < depth; k++) {
          add(left.values()[left.layout().at(i, from + k)], panel[k], sums);
        }
        System.arraycopy(sums, 0, sum.values(), shape.at(i, 0), sums.length);
      }
    }
  }

  private static void add(float factor, float[] row, float[] sums) {
    for (int j = 0; j < sums.length; j++) {
      sums[j] += factor * row[j];
    }
  }

  private static void add(double factor, double[] row, double[] sums) {
    for (int j = 0; j < sums.length; j++) {
      sums[j] += factor * row[j];
    }
  }
}
