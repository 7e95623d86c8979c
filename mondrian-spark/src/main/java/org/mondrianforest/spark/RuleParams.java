package org.mondrianforest.spark;

import org.apache.spark.ml.param.BooleanParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;
import org.apache.spark.ml.param.StringArrayParam;
import org.mondrianforest.model.Trainer;

/**
 * The params that tell the default method of text, constraints and outliers. The elements of a
 * vector are named x1, x2 and so on. It is not for others to implement.
 */
public interface RuleParams extends Params {
  /** The inputs whose words are read, beside those that are detected; see {@link Trainer#text}. */
  default StringArrayParam textCols() {
    return new StringArrayParam(this, "textCols", "the inputs to read as text");
  }

  /** The inputs with which the answer never falls; see {@link Trainer#increasing}. */
  default StringArrayParam increasingCols() {
    return new StringArrayParam(
        this, "increasingCols", "the inputs with which the answer never falls");
  }

  /** The inputs with which the answer never rises. */
  default StringArrayParam decreasingCols() {
    return new StringArrayParam(
        this, "decreasingCols", "the inputs with which the answer never rises");
  }

  /** Of two classes, the one whose probability is that answer. The default is the rarer. */
  default Param<String> positive() {
    return new Param<>(uid(), "positive", "the positive one of two classes");
  }

  /** The input to which answers are in proportion; see {@link Trainer#exposure}. */
  default Param<String> exposureCol() {
    return new Param<>(uid(), "exposureCol", "the input to which answers are in proportion");
  }

  /** Whether labels that look like mistakes are learned too. They are not, unless this is set. */
  default BooleanParam keepOutliers() {
    return new BooleanParam(
        uid(), "keepOutliers", "whether to learn labels that look like mistakes");
  }
}
