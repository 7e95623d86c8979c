package org.mondrianforest.spark;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.mondrianforest.model.MondrianClassifier;
import org.mondrianforest.model.Trainer;

/** Trains a Mondrian forest of classes on Spark. */
public final class MondrianForestClassifier
    extends MondrianEstimator<MondrianForestClassifier, MondrianForestClassificationModel>
    implements ProbabilityParams {
  private static final long serialVersionUID = 1;

  /** Creates an estimator with the default params. */
  public MondrianForestClassifier() {
    this(Identifiable.randomUID("mondrian"));
  }

  /** Creates an estimator with a given identifier. */
  public MondrianForestClassifier(String uid) {
    super(uid);
    setProbabilityDefaults();
  }

  /** Returns a reader of saved estimators. */
  public static MLReader<MondrianForestClassifier> read() {
    return new DefaultParamsReader<>();
  }

  /** Names the column of class probabilities. */
  @CanIgnoreReturnValue
  public MondrianForestClassifier setProbabilityCol(String name) {
    return with(probabilityCol(), name);
  }

  /** Names the column in which Spark's evaluators find the probabilities. */
  @CanIgnoreReturnValue
  public MondrianForestClassifier setRawPredictionCol(String name) {
    return with(rawPredictionCol(), name);
  }

  @Override
  Trainer<?> trainer() {
    return MondrianClassifier.builder();
  }

  @Override
  MondrianForestClassificationModel blankModel() {
    return new MondrianForestClassificationModel(uid());
  }
}
