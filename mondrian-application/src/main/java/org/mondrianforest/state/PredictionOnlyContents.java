package org.mondrianforest.state;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.mondrianforest.DataException;
import org.mondrianforest.budget.ExportedEnsemble;
import org.mondrianforest.data.Table;
import org.mondrianforest.ensemble.Estimator;
import org.mondrianforest.message.Setting;
import org.mondrianforest.parallel.Workers;

/**
 * Trees without rows, by the user's choice. It can only predict.
 *
 * @param ensemble the trees
 * @param count the rows that were learned
 * @param summary what is known of the columns
 */
public record PredictionOnlyContents(ExportedEnsemble ensemble, long count, FeatureSummary summary)
    implements Contents {
  @Override
  public Estimator grow(ModelState state, Workers workers) {
    ModelState.checkFitsHeap(ensemble.bytes());
    return ensemble.toEnsemble(state.recipe(), workers);
  }

  @Override
  public Map<String, Set<String>> levels() {
    return summary.levels();
  }

  @Override
  public Map<String, ColumnRange> ranges() {
    return summary.ranges();
  }

  @Override
  public Optional<Table> typicalRows() {
    return summary.typical();
  }

  @Override
  public double[] importance(ModelState state, Workers workers) {
    return summary.importance();
  }

  @Override
  public DataException refusal(String action) {
    return DataException.of(
        "this model cannot %s: it was saved with %s; train it without that",
        action, Setting.NO_ROWS);
  }
}
