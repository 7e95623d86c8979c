package org.mondrianforest.tuning;

import com.google.common.collect.FluentIterable;
import com.google.common.collect.Iterables;
import java.util.stream.IntStream;
import org.mondrianforest.boosting.CompiledBoosters;
import org.mondrianforest.boosting.search.BoostingSchedule;
import org.mondrianforest.boosting.search.BoostingSearch;
import org.mondrianforest.compiled.CompiledModel;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.dataset.Folds;
import org.mondrianforest.ensemble.Ensemble;
import org.mondrianforest.parallel.Workers;

/**
 * Brings the estimates of the held-out rows closer to what a new row gets. A new row gets the mean
 * of five boosters, but only one has not learned the held-out rows. Where the targets have little
 * noise, that one's own randomness is much of its error. So it is averaged with more boosters,
 * which have not learned those rows either.
 */
public final class HeldOutAveraging {
  private static final int MORE_BOOSTERS = 4;

  private HeldOutAveraging() {}

  /**
   * Returns each example's left-out estimate, in a model that a preset chose from these examples.
   * Only those of boosted trees of numbers change.
   */
  public static double[] of(Ensemble ensemble, Preset preset, Workers workers) {
    Examples examples = ensemble.examples();
    CompiledModel model = ensemble.compiled();
    double[] estimates = ensemble.leftOut().orElseThrow().clone();
    int index = Iterables.indexOf(model.stages(), CompiledBoosters.class::isInstance);
    if (index < 0 || examples.targets().areClasses()) {
      return estimates;
    }
    CompiledBoosters grown = (CompiledBoosters) model.stages().get(index);
    if (grown.trees().byOwnFold()) {
      return estimates;
    }
    long[] seeds =
        IntStream.range(0, MORE_BOOSTERS)
            .mapToLong(i -> RandomStream.FURTHER_BOOSTERS.seed(ensemble.recipe().source(), i))
            .toArray();
    BoostingSchedule schedule =
        FluentIterable.from(preset.learners())
            .filter(BoostingLearner.class)
            .first()
            .transform(BoostingLearner::schedule)
            .or(BoostingSchedule.FULL);
    double[][] more =
        BoostingSearch.repeatFirstBooster(grown.trees(), examples, schedule, seeds, workers);
    int[] rows = Folds.rowsIn(0, examples.folds());
    double[] own =
        grown.ofTrainingRows(examples.features().select(rows), new int[rows.length], workers);
    int outputs = model.link().outputs();
    double factor = ensemble.recipe().weights()[index] * examples.scale() / (MORE_BOOSTERS + 1);
    for (double[] other : more) {
      for (int i = 0; i < own.length; i++) {
        int at = rows[i / outputs] * outputs + i % outputs;
        estimates[at] += factor * (other[at] - own[i]);
      }
    }
    model.link().range().clamp(estimates);
    return estimates;
  }
}
