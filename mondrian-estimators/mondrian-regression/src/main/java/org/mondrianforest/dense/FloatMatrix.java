package org.mondrianforest.dense;

/** A view of an array of floats as a matrix. */
public record FloatMatrix(float[] values, Layout layout) {
  /** Views one row after another. */
  public static FloatMatrix of(float[] values, int offset, int rows, int columns) {
    return new FloatMatrix(values, Layout.of(offset, rows, columns));
  }

  public FloatMatrix transposed() {
    return new FloatMatrix(values, layout.transposed());
  }

  /** Adds a product to this, which must not be transposed or overlap its factors. */
  public void addProduct(FloatMatrix left, FloatMatrix right) {
    if (layout.isOneColumn()) {
      Arithmetic.FASTEST.addProduct(right.transposed(), left.transposed(), transposed());
    } else {
      Arithmetic.FASTEST.addProduct(left, right, this);
    }
  }
}
