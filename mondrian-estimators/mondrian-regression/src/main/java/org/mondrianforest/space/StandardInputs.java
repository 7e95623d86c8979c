package org.mondrianforest.space;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.List;
import java.util.function.Function;
import org.mondrianforest.data.Table;
import org.mondrianforest.dataset.Folds;
import org.mondrianforest.dataset.SingleRow;
import org.mondrianforest.dense.DoubleMatrix;

/**
 * The inputs of a smooth stage: coordinates that are shifted and scaled to a spread of about 1.
 *
 * @param axes the coordinates
 * @param means what is taken from each
 * @param factors what each is then multiplied by
 */
// Frozen: saved models depend on these results.
public record StandardInputs(
    List<Axis> axes, ImmutableDoubleArray means, ImmutableDoubleArray factors) {
  private static final double MAX_FACTOR = 1000;

  public StandardInputs {
    axes = ImmutableList.copyOf(axes);
    checkArgument(
        means.length() == axes.size()
            && factors.length() == axes.size()
            && means.stream().allMatch(mean -> mean >= 0 && mean <= 1)
            && factors.stream().allMatch(factor -> factor > 0 && factor <= MAX_FACTOR),
        "the inputs are out of range");
  }

  public int size() {
    return axes.size();
  }

  /** Returns the inputs of a range of new rows, with a column for each row. */
  public DoubleMatrix of(Table features, int from, int to) {
    return standardised(axis -> axis.of(features, from, to), to - from);
  }

  /** Returns those of a single row. */
  public DoubleMatrix of(SingleRow row) {
    return standardised(
        axis -> new double[] {axis.coordinate().of(row, axis.column(), Folds.COUNT)}, 1);
  }

  /** Returns those of rows that a model holds, which are in these folds. */
  public DoubleMatrix ofTrainingRows(Table features, int[] folds) {
    return standardised(axis -> axis.ofTrainingRows(features, folds), folds.length);
  }

  private DoubleMatrix standardised(Function<Axis, double[]> coordinates, int rows) {
    DoubleMatrix inputs = DoubleMatrix.zeros(size(), rows);
    for (int j = 0; j < size(); j++) {
      double[] values = coordinates.apply(axes.get(j));
      for (int row = 0; row < rows; row++) {
        inputs.set(j, row, (values[row] - means.get(j)) * factors.get(j));
      }
    }
    return inputs;
  }
}
