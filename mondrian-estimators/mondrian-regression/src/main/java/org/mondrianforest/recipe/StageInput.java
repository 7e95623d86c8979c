package org.mondrianforest.recipe;

import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.leaveoneout.LeaveOneOut;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.random.RandomSource;
import org.mondrianforest.tree.EmptyCellRule;

/**
 * What a stage is grown on.
 *
 * @param features the inputs, in the order of the schema
 * @param targets the targets, or the residuals if the stage is a correction
 * @param scale what those are multiplied by, to be in the user's units
 * @param leftOut the rows that it must also predict as if it did not hold them
 * @param source the random numbers
 * @param emptyRule what a tree answers in a cell with no rows
 * @param workers the threads
 */
public record StageInput(
    Table features,
    Targets targets,
    double scale,
    LeaveOneOut leftOut,
    RandomSource source,
    EmptyCellRule emptyRule,
    Workers workers) {
  /** Returns this input, to be grown by other workers. */
  public StageInput on(Workers others) {
    return new StageInput(features, targets, scale, leftOut, source, emptyRule, others);
  }
}
