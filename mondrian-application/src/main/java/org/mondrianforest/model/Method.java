package org.mondrianforest.model;

/** How a model is fitted. */
public enum Method {
  /** The paper's forest, on columns scaled by their range. */
  PLAIN
}
