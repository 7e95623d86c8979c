package org.mondrianforest.state;

import org.mondrianforest.DataException;
import org.mondrianforest.compiled.CompiledModel;
import org.mondrianforest.compiled.Estimator;
import org.mondrianforest.message.Setting;
import org.mondrianforest.parallel.Workers;

/**
 * A compiled model without rows, by the user's choice. It can only predict.
 *
 * @param compiled the model
 * @param count the rows that were learned
 * @param summary what is known of the columns
 */
public record PredictionOnlyContents(CompiledModel compiled, long count, FeatureSummary summary)
    implements Contents {
  @Override
  public Estimator grow(ModelState state, Workers workers) {
    return compiled;
  }

  @Override
  public DataException refusal(String action) {
    return DataException.of(
        "this model cannot %s: it only predicts, as it was exported or saved with %s; use the model"
            + " that has the rows",
        action, Setting.NO_ROWS);
  }

  @Override
  public DataException noIntervals() {
    return count < ConformalScores.MIN_ROWS
        ? Contents.super.noIntervals()
        : new DataException(
            "this model cannot give intervals: the model that it was made from had none");
  }
}
