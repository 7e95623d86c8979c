package org.mondrianforest.model;

import java.util.List;
import java.util.Locale;
import org.mondrianforest.DataException;
import org.mondrianforest.budget.Imprint;
import org.mondrianforest.data.TableSource;
import org.mondrianforest.forest.Examples;
import org.mondrianforest.forest.Workers;
import org.mondrianforest.spelling.Words;
import org.mondrianforest.state.Contents;
import org.mondrianforest.state.Digest;
import org.mondrianforest.state.Intake;
import org.mondrianforest.state.Ledger;
import org.mondrianforest.state.ModelState;
import org.mondrianforest.state.Recipes;
import org.mondrianforest.state.Rows;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The changes that leave a recipe as it is: update, merge, forget, and dropping the rows. */
final class Edits {
  private static final Logger log = LoggerFactory.getLogger(Edits.class);

  private Edits() {}

  static ModelState update(ModelState state, TableSource data, Workers workers) {
    Form.of(state.contents()).require("learn more rows", Form.ROWS, Form.CELLS);
    Intake intake = new Intake(state, workers);
    state.reader().scan(data, intake::add);
    return told(intake.state());
  }

  static ModelState merge(List<ModelState> states, Workers workers) {
    for (int i = 0; i < states.size(); i++) {
      Form.of(states.get(i).contents()).require("be merged", Form.ROWS, Form.CELLS);
      List<String> differences = Recipes.differences(states.get(0), states.get(i));
      if (!differences.isEmpty()) {
        throw new DataException(
            "the recipes of models 1 and "
                + (i + 1)
                + " differ in "
                + String.join("; ", differences)
                + ". Train one model, and the other shards with --like it");
      }
    }
    Intake intake = new Intake(states.get(0), workers);
    states.subList(1, states.size()).forEach(intake::add);
    return told(intake.state());
  }

  static ModelState forget(ModelState state, TableSource data) {
    Form.of(state.contents()).require("forget rows", Form.ROWS);
    Ledger ledger = new Ledger((Rows) state.contents());
    state.reader().scan(data, rows -> ledger.remove(state.outcome().respell(rows)));
    Rows rest = ledger.rows();
    return state.with(state.outcome().founding().including(rest), rest);
  }

  static ModelState withoutRows(ModelState state, Workers workers) {
    Form.of(state.contents()).require("drop its rows", Form.ROWS, Form.CELLS, Form.PREDICTION_ONLY);
    if (!(state.contents() instanceof Rows rows)) {
      return state;
    }
    Examples examples = state.examples(rows.compact().spelledOut());
    Contents trees =
        new Contents.Imprinted(
            Imprint.of(state.recipe(), examples, workers),
            rows.count(),
            Digest.of(state.recipe(), examples, workers));
    return state
        .with(state.outcome(), trees)
        .with(state.findings().with(new Conformer(state, workers).ofRows(rows)));
  }

  /** Returns a state after telling the user what it has given up, if it has. */
  static ModelState told(ModelState state) {
    if (state.contents() instanceof Contents.Cells cells) {
      log.warn(
          "{} do not fit a memory of {}, so the model keeps totals by cell instead: one stage, at a"
              + " lifetime of {}. It can predict, update and merge, but not forget",
          Words.count(cells.count(), "row"),
          Words.bytes(state.plan().budget()),
          String.format(Locale.ROOT, "%.4g", cells.forest().lifetime()));
    }
    return state;
  }
}
