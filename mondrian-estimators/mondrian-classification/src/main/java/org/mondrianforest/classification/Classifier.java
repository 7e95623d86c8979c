package org.mondrianforest.classification;

import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;

/**
 * A fitted classifier. It can be shared between threads. To make one from a regressor of your own,
 * use {@link PlugInClassifier#of}; this interface is not for others to implement.
 */
public interface Classifier {
  /** Returns the input columns. */
  Schema schema();

  /** Returns the classes. */
  Classes classes();

  /**
   * Classifies a table's rows. Columns match by name, and others are ignored.
   *
   * @throws org.mondrianforest.DataException if a column is absent or of the wrong type
   */
  Classifications predict(Table table);

  /** Classifies rows of numbers, in the order of the schema. NaN is a missing value. */
  default Classifications predict(double[][] rows) {
    return predict(schema().tableOf(rows));
  }

  /** Returns the label of one row of numbers. */
  default String predict(double[] row) {
    return predict(schema().tableOf(row)).label(0);
  }
}
