package org.mondrianforest.editing;

import java.util.List;
import java.util.function.Consumer;
import org.mondrianforest.DataException;
import org.mondrianforest.compiled.CompiledModel;
import org.mondrianforest.data.TableSource;
import org.mondrianforest.message.Setting;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.prediction.ModelRuntime;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.rows.Rows;
import org.mondrianforest.state.Contents;
import org.mondrianforest.state.FeatureSummary;
import org.mondrianforest.state.ModelState;
import org.mondrianforest.state.PredictionOnlyContents;
import org.mondrianforest.state.RowContents;
import org.mondrianforest.state.StreamContents;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The changes that leave a recipe as it is: update, merge, forget, and dropping the rows. */
public final class ModelEdits {
  /** Once this share of the rows that a recipe was tuned on has gone, it is worth tuning again. */
  private static final double MANY_GONE = 0.1;

  private static final Logger log = LoggerFactory.getLogger(ModelEdits.class);

  private ModelEdits() {}

  /** Returns a model with more rows, which an observer sees first. */
  public static ModelState update(
      ModelState state, TableSource data, Consumer<Rows> observer, Workers workers) {
    state.contents().requireEditable("learn more rows");
    ModelAccumulator accumulator = new ModelAccumulator(state, workers);
    state.reader().scan(data, observer.andThen(accumulator::add));
    return accumulator.finish();
  }

  /** Returns the model of the rows of several, which must have one recipe. */
  public static ModelState merge(List<ModelState> states, Workers workers) {
    for (int i = 0; i < states.size(); i++) {
      states.get(i).contents().requireEditable("be merged");
      List<String> differences = RecipeComparison.differences(states.get(0), states.get(i));
      if (!differences.isEmpty()) {
        throw DataException.of(
            "the recipes of models 1 and %s differ in %s. Train one model, and the other shards"
                + " with %s it",
            i + 1, String.join("; ", differences), Setting.LIKE);
      }
    }
    ModelAccumulator accumulator = new ModelAccumulator(states.get(0), workers);
    states.subList(1, states.size()).forEach(accumulator::add);
    return accumulator.finish();
  }

  /** Returns a model without some of its rows, which are given whole or by their keys. */
  public static ModelState forget(ModelState state, TableSource data) {
    Rows held = state.contents().requireRows("forget rows");
    Removal removal = new Removal(state, data);
    Rows rest =
        RowMultiset.subtract(
            held, removal.from(() -> held), left -> removal.noteCopies(left::contains));
    return state.with(rest.compact());
  }

  /** Recommends a refit if much of what a recipe was tuned on has gone. */
  public static void noteTunedRowsGone(ModelState before, ModelState after) {
    long left = after.contents().count();
    double share = after.metadata().shareGone(before.contents().count(), left);
    if (share >= MANY_GONE
        && left > 0
        && left < before.contents().count()
        && after.metadata().rowsSetAside() == 0) {
      log.warn(
          "about {}% of the rows that the model was tuned on have gone, and what they taught the"
              + " tuning may now harm it; {} is recommended",
          Math.round(100 * share), Setting.REFIT);
    }
  }

  /**
   * Returns a model that keeps its compiled form in place of its rows or its cells. It must not
   * {@link #needsRows need them}.
   */
  public static ModelState compile(ModelRuntime model) {
    model.state().contents().requireBatch("drop its rows");
    CompiledModel compiled = compiledModel(model);
    ModelState state = model.toSave();
    Contents contents = state.contents();
    FeatureSummary summary =
        contents instanceof RowContents kept
            ? kept.summary()
                .preparedFor(kept.rows().compact(), state.roles().rules().columns())
                .with(kept.rows())
            : contents.summary();
    Contents only = new PredictionOnlyContents(compiled, contents.count(), summary);
    Recipe recipe = contents.inUse(state.recipe());
    return new ModelState(
        state.roles(), state.config(), recipe, state.encoding(), only, state.metadata());
  }

  /** Returns what a model answers with, which must not {@link #needsRows need its rows}. */
  public static CompiledModel compiledModel(ModelRuntime model) {
    return ((CompiledModel) model.estimator()).withoutRows(model.workers());
  }

  /** Tells whether a model's answers depend on just where each row lies, and not only on a leaf. */
  public static boolean needsRows(ModelState state) {
    return state.contents() instanceof StreamContents
        || (state.contents() instanceof RowContents
            && state.recipe().strict()
            && Double.isInfinite(state.recipe().lifetime()));
  }
}
