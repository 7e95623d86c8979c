package org.mondrianforest.validation;

import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.ensemble.StagePipeline;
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
  static FoldFitter refitting(ModelState state, FitSettings settings) {
    Workers workers = settings.workers().silent();
    FitSettings quiet = settings.with(false, workers);
    return (train, test) -> {
      Targets targets =
          state.roles().grouping().fittedTo(train).apply(train, state.encoding().targets(train));
      return state
          .config()
          .method()
          .fit(train.features(), targets, quiet)
          .ensemble()
          .predict(test, workers);
    };
  }

  /** Returns a fitter that grows a model's recipe as it is. */
  static FoldFitter regrowing(ModelState state, Workers workers) {
    return (train, test) ->
        StagePipeline.grow(state.recipe(), state.examples(train), new int[0], workers)
            .predict(test, workers);
  }
}
