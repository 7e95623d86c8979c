package org.mondrianforest.model;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.DataException;
import org.mondrianforest.conformal.Uncertainty;
import org.mondrianforest.dataset.SingleRow;
import org.mondrianforest.prediction.ModelRuntime;
import org.mondrianforest.prediction.RowEstimator;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.rows.TargetEncoding;
import org.mondrianforest.values.JavaRows;

/**
 * Answers single rows quickly, as a service needs. Its answers never change, it takes no lock, and
 * any number of threads may share it.
 *
 * <pre>{@code
 * Predictor predictor = model.predictor();
 * String species = predictor.predict(Map.of("island", "Dream", "bill_length_mm", 49.5)).label();
 * }</pre>
 *
 * <p>A value may be a {@link Number}, a string that is spelled as in a file, a {@link Boolean}, an
 * enum, a {@code java.time} value, or null if it is missing. A name matches a column exactly, or
 * else by its letters and digits, so {@code billLengthMm} is {@code bill_length_mm}. Names that
 * match no input are ignored.
 */
public final class Predictor {
  private final TargetEncoding encoding;
  private final RowEstimator estimator;
  private final JavaRows rows;
  private final Supplier<Uncertainty> uncertainty;

  Predictor(ModelRuntime model) {
    encoding = model.state().encoding();
    estimator = model.forRows();
    rows = new JavaRows(model.state(), estimator);
    uncertainty = prepare(model);
  }

  /** Prepares the intervals, on a row of missing values, so that no request waits for that. */
  private Supplier<Uncertainty> prepare(ModelRuntime model) {
    Uncertainty errors = model.uncertainty();
    try {
      errors.prepare();
    } catch (DataException refusal) {
      return () -> {
        throw DataException.of("%s", DataException.messageOf(refusal));
      };
    }
    SingleRow row = estimator.row();
    Recipe recipe = model.state().recipe();
    for (int column = 0; column < recipe.schema().fields().size(); column++) {
      boolean needed =
          recipe.strict()
              || model
                  .state()
                  .roles()
                  .rules()
                  .columns()
                  .isExposure(recipe.schema().fields().get(column).name());
      estimator.setNumber(row, column, needed ? 0.5 : Double.NaN);
    }
    SingleRow.Saved inputs = row.save();
    double[] estimates = estimator.estimate(row);
    for (boolean widened : new boolean[] {false, true}) {
      Prediction answer = new Prediction(encoding, estimates, inputs, widened, () -> errors);
      requireNonNull(encoding.labels().isEmpty() ? answer.interval(0.5) : answer.labels(0.5));
    }
    return () -> errors;
  }

  /**
   * Predicts a row that is given as a map from the name of each input to its value.
   *
   * @throws DataException naming a key that is absent, or a value of the wrong type
   */
  public Prediction predict(Map<String, ? extends @Nullable Object> row) {
    return predict(rows.inputs(row));
  }

  /**
   * Predicts a row that is given as a record with a component for each input.
   *
   * @throws DataException naming a component that is absent, or a value of the wrong type
   */
  public Prediction predict(Record row) {
    return predict(rows.inputs(row));
  }

  private Prediction predict(SingleRow row) {
    boolean widened = estimator.check(row);
    return new Prediction(encoding, estimator.estimate(row), row.save(), widened, uncertainty);
  }

  /**
   * Returns how many unusual rows it has been given so far. The first of each kind is also logged.
   */
  public UnusualRows unusualRows() {
    return new UnusualRows(estimator);
  }
}
