package org.mondrianforest.tuning;

import com.google.common.collect.Iterables;
import java.util.stream.IntStream;
import org.mondrianforest.boosting.BoostedTrees;
import org.mondrianforest.boosting.search.BoostingSchedule;
import org.mondrianforest.boosting.search.BoostingSearch;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.dataset.Folds;
import org.mondrianforest.dataset.HeldOut;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.ensemble.Ensemble;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.random.RandomSource;
import org.mondrianforest.recipe.BoostedStage;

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
   * Returns the held-out estimates of a model of numbers, which was tuned and grown on these
   * examples. Any other model's come back as they are.
   */
  public static HeldOut of(
      Ensemble ensemble, Examples examples, BoostingSchedule schedule, Workers workers) {
    HeldOut given = ensemble.heldOut();
    int index = Iterables.indexOf(ensemble.stages(), BoostedStage.Predictor.class::isInstance);
    if (index < 0 || given.rows().length == 0 || examples.targets().areClasses()) {
      return given;
    }
    BoostedStage.Predictor grown = (BoostedStage.Predictor) ensemble.stages().get(index);
    BoostedTrees boosted = grown.stage().boosted();
    if (boosted.byOwnFold()) {
      return given;
    }
    RandomSource source = ensemble.recipe().source();
    long[] seeds =
        IntStream.range(0, MORE_BOOSTERS)
            .mapToLong(i -> RandomStream.FURTHER_BOOSTERS.seed(source, i))
            .toArray();
    double[][] more =
        BoostingSearch.repeatFirstBooster(boosted, examples, schedule, seeds, workers);
    int outputs = ensemble.outputs();
    int[] rows = Folds.rowsIn(0, examples.folds());
    double[] own =
        boosted.outOfFold(
            grown.values(), examples.features().select(rows), new int[rows.length], workers);
    double factor = grown.stage().weight() * examples.scale() / (MORE_BOOSTERS + 1);
    // By the place of a row in the table that was given, as the held-out rows are.
    double[] changes = new double[examples.rows() * outputs];
    for (double[] other : more) {
      for (int i = 0; i < own.length; i++) {
        int row = rows[i / outputs];
        changes[examples.original(row) * outputs + i % outputs] +=
            factor * (other[row * outputs + i % outputs] - own[i]);
      }
    }
    double[] estimates = Vectors.select(changes, outputs, given.rows());
    Vectors.add(given.estimates(), estimates);
    ensemble.range().clamp(estimates);
    return new HeldOut(given.rows(), estimates);
  }
}
