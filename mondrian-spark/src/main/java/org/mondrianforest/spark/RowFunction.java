package org.mondrianforest.spark;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Booleans;
import java.io.Serializable;
import java.util.stream.Stream;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.classification.Classes;
import org.mondrianforest.classification.Classifications;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Schema;
import org.mondrianforest.dataset.SingleRow;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.MondrianClassifier;
import org.mondrianforest.prediction.ColumnPositions;
import org.mondrianforest.prediction.RowEstimator;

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

  /** For each input, whether it is of categories. */
  private final boolean[] categories;

  private transient @Nullable Classes classes;

  RowFunction(Broadcast<SerializedModel> forest, Model model, @Nullable String vector) {
    this.forest = forest;
    this.vector = vector;
    ColumnPositions positions = model.runtime().positions();
    columns = positions.columns().size();
    places = positions.inputs().stream().mapToInt(positions.columns()::indexOf).toArray();
    Stream<ColumnType> types = model.schema().fields().stream().map(Schema.Field::type);
    categories = Booleans.toArray(types.map(ColumnType.CATEGORY::equals).toList());
  }

  /**
   * Returns the estimates of a struct, which has the model's inputs in order, or just their vector.
   */
  double[] estimate(Row fields) {
    RowEstimator estimator = forest.value().rows();
    SingleRow row = estimator.row();
    if (vector == null) {
      readFields(fields, estimator, row);
    } else {
      readVector((Vector) fields.get(0), estimator, row);
    }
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

  private void readFields(Row fields, RowEstimator estimator, SingleRow row) {
    for (int j = 0; j < places.length; j++) {
      Object value = fields.get(j);
      if (value instanceof String || value instanceof Boolean) {
        estimator.setCategory(row, j, value.toString());
      } else if (value == null || value instanceof Number || !categories[j]) {
        estimator.setNumber(row, j, InputColumns.number(value));
      } else {
        estimator.setCategory(
            row, j, NumberColumn.ofDates("date", InputColumns.number(value)).text(0));
      }
    }
  }

  private void readVector(@Nullable Vector inputs, RowEstimator estimator, SingleRow row) {
    double[] dense = inputs == null ? null : inputs.toArray();
    boolean all = dense != null && dense.length == columns && columns > places.length;
    checkArgument(
        dense == null || all || dense.length == places.length,
        "the vectors of column '%s' must all have %s elements",
        vector,
        places.length);
    for (int j = 0; j < places.length; j++) {
      estimator.setNumber(row, j, dense == null ? Double.NaN : dense[all ? places[j] : j]);
    }
  }
}
