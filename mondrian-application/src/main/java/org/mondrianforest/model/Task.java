package org.mondrianforest.model;

/** What a model predicts. */
public enum Task {
  /** A number. */
  REGRESSION,
  /** A label, with a probability for each class. */
  CLASSIFICATION
}
