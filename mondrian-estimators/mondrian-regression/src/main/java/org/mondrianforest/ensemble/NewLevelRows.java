package org.mondrianforest.ensemble;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.mondrianforest.baseline.Baseline;
import org.mondrianforest.compiled.CompiledModel;
import org.mondrianforest.compiled.LevelOffsets;
import org.mondrianforest.compiled.LevelTotals;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.dataset.Folds;
import org.mondrianforest.dataset.TargetRange;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.space.KnownLevels;

/**
 * Parts some rows into those that the stages learn, and those with a new level, which teach only
 * its offset. Where the known rows are too few to grow the stages on, and the others outweigh them,
 * the stages learn them all.
 */
// Frozen: saved models depend on these results.
final class NewLevelRows {
  private static final double ROUNDING = 1e-9;

  private final Recipe recipe;
  private final Examples all;
  private final Workers workers;
  private final BitSet isNew;

  NewLevelRows(Recipe recipe, Examples all, Workers workers) {
    this.recipe = recipe;
    this.all = all;
    this.workers = workers.silent();
    BitSet found = recipe.levels().newRows(all.features());
    double[] weights = new double[2];
    for (int row = 0; row < all.rows() && !found.isEmpty(); row++) {
      weights[found.get(row) ? 1 : 0] += all.targets().weight(row);
    }
    boolean tooFew =
        weights[0]
            < Math.min(KnownLevels.MIN_ROWS * recipe.rowWeight(), weights[1]) * (1 - ROUNDING);
    isNew = tooFew ? new BitSet() : found;
  }

  private int[] knownRows() {
    return IntStream.range(0, all.rows()).filter(row -> !isNew.get(row)).toArray();
  }

  /** Returns the pipeline of the rows that the stages learn. */
  StagePipeline known(Workers threads) {
    if (isNew.isEmpty()) {
      return new StagePipeline(recipe, all, threads);
    }
    int[] rows = knownRows();
    Targets targets = all.targets().select(rows);
    Examples known =
        new Examples(
            all.features().select(rows), all.scale() == 1 ? targets : targets.times(all.scale()));
    return new StagePipeline(recipe, known, threads);
  }

  /** Returns the model of all the rows, given that of the known ones. */
  CompiledModel addedTo(CompiledModel base) {
    if (isNew.isEmpty()) {
      return base;
    }
    int[] rows = isNew.stream().toArray();
    return base.with(offsets(base, rows));
  }

  /** Does the same for a whole growth. A row with a new level is left out with its fold. */
  Ensemble addedTo(Ensemble base) {
    if (isNew.isEmpty()) {
      return base;
    }
    return new Ensemble(
        base.recipe(),
        addedTo(base.compiled()),
        all,
        base.leftOut().map(estimates -> leftOut(base, estimates)),
        base.stored());
  }

  private double[] leftOut(Ensemble base, double[] ofKnown) {
    int outputs = all.targets().outputs();
    double[] estimates = new double[all.rows() * outputs];
    int[] known = knownRows();
    int[] places =
        IntStream.range(0, known.length).map(i -> known[base.examples().original(i)]).toArray();
    Vectors.scatter(ofKnown, outputs, places, estimates);
    int[] folds = all.folds();
    for (int fold = 0; fold < Folds.COUNT; fold++) {
      int held = fold;
      int[] train = isNew.stream().filter(row -> folds[row] != held).toArray();
      int[] test = isNew.stream().filter(row -> folds[row] == held).toArray();
      double[] answers =
          base.compiled()
              .with(offsets(base.compiled(), train))
              .with(Baseline.NONE)
              .predict(all.features().select(test), workers);
      Vectors.scatter(answers, outputs, test, estimates);
    }
    return estimates;
  }

  private LevelOffsets offsets(CompiledModel base, int[] rows) {
    Table features = all.features().select(rows);
    double[] sums = base.sumOfStages().predict(features, workers);
    Vectors.divide(sums, all.scale());
    Targets targets = all.targets();
    LevelTotals totals = new LevelTotals(targets.outputs());
    totals.add(recipe.levels(), features, targets.select(rows).minus(sums));
    return new LevelOffsets(
        totals.fit(
            new double[targets.outputs()], recipe.rowWeight(), targets.areClasses(), all.scale()),
        TargetRange.of(targets, all.scale()));
  }
}
