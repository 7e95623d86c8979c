package org.mondrianforest.spark;

import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;
import org.mondrianforest.Internal;

/**
 * The params of a classifier's probabilities. An empty name leaves a column out. It is not for
 * others to implement.
 */
public interface ProbabilityParams extends Params {
  /**
   * The vector of class probabilities; the default is "probability". Labels that are small whole
   * numbers index it, as elsewhere in Spark. Others are in the order of the model's classes.
   */
  default Param<String> probabilityCol() {
    return new Param<>(uid(), "probabilityCol", "the column of class probabilities");
  }

  /** The same vector, under the name that Spark's evaluators look for: "rawPrediction". */
  default Param<String> rawPredictionCol() {
    return new Param<>(uid(), "rawPredictionCol", "the probabilities again, for evaluators");
  }

  /** Sets the defaults. */
  @Internal
  default void setProbabilityDefaults() {
    setDefault(probabilityCol(), "probability");
    setDefault(rawPredictionCol(), "rawPrediction");
  }
}
