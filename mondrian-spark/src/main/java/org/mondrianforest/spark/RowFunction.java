package org.mondrianforest.spark;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.Serializable;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.classification.Classes;
import org.mondrianforest.classification.Classifications;
import org.mondrianforest.dataset.SingleRow;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.MondrianClassifier;
import org.mondrianforest.prediction.ColumnPositions;
import org.mondrianforest.prediction.RowEstimator;
import org.mondrianforest.values.JavaRows;

/**
 * The function that {@code transform} applies to each row. It carries the broadcast, and not the
 * model.
 */
final class RowFunction implements Serializable {
  private static final long serialVersionUID = 1;

  private final Broadcast<SerializedModel> forest;
  private final @Nullable String vector;
  private final int columns;

  /** For each of the model's inputs, its place in a vector of all the training columns. */
  private final int[] places;

  private transient @Nullable Classes classes;

  RowFunction(Broadcast<SerializedModel> forest, Model model, @Nullable String vector) {
    this.forest = forest;
    this.vector = vector;
    ColumnPositions positions = model.runtime().positions();
    columns = positions.columns().size();
    places = positions.inputs().stream().mapToInt(positions.columns()::indexOf).toArray();
  }

  /**
   * Returns the estimates of a struct, which has the model's inputs in order, or just their vector.
   */
  double[] estimate(Row fields) {
    JavaRows rows = forest.value().rows();
    RowEstimator estimator = rows.estimator();
    SingleRow row =
        vector == null
            ? rows.ofFields(j -> InputColumns.value(fields.get(j)))
            : ofVector((Vector) fields.get(0), estimator);
    estimator.check(row);
    return estimator.estimate(row);
  }

  /** Returns a classifier's probability of each of its classes. */
  double[] probabilities(Row fields) {
    if (classes == null) {
      classes = ((MondrianClassifier) forest.value().shared()).classes();
    }
    return new Classifications(classes, estimate(fields)).probabilities(0);
  }

  private SingleRow ofVector(@Nullable Vector inputs, RowEstimator estimator) {
    SingleRow row = estimator.row();
    double[] dense = inputs == null ? null : inputs.toArray();
    boolean all = dense != null && dense.length == columns && columns > places.length;
    checkArgument(
        dense == null || all || dense.length == places.length,
        "the vectors of column '%s' must all have %s elements",
        vector,
        places.length);
    for (int j = 0; j < places.length; j++) {
      estimator.setElement(row, j, dense == null ? Double.NaN : dense[all ? places[j] : j]);
    }
    return row;
  }
}
