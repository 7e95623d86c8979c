package org.mondrianforest.model;

/** How a model is fitted. */
public enum Method {
  /**
   * The default: a forest that first learns where to cut, mixed with boosted trees, and a second
   * forest that corrects them.
   */
  AUTO,
  /** The paper's forest, on columns scaled by their range. */
  PLAIN,
  /** The paper's adaptive estimator: a mixture of two plain forests that STAR chooses. */
  STAR
}
