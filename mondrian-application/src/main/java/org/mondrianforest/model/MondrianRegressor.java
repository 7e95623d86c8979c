package org.mondrianforest.model;

import java.util.Optional;
import java.util.concurrent.Executor;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.TableSource;
import org.mondrianforest.prediction.ModelRuntime;
import org.mondrianforest.regression.Regressor;
import org.mondrianforest.score.RegressionScore;

/**
 * A model of a numeric column.
 *
 * <pre>{@code
 * MondrianRegressor model = MondrianRegressor.builder().fit(concrete, "compressive_strength");
 * double[] strengths = model.predict(newMixes);
 * }</pre>
 */
public final class MondrianRegressor extends Model implements Regressor {
  MondrianRegressor(ModelRuntime runtime) {
    super(runtime);
  }

  /** Returns a trainer with the default settings. */
  public static Trainer<MondrianRegressor> builder() {
    return new Trainer<>(MondrianRegressor.class, Optional.of(ColumnType.NUMBER));
  }

  @Override
  public int outputs() {
    return 1;
  }

  @Override
  public double[] predict(Table table) {
    return runtime().estimate(table);
  }

  /** Predicts rows of numbers, each of which is read as {@link #predict(double[])} reads it. */
  @Override
  public double[] predict(double[][] rows) {
    return predict(runtime().tableOf(rows));
  }

  /**
   * Predicts one row of numbers, in the order of {@link #columns} or of {@link #schema}. NaN is a
   * missing value, and a date is its seconds since 1970. In a column of categories a number is the
   * name of a level, so 3.0 is the level "3" and not the fourth. {@link #predictor} takes names and
   * dates as they are.
   */
  @Override
  public double predict(double[] row) {
    return predict(runtime().tableOf(row))[0];
  }

  @Override
  public RegressionScore evaluate(TableSource data) {
    return (RegressionScore) examine(data).score();
  }

  @Override
  public MondrianRegressor update(TableSource data) {
    return (MondrianRegressor) super.update(data);
  }

  @Override
  public MondrianRegressor merge(Model... others) {
    return (MondrianRegressor) super.merge(others);
  }

  @Override
  public MondrianRegressor forget(TableSource data) {
    return (MondrianRegressor) super.forget(data);
  }

  @Override
  public MondrianRegressor refit() {
    return (MondrianRegressor) super.refit();
  }

  @Override
  public MondrianRegressor withoutRows() {
    return (MondrianRegressor) super.withoutRows();
  }

  @Override
  public MondrianRegressor export() {
    return (MondrianRegressor) super.export();
  }

  @Override
  public MondrianRegressor withExecutor(Executor executor, int threads) {
    return (MondrianRegressor) super.withExecutor(executor, threads);
  }
}
