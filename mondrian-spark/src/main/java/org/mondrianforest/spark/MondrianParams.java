package org.mondrianforest.spark;

import org.apache.spark.ml.param.BooleanParam;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.LongParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamValidators;
import org.apache.spark.ml.param.Params;
import org.apache.spark.ml.param.StringArrayParam;
import org.mondrianforest.Internal;
import org.mondrianforest.model.Trainer;

/** The params of every Mondrian estimator and model. It is not for others to implement. */
public interface MondrianParams extends Params {
  /** The vector of inputs, unless {@link #inputCols} is set. The default is "features". */
  default Param<String> featuresCol() {
    return new Param<>(uid(), "featuresCol", "the vector of inputs, unless inputCols is set");
  }

  /** The input columns: numbers, strings, booleans, dates and timestamps, with nulls. */
  default StringArrayParam inputCols() {
    return new StringArrayParam(this, "inputCols", "the input columns, in place of a vector");
  }

  /** The column to predict; rows where it is null are skipped. The default is "label". */
  default Param<String> labelCol() {
    return new Param<>(uid(), "labelCol", "the column to predict");
  }

  /** The column of row weights, if any. An empty name means none. */
  default Param<String> weightCol() {
    return new Param<>(uid(), "weightCol", "the column of row weights");
  }

  /** The column of answers, or none if it is empty. The default is "prediction". */
  default Param<String> predictionCol() {
    return new Param<>(uid(), "predictionCol", "the column of answers");
  }

  /**
   * Whether to tune less and grow fewer trees, as {@link Trainer#fast} does. The default is false.
   */
  default BooleanParam fast() {
    return new BooleanParam(uid(), "fast", "whether to tune less and grow fewer trees");
  }

  /** The number of trees. The default is 100; {@link #fast} grows fewer unless this is set. */
  default IntParam numTrees() {
    return new IntParam(
        uid(), "numTrees", "the number of trees", ParamValidators.inRange(1, 100_000));
  }

  /** The seed. The default is 0. */
  default LongParam seed() {
    return new LongParam(uid(), "seed", "the seed of the trees");
  }

  /** If set, the paper's plain forest is fitted with this lifetime. */
  default DoubleParam lifetime() {
    return new DoubleParam(
        uid(), "lifetime", "if set, the plain forest's lifetime", ParamValidators.gtEq(0));
  }

  /** The bytes that the model may take, in each task and on the driver. The default is 128 MiB. */
  default LongParam memory() {
    return new LongParam(
        uid(), "memory", "the bytes that the model may take", ParamValidators.gt(0));
  }

  /** If set, the path of a model file whose recipe, with its trees, seed and memory, is used. */
  default Param<String> like() {
    return new Param<>(uid(), "like", "if set, a model file whose recipe is used");
  }

  /** Sets the defaults. */
  @Internal
  default void setMondrianDefaults() {
    setDefault(featuresCol(), "features");
    setDefault(labelCol(), "label");
    setDefault(predictionCol(), "prediction");
    setDefault(numTrees(), 100);
    setDefault(fast(), false);
    setDefault(seed(), 0L);
    setDefault(memory(), 128L << 20);
  }
}
