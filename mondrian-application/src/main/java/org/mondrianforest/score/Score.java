package org.mondrianforest.score;

/** How well some labelled rows were predicted. Every mean is weighted by the rows' weights. */
public sealed interface Score permits RegressionScore, ClassificationScore {
  /** Returns the number of rows that were scored. */
  long rows();
}
