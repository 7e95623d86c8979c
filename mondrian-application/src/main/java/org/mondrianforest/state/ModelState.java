package org.mondrianforest.state;

import static com.google.common.base.Preconditions.checkArgument;

import org.mondrianforest.forest.Examples;
import org.mondrianforest.forest.Recipe;
import org.mondrianforest.model.Task;

/**
 * All that a model is: its trees are a function of the recipe and the rows.
 *
 * @param roles the parts that the columns play
 * @param plan what the user asked for
 * @param recipe what training chose
 * @param outcome what is predicted
 * @param rows the training rows
 * @param findings what training found
 */
public record ModelState(
    Roles roles, Plan plan, Recipe recipe, Outcome outcome, Rows rows, Findings findings) {
  /** Checks that the parts agree. */
  public ModelState {
    checkArgument(
        rows.features().schema().equals(recipe.schema()), "the rows do not fit the recipe");
    checkArgument(rows.target().type() == roles.targetType(), "the target does not fit the task");
    checkArgument(
        (outcome instanceof Outcome.Numeric) == (roles.task() == Task.REGRESSION),
        "the classes do not fit the task");
  }

  /** Returns the rows in the form that trees are grown from. */
  public Examples examples() {
    return new Examples(rows.features(), outcome.targets(rows));
  }
}
