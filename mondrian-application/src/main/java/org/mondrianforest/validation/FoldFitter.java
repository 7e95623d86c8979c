package org.mondrianforest.validation;

import org.mondrianforest.data.Table;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.rows.Rows;
import org.mondrianforest.state.ModelState;
import org.mondrianforest.tuning.FitSettings;

/** Fits some rows, and predicts others. */
@FunctionalInterface
public interface FoldFitter {
  /** Returns the estimates of the test rows, one row's outputs after another. */
  double[] predict(Rows train, Table test);

  /** Returns a fitter that tunes a model's method afresh. */
  static FoldFitter refitting(ModelState state, Workers workers) {
    FitSettings settings = MethodFit.settings(state, workers);
    return (train, test) -> {
      MethodFit fit =
          MethodFit.of(state.config().method(), state.roles(), state.encoding(), train, settings);
      return fit.ensemble().compiled().predict(test, workers);
    };
  }
}
