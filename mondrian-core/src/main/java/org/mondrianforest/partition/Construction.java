package org.mondrianforest.partition;

/** The two ways to draw a Mondrian process. They have one law, and use a seed differently. */
public enum Construction {
  /** The paper's Algorithm 1: two draws a node. The forests use it. */
  ALGORITHM_1,
  /** The supplement's function Φ: an exponential and a uniform for each node and dimension. */
  PHI;

  CutRule rule() {
    return this == PHI ? new Phi() : new AlgorithmOne();
  }
}
