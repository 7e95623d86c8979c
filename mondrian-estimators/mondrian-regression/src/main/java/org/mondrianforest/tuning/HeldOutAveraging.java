package org.mondrianforest.tuning;

import com.google.common.collect.FluentIterable;
import com.google.common.collect.Iterables;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.mondrianforest.boosting.CompiledBoosters;
import org.mondrianforest.boosting.search.BoostingSchedule;
import org.mondrianforest.boosting.search.BoostingSearch;
import org.mondrianforest.compiled.CompiledModel;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.dataset.Folds;
import org.mondrianforest.dataset.SquaredLoss;
import org.mondrianforest.dataset.Vectors;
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

  /** The share by which the squared error may stay too high, for want of more boosters. */
  private static final double TOLERANCE = 0.03;

  private static final int SAMPLE = 2000;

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
    int[] rows = Folds.rowsIn(0, examples.folds());
    double weight = ensemble.recipe().weights()[index];
    int wanted = wanted(grown, weight, ensemble, Examples.thin(rows, SAMPLE));
    if (wanted == 0) {
      return estimates;
    }
    long[] seeds =
        IntStream.range(0, wanted)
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
    double[] own =
        grown.ofTrainingRows(examples.features().select(rows), new int[rows.length], workers);
    int outputs = model.link().outputs();
    double factor = weight * examples.scale() / (wanted + 1);
    for (double[] other : more) {
      for (int i = 0; i < own.length; i++) {
        int at = rows[i / outputs] * outputs + i % outputs;
        estimates[at] += factor * (other[i] - own[i]);
      }
    }
    model.link().range().clamp(estimates);
    return estimates;
  }

  /**
   * Returns how many more boosters are worth fitting, by how far the other four disagree on some
   * rows of the first fold.
   */
  private static int wanted(
      CompiledBoosters boosters, double weight, Ensemble ensemble, int[] rows) {
    Examples examples = ensemble.examples();
    Table features = examples.features().select(rows);
    Targets actual = examples.targets().select(rows);
    double[][] byBooster = new double[MORE_BOOSTERS][];
    Arrays.setAll(
        byBooster,
        i -> boosters.ofTrainingRows(features, Folds.all(i + 1, rows.length), Workers.ALONE));
    // The mean square of a difference of two is twice the variance of one.
    Vectors.add(byBooster[1], -1, byBooster[0]);
    Vectors.add(byBooster[3], -1, byBooster[2]);
    Targets zeros = actual.times(0);
    double variance =
        (SquaredLoss.risk(byBooster[0], zeros) + SquaredLoss.risk(byBooster[2], zeros)) / 4;
    double[] estimates = Vectors.select(ensemble.leftOut().orElseThrow(), actual.outputs(), rows);
    Vectors.divide(estimates, examples.scale());
    double allowed = TOLERANCE * SquaredLoss.risk(estimates, actual);
    int more = 0;
    while (more < MORE_BOOSTERS
        && weight * weight * variance * (1.0 / (more + 1) - 1.0 / Folds.COUNT) > allowed) {
      more++;
    }
    return more;
  }
}
