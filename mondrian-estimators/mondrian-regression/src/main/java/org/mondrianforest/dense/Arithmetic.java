package org.mondrianforest.dense;

/**
 * Products of matrices. Each element gains its terms one at a time, in order, and each term is
 * rounded before it is added. So every implementation gives the same bits.
 */
// Frozen: saved models depend on these results.
public interface Arithmetic {
  /** Needs nothing but the language. */
  Arithmetic PLAIN = new PlainArithmetic();

  /** Uses the Vector API, if this Java has it turned on and can compile it well. */
  Arithmetic FASTEST = VectorModule.load().orElse(PLAIN);

  /** Adds the product of two matrices to a third, which must not be transposed or overlap them. */
  void addProduct(FloatMatrix left, FloatMatrix right, FloatMatrix sum);

  /** Does the same in double precision. */
  void addProduct(DoubleMatrix left, DoubleMatrix right, DoubleMatrix sum);
}
