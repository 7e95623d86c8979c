package org.mondrianforest.state;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.mondrianforest.DataException;
import org.mondrianforest.budget.MemoryCosts;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.ensemble.Ensemble;
import org.mondrianforest.ensemble.Estimator;
import org.mondrianforest.forest.Importance;
import org.mondrianforest.model.Task;
import org.mondrianforest.naming.Words;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.rows.ColumnRoles;
import org.mondrianforest.rows.RowReader;
import org.mondrianforest.rows.Rows;
import org.mondrianforest.rows.TargetEncoding;
import org.mondrianforest.score.Validation;

/**
 * All that a model is: its trees are a function of the recipe and the contents.
 *
 * @param roles the parts that the columns play
 * @param config what the user asked for
 * @param recipe what training chose
 * @param encoding what is predicted
 * @param contents what is kept of the rows
 * @param metadata what training found
 */
public record ModelState(
    ColumnRoles roles,
    TrainingConfig config,
    Recipe recipe,
    TargetEncoding encoding,
    Contents contents,
    TrainingMetadata metadata) {
  /** Checks that the parts agree. */
  public ModelState {
    checkArgument(
        (encoding instanceof TargetEncoding.Numeric) == (roles.task() == Task.REGRESSION),
        "the classes do not fit the task");
    if (contents instanceof Rows rows) {
      checkArgument(
          rows.features().schema().equals(recipe.schema())
              && rows.target().type() == roles.targetType(),
          "the rows do not fit the recipe");
      checkArgument(encoding.including(rows).equals(encoding), "a label is not among the classes");
    }
  }

  /** Returns this recipe with other rows. The score from training no longer applies. */
  public ModelState with(TargetEncoding otherEncoding, Contents others) {
    return new ModelState(roles, config, recipe, otherEncoding, others, metadata.afterChange());
  }

  /** Returns this state with other findings. */
  public ModelState with(TrainingMetadata others) {
    return new ModelState(roles, config, recipe, encoding, contents, others);
  }

  /** Returns this state with a score from training. */
  public ModelState scored(Optional<Validation> validation) {
    return with(metadata.with(validation, metadata.rowsSetAside()));
  }

  /** Returns this recipe with no rows. */
  public ModelState emptied() {
    return with(encoding.withRecipeClasses(), Rows.none(recipe.schema(), roles))
        .with(metadata.with(Optional.empty(), 0));
  }

  /** Returns a reader of labelled rows for this model. */
  public RowReader reader() {
    return new RowReader(roles, recipe.schema());
  }

  /** Returns some rows in the form that trees are grown from. */
  public Examples examples(Rows rows) {
    return new Examples(rows.features(), encoding.targets(rows));
  }

  /** Returns how many distinct rows the budget holds, with these classes. */
  public long capacity(TargetEncoding classes) {
    return config.budget() / MemoryCosts.ofRow(recipe, classes.outputs());
  }

  /** Grows the trees. */
  public Estimator grow(Workers workers) {
    if (contents.count() == 0) {
      throw new DataException("the model has no rows to predict from; update it with some");
    }
    if (contents instanceof Rows rows) {
      checkFits(rows.size() * MemoryCosts.ofRow(recipe, encoding.outputs()));
      return Ensemble.grow(recipe, examples(rows), new int[0], workers);
    }
    if (contents instanceof Contents.Cells cells) {
      return cells.forest().freeze(roles.task() == Task.CLASSIFICATION, workers);
    }
    if (contents instanceof Contents.PredictionOnly predictionOnly) {
      checkFits(predictionOnly.forest().cost());
      return predictionOnly.forest().freeze(recipe, workers);
    }
    Contents.Window window = (Contents.Window) contents;
    checkFits(window.online().targets().length * window.online().bytesOfRow());
    return new StreamEstimator(window, encoding, config.budget(), workers);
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
      return FeatureSummary.levelsOf(rows.features());
    }
    return contents instanceof Contents.Window window
        ? FeatureSummary.levelsOf(window.online().features())
        : summary().levels();
  }

  /** Returns each input's share of what the trees explain. */
  public double[] importance(Workers workers) {
    if (contents instanceof Rows rows) {
      return rows.size() == 0
          ? new double[recipe.schema().fields().size()]
          : Importance.of(recipe, examples(rows.expanded()), workers);
    }
    if (contents instanceof Contents.Window window) {
      return Importance.of(recipe, window.online().examples(), workers);
    }
    return summary().importance();
  }

  private FeatureSummary summary() {
    return contents instanceof Contents.Cells cells
        ? cells.summary()
        : ((Contents.PredictionOnly) contents).summary();
  }
}
