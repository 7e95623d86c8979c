package org.mondrianforest.onnx;

/** A tree as it is written. A node is the number of a split, or the complement (~) of a leaf's. */
interface DecisionTree {
  int root();

  int leafCount();

  /** Returns the column that a split reads. */
  int feature(int split);

  /** Returns the greatest value on a split's left. */
  double threshold(int split);

  /** Returns a split's left (0) or right (1) node. */
  int child(int split, int side);

  /** Returns a leaf's values, in a new array. */
  double[] values(int leaf);

  /** Returns the output that a leaf's first value is added to. */
  default int firstOutput() {
    return 0;
  }
}
