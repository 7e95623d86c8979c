package org.mondrianforest.state;

import java.util.Locale;
import java.util.function.Supplier;
import org.mondrianforest.DataException;
import org.mondrianforest.budget.CellEnsemble;
import org.mondrianforest.budget.CellForest;
import org.mondrianforest.compiled.Estimator;
import org.mondrianforest.message.Setting;
import org.mondrianforest.message.Words;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.recipe.Stage;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Totals by cell, of a model that has outgrown its budget. It can update and merge, but not forget.
 *
 * @param ensemble the trees, which are never changed again
 * @param count the rows that were learned
 * @param summary what is known of the columns
 */
public record CellContents(CellEnsemble ensemble, long count, FeatureSummary summary)
    implements Contents {
  private static final Logger log = LoggerFactory.getLogger(CellContents.class);

  public CellForest forest() {
    return ensemble.forest();
  }

  @Override
  public Estimator grow(ModelState state, Workers workers) {
    return ensemble.compile(!state.roles().isRegression(), workers);
  }

  @Override
  public DataException refusal(String action) {
    return DataException.of(
        "this model cannot %s: it outgrew its memory and keeps no rows; train it with a larger %s",
        action, Setting.MEMORY);
  }

  @Override
  public DataException noIntervals() {
    return DataException.of(
        "this model cannot give intervals: it keeps no rows, and was made by update, merge or %s,"
            + " which measure no errors; train it afresh, or with a larger %s",
        Setting.LIKE, Setting.MEMORY);
  }

  /** Warns of what a model has given up, without being asked to, to stay within its budget. */
  public void warnOfLimits(ModelState state) {
    log.warn(
        "{} do not fit a memory of {}, so the model keeps totals by cell instead: one forest, at a"
            + " lifetime of {}. It can predict, update and merge, but not forget",
        Words.count(count, "row"),
        Words.bytes(state.config().budget()),
        String.format(Locale.ROOT, "%.4g", forest().lifetime()));
    for (Stage stage : CellEnsemble.needingRows(state.recipe().stages())) {
      log.warn(
          "the {} gave {}% of the answer, but needs the rows, and is left out from now on; train"
              + " again with a larger {} to keep it",
          stage.kind(), Math.round(100 * stage.weight()), Setting.MEMORY);
    }
  }

  @Override
  public Recipe inUse(Recipe recipe) {
    return ensemble.recipe();
  }

  @Override
  public long leafCount(Supplier<Estimator> grown) {
    return forest().leafCount();
  }
}
