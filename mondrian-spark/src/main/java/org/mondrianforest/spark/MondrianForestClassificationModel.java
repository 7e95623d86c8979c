package org.mondrianforest.spark;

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

  /** Returns the ordinary model, which {@link ModelFiles} can save. */
  @Override
  public MondrianClassifier toModel() {
    return (MondrianClassifier) super.toModel();
  }

  @Override
  MondrianForestClassificationModel self() {
    return this;
  }
}
