package org.mondrianforest.recipe;

import org.mondrianforest.data.Schema;
import org.mondrianforest.parallel.Workers;

/**
 * One estimator within a model, which answers with the weighted sum of its stages. A stage holds
 * only what training chose, so that it can be grown on any rows.
 */
public sealed interface Stage permits ForestStage, BoostedStage {
  /** Returns the name of its kind, in messages and in model files. */
  String kind();

  /** Returns its factor in the model's answer. */
  double weight();

  /** Returns how many trees it has. */
  int trees();

  /**
   * Tells whether it learns the leave-one-out residuals of the stages before it, or the targets.
   */
  boolean corrects();

  /** Checks that it can read a table of this schema. */
  void checkReads(Schema schema);

  /** Returns the bytes that it is reckoned to take for each distinct row. */
  long bytesPerRow(int outputs);

  /** Grows it on some rows, and estimates those that are to be left out. */
  Grown grow(StageInput input);

  /** Grows it on some rows, and keeps only what prediction needs. */
  Exported export(StageInput input);

  /** Returns the variance of some rows' targets that each column explains in this stage. */
  double[] importance(StageInput input);

  /**
   * A stage that has been grown on rows.
   *
   * @param predictor answers for new rows
   * @param leftOut the estimates of the left-out rows, one row's outputs after another
   */
  record Grown(StagePredictor predictor, double[] leftOut) {}

  /** A grown stage without its rows, as plain values that can be saved. */
  interface Exported {
    /** Returns the stage that this came from. */
    Stage stage();

    /** Returns the bytes that its predictor is reckoned to take. */
    long bytes();

    /** Lays it out for prediction. */
    StagePredictor predictor(Workers workers);
  }
}
