package org.mondrianforest.state;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.mondrianforest.DataException;
import org.mondrianforest.budget.Costs;
import org.mondrianforest.forest.Ensemble;
import org.mondrianforest.forest.Estimator;
import org.mondrianforest.forest.Examples;
import org.mondrianforest.forest.Importance;
import org.mondrianforest.forest.Recipe;
import org.mondrianforest.forest.Workers;
import org.mondrianforest.model.Task;
import org.mondrianforest.score.Validation;
import org.mondrianforest.spelling.Words;

/**
 * All that a model is: its trees are a function of the recipe and the contents.
 *
 * @param roles the parts that the columns play
 * @param plan what the user asked for
 * @param recipe what training chose
 * @param outcome what is predicted
 * @param contents what is kept of the rows
 * @param findings what training found
 */
public record ModelState(
    Roles roles, Plan plan, Recipe recipe, Outcome outcome, Contents contents, Findings findings) {
  /** Checks that the parts agree. */
  public ModelState {
    checkArgument(
        (outcome instanceof Outcome.Numeric) == (roles.task() == Task.REGRESSION),
        "the classes do not fit the task");
    if (contents instanceof Rows rows) {
      checkArgument(
          rows.features().schema().equals(recipe.schema())
              && rows.target().type() == roles.targetType(),
          "the rows do not fit the recipe");
      checkArgument(outcome.including(rows).equals(outcome), "a label is not among the classes");
    }
  }

  /** Returns this recipe with other rows. The score from training no longer applies. */
  public ModelState with(Outcome otherOutcome, Contents others) {
    return new ModelState(roles, plan, recipe, otherOutcome, others, findings.afterChange());
  }

  /** Returns this state with other findings. */
  public ModelState with(Findings others) {
    return new ModelState(roles, plan, recipe, outcome, contents, others);
  }

  /** Returns this state with a score from training. */
  public ModelState scored(Optional<Validation> validation) {
    return with(findings.with(validation, findings.rowsSetAside()));
  }

  /** Returns this recipe with no rows. */
  public ModelState emptied() {
    return with(outcome.founding(), Rows.none(recipe.schema(), roles))
        .with(findings.with(Optional.empty(), 0));
  }

  /** Returns a reader of labelled rows for this model. */
  public RowReader reader() {
    return new RowReader(roles, recipe.schema());
  }

  /** Returns some rows in the form that trees are grown from. */
  public Examples examples(Rows rows) {
    return new Examples(rows.features(), outcome.targets(rows));
  }

  /** Returns how many distinct rows the budget holds, with these classes. */
  public long capacity(Outcome classes) {
    return plan.budget() / Costs.ofRow(recipe, classes.outputs());
  }

  /** Grows the trees. */
  public Estimator grow(Workers workers) {
    if (contents.count() == 0) {
      throw new DataException("the model has no rows to predict from; update it with some");
    }
    if (contents instanceof Rows rows) {
      checkFits(rows.size() * Costs.ofRow(recipe, outcome.outputs()));
      return Ensemble.grow(recipe, examples(rows), new int[0], workers);
    }
    if (contents instanceof Contents.Cells cells) {
      return cells.forest().freeze(roles.task() == Task.CLASSIFICATION, workers);
    }
    if (contents instanceof Contents.Imprinted imprinted) {
      checkFits(imprinted.imprint().cost());
      return imprinted.imprint().freeze(recipe, workers);
    }
    Contents.Window window = (Contents.Window) contents;
    checkFits(window.memento().targets().length * window.memento().bytesOfRow());
    return new StreamEstimator(window, outcome, plan.budget(), workers);
  }

  /** Refuses at once what could only end in running out of memory, after long work. */
  private static void checkFits(long bytes) {
    if (bytes > Runtime.getRuntime().maxMemory()) {
      throw new DataException(
          "the model needs about "
              + Words.bytes(bytes)
              + ", and Java has "
              + Words.bytes(Runtime.getRuntime().maxMemory())
              + "; give it more, as in JAVA_OPTS=-Xmx8g");
    }
  }

  /** Returns the levels that each category is known to have had. */
  public Map<String, Set<String>> levels() {
    if (contents instanceof Rows rows) {
      return Digest.levelsOf(rows.features());
    }
    return contents instanceof Contents.Window window
        ? Digest.levelsOf(window.memento().features())
        : digest().levels();
  }

  /** Returns each input's share of what the trees explain. */
  public double[] importance(Workers workers) {
    if (contents instanceof Rows rows) {
      return rows.size() == 0
          ? new double[recipe.schema().fields().size()]
          : Importance.of(recipe, examples(rows.spelledOut()), workers);
    }
    if (contents instanceof Contents.Window window) {
      return Importance.of(recipe, window.memento().examples(), workers);
    }
    return digest().importance();
  }

  private Digest digest() {
    return contents instanceof Contents.Cells cells
        ? cells.digest()
        : ((Contents.Imprinted) contents).digest();
  }
}
