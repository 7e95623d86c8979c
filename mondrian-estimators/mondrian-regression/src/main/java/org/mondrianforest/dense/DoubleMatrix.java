package org.mondrianforest.dense;

/** A view of an array of doubles as a matrix. */
public record DoubleMatrix(double[] values, Layout layout) {
  private static final int STRIP = 8;

  /** Views one row after another. */
  public static DoubleMatrix of(double[] values, int rows, int columns) {
    return new DoubleMatrix(values, Layout.of(0, rows, columns));
  }

  /** Returns a matrix of zeros. */
  public static DoubleMatrix zeros(int rows, int columns) {
    return of(new double[Math.multiplyExact(rows, columns)], rows, columns);
  }

  public int rows() {
    return layout.rows();
  }

  public int columns() {
    return layout.columns();
  }

  public double get(int row, int column) {
    return values[layout.at(row, column)];
  }

  public void set(int row, int column, double value) {
    values[layout.at(row, column)] = value;
  }

  public void add(int row, int column, double value) {
    values[layout.at(row, column)] += value;
  }

  /** Returns a view of a part that starts at some element. */
  public DoubleMatrix block(int row, int column, int height, int width) {
    return new DoubleMatrix(values, layout.block(row, column, height, width));
  }

  /** Returns a view of a range of rows. */
  public DoubleMatrix rows(int from, int to) {
    return block(from, 0, to - from, columns());
  }

  /** Sets each element to a multiple of another matrix's. This must not be transposed. */
  public void assign(DoubleMatrix other, double factor) {
    // Narrow strips keep the lines of a transposed matrix in the cache.
    int strip = other.layout.columnStride() == 1 ? columns() : STRIP;
    int step = other.layout.columnStride();
    for (int from = 0; from < columns(); from += strip) {
      int count = Math.min(strip, columns() - from);
      for (int row = 0; row < rows(); row++) {
        int source = other.layout.at(row, from);
        int target = layout.at(row, from);
        for (int j = 0; j < count; j++) {
          values[target + j] = factor * other.values[source + j * step];
        }
      }
    }
  }

  /** Multiplies each row by its own factor. */
  public void scaleRows(double[] factors) {
    for (int row = 0; row < rows(); row++) {
      for (int column = 0; column < columns(); column++) {
        set(row, column, factors[row] * get(row, column));
      }
    }
  }

  /** Returns a multiple of this in an array of its own, one row after another. */
  public DoubleMatrix scaled(double factor) {
    DoubleMatrix copy = zeros(rows(), columns());
    copy.assign(this, factor);
    return copy;
  }

  public DoubleMatrix times(DoubleMatrix right) {
    DoubleMatrix product = zeros(rows(), right.columns());
    product.addProduct(this, right);
    return product;
  }

  /** Returns the squared length of each column. */
  public double[] columnSquares() {
    double[] sums = new double[columns()];
    for (int row = 0; row < rows(); row++) {
      for (int column = 0; column < sums.length; column++) {
        sums[column] += get(row, column) * get(row, column);
      }
    }
    return sums;
  }

  public DoubleMatrix transposed() {
    return new DoubleMatrix(values, layout.transposed());
  }

  /** Adds a product to this, which must not be transposed or overlap its factors. */
  public void addProduct(DoubleMatrix left, DoubleMatrix right) {
    if (layout.isOneColumn()) {
      Arithmetic.FASTEST.addProduct(right.transposed(), left.transposed(), transposed());
    } else {
      Arithmetic.FASTEST.addProduct(left, right, this);
    }
  }
}
