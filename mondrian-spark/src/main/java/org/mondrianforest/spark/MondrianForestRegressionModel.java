package org.mondrianforest.spark;

import java.io.Reader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.mondrianforest.Internal;
import org.mondrianforest.io.ModelFiles;
import org.mondrianforest.model.MondrianRegressor;

/** A Mondrian forest of numbers, as a stage of a Spark pipeline. */
public final class MondrianForestRegressionModel
    extends MondrianModel<MondrianForestRegressionModel> {
  private static final long serialVersionUID = 1;

  /** For Spark's reader, which then gives it its forest. */
  @Internal
  public MondrianForestRegressionModel(String uid) {
    super(uid);
  }

  /** Wraps an ordinary model, which then reads the columns of its own names. */
  public static MondrianForestRegressionModel of(MondrianRegressor model) {
    return new MondrianForestRegressionModel(Identifiable.randomUID("mondrian")).adopt(model);
  }

  /** Returns a reader of saved models. */
  public static MLReader<MondrianForestRegressionModel> read() {
    return new Reader<>();
  }

  /** Returns the ordinary model, which {@link ModelFiles} can save. */
  @Override
  public MondrianRegressor toModel() {
    return (MondrianRegressor) super.toModel();
  }
}
