package org.mondrianforest.model;

import java.util.List;
import java.util.Locale;
import org.mondrianforest.DataException;
import org.mondrianforest.budget.PredictionOnlyForest;
import org.mondrianforest.data.TableSource;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.editing.ModelAccumulator;
import org.mondrianforest.editing.RecipeComparison;
import org.mondrianforest.editing.RowMultiset;
import org.mondrianforest.naming.Words;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.rows.Rows;
import org.mondrianforest.state.Contents;
import org.mondrianforest.state.FeatureSummary;
import org.mondrianforest.state.ModelState;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The changes that leave a recipe as it is: update, merge, forget, and dropping the rows. */
final class ModelEdits {
  private static final Logger log = LoggerFactory.getLogger(ModelEdits.class);

  private ModelEdits() {}

  static ModelState update(ModelState state, TableSource data, Workers workers) {
    Form.of(state.contents()).require("learn more rows", Form.ROWS, Form.CELLS);
    ModelAccumulator accumulator = new ModelAccumulator(state, workers);
    state.reader().scan(data, accumulator::add);
    return told(accumulator.state());
  }

  static ModelState merge(List<ModelState> states, Workers workers) {
    for (int i = 0; i < states.size(); i++) {
      Form.of(states.get(i).contents()).require("be merged", Form.ROWS, Form.CELLS);
      List<String> differences = RecipeComparison.differences(states.get(0), states.get(i));
      if (!differences.isEmpty()) {
        throw new DataException(
            "the recipes of models 1 and "
                + (i + 1)
                + " differ in "
                + String.join("; ", differences)
                + ". Train one model, and the other shards with --like it");
      }
    }
    ModelAccumulator accumulator = new ModelAccumulator(states.get(0), workers);
    states.subList(1, states.size()).forEach(accumulator::add);
    return told(accumulator.state());
  }

  static ModelState forget(ModelState state, TableSource data) {
    Form.of(state.contents()).require("forget rows", Form.ROWS);
    RowMultiset multiset = new RowMultiset((Rows) state.contents());
    state.reader().scan(data, rows -> multiset.remove(state.encoding().respell(rows)));
    Rows rest = multiset.rows();
    return state.with(state.encoding().withRecipeClasses().including(rest), rest);
  }

  static ModelState withoutRows(ModelState state, Workers workers) {
    Form.of(state.contents()).require("drop its rows", Form.ROWS, Form.CELLS, Form.PREDICTION_ONLY);
    if (!(state.contents() instanceof Rows rows)) {
      return state;
    }
    Examples examples = state.examples(rows.compact().expanded());
    Contents trees =
        new Contents.PredictionOnly(
            PredictionOnlyForest.of(state.recipe(), examples, workers),
            rows.count(),
            FeatureSummary.of(state.recipe(), examples, workers));
    return state
        .with(state.encoding(), trees)
        .with(state.metadata().with(new ConformalCalibrator(state, workers).ofRows(rows)));
  }

  /** Returns a state after telling the user what it has given up, if it has. */
  static ModelState told(ModelState state) {
    if (state.contents() instanceof Contents.Cells cells) {
      log.warn(
          "{} do not fit a memory of {}, so the model keeps totals by cell instead: one stage, at a"
              + " lifetime of {}. It can predict, update and merge, but not forget",
          Words.count(cells.count(), "row"),
          Words.bytes(state.config().budget()),
          String.format(Locale.ROOT, "%.4g", cells.forest().lifetime()));
    }
    return state;
  }
}
