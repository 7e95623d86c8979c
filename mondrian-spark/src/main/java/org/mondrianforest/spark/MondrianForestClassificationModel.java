package org.mondrianforest.spark;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.Reader;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.mondrianforest.Internal;
import org.mondrianforest.io.ModelFiles;
import org.mondrianforest.model.MondrianClassifier;

/** A Mondrian forest of classes, as a stage of a Spark pipeline. */
public final class MondrianForestClassificationModel
    extends MondrianModel<MondrianForestClassificationModel> implements ProbabilityParams {
  private static final long serialVersionUID = 1;

  /** For Spark's reader, which then gives it its forest. */
  @Internal
  public MondrianForestClassificationModel(String uid) {
    super(uid);
    setProbabilityDefaults();
  }

  /** Wraps an ordinary model, which then reads the columns of its own names. */
  public static MondrianForestClassificationModel of(MondrianClassifier model) {
    return new MondrianForestClassificationModel(Identifiable.randomUID("mondrian")).adopt(model);
  }

  /** Returns a reader of saved models. */
  public static MLReader<MondrianForestClassificationModel> read() {
    return new Reader<>();
  }

  /** Names the column of class probabilities. */
  @CanIgnoreReturnValue
  public MondrianForestClassificationModel setProbabilityCol(String name) {
    set(probabilityCol(), name);
    return this;
  }

  /** Names the column in which Spark's evaluators find the probabilities. */
  @CanIgnoreReturnValue
  public MondrianForestClassificationModel setRawPredictionCol(String name) {
    set(rawPredictionCol(), name);
    return this;
  }

  /** Returns the ordinary model, which {@link ModelFiles} can save. */
  @Override
  public MondrianClassifier toModel() {
    return (MondrianClassifier) super.toModel();
  }
}
