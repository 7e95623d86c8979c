package org.mondrianforest.spark;

import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.mondrianforest.model.MondrianRegressor;
import org.mondrianforest.model.Trainer;

/** Trains a Mondrian forest of numbers on Spark. */
public final class MondrianForestRegressor
    extends MondrianEstimator<MondrianForestRegressor, MondrianForestRegressionModel> {
  private static final long serialVersionUID = 1;

  /** Creates an estimator with the default params. */
  public MondrianForestRegressor() {
    this(Identifiable.randomUID("mondrian"));
  }

  /** Creates an estimator with a given identifier. */
  public MondrianForestRegressor(String uid) {
    super(uid);
  }

  /** Returns a reader of saved estimators. */
  public static MLReader<MondrianForestRegressor> read() {
    return new DefaultParamsReader<>();
  }

  @Override
  Trainer<?> trainer() {
    return MondrianRegressor.builder();
  }

  @Override
  MondrianForestRegressionModel blankModel() {
    return new MondrianForestRegressionModel(uid());
  }
}
