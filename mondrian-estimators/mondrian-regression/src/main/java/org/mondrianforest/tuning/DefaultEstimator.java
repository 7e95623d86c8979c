package org.mondrianforest.tuning;

import com.google.common.primitives.Doubles;
import java.util.List;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.dataset.HeldOut;
import org.mondrianforest.dataset.PlacedRows;
import org.mondrianforest.dataset.SquaredLoss;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.ensemble.Ensemble;
import org.mondrianforest.forest.ForestPredictor;
import org.mondrianforest.leaveoneout.LeaveOneOut;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.recipe.Stage;
import org.mondrianforest.space.BaseSpace;
import org.mondrianforest.space.Space;
import org.mondrianforest.tree.EmptyCellRule;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The default estimator: a forest in a learned space, and a second that corrects it. Every choice
 * is made on the tuning rows, while the trees hold all the rows.
 */
public final class DefaultEstimator {
  private static final double MIN_STEP = 0.1;
  private static final double MAX_STEP = 1.5;
  private static final Logger log = LoggerFactory.getLogger(DefaultEstimator.class);

  private final Examples examples;
  private final FitSettings settings;
  private final BaseSpace base;
  private final int[] tuning;
  private final LeaveOneOut everyRow;

  /** A stage that is tuned, but not yet grown. */
  private record Draft(Stage stage, PlacedRows placed, ShrinkageSearch pilot) {}

  private DefaultEstimator(Examples examples, FitSettings settings) {
    this.examples = examples;
    this.settings = settings;
    base = new BaseSpace(examples.features());
    tuning = examples.tuning();
    everyRow = new LeaveOneOut(examples, examples.all(), examples.rowWeight());
  }

  /** Chooses a recipe for the examples, and grows it. */
  public static Ensemble fit(Examples examples, FitSettings settings) {
    return new DefaultEstimator(examples, settings).fit();
  }

  private Ensemble fit() {
    int trees = settings.treesOrDefault();
    int half = (trees + 1) / 2;
    Draft first = draft(examples.targets(), 0, half);
    ForestPredictor.Growth grown = grow(first.stage(), first.placed());
    double[] estimates = grown.leftOut();
    if (half == trees) {
      return finish(List.of(first.stage()), List.of(grown.stage()), estimates);
    }
    Targets residuals = examples.targets().minus(estimates);
    Draft second = draft(residuals, half, trees - half);
    if (second.pilot().step() >= MIN_STEP) {
      ForestPredictor.Growth correction = grow(second.stage(), second.placed());
      double step =
          Doubles.constrainToRange(
              SquaredLoss.step(
                  Vectors.select(correction.leftOut(), residuals.outputs(), tuning),
                  residuals.select(tuning),
                  0),
              0,
              MAX_STEP);
      Vectors.add(correction.leftOut(), step, estimates);
      return finish(
          List.of(first.stage(), second.stage().withWeight(step)),
          List.of(grown.stage(), correction.stage()),
          estimates);
    }
    // There is nothing to correct, so the other trees join the first stage.
    ForestPredictor.Growth rest = grow(first.stage().withTrees(half, trees - half), first.placed());
    double[] joint = new double[estimates.length];
    Vectors.add(estimates, (double) half / trees, joint);
    Vectors.add(rest.leftOut(), (double) (trees - half) / trees, joint);
    return finish(
        List.of(first.stage().withTrees(0, trees)),
        List.of(grown.stage().and(rest.stage())),
        joint);
  }

  private Draft draft(Targets targets, int firstTree, int trees) {
    Table features = examples.features();
    long seed = settings.source().bits(settings.source().root(firstTree), 2);
    Space space =
        MeasureSearch.learn(
            base.axes(features, tuning, targets.select(tuning)),
            new MeasureSearch.Problem(features, targets, tuning),
            MeasureSearch.Effort.FULL,
            seed,
            settings.workers());
    PlacedRows placed =
        new PlacedRows(
            space, settings.source(), Double.POSITIVE_INFINITY, false, features, targets);
    ShrinkageSearch pilot =
        ShrinkageSearch.run(placed, firstTree, trees, examples, settings.workers());
    log.debug(
        "trees from {}: {} axes, shrinkage {}, step {}",
        firstTree,
        space.axes().size(),
        pilot.shrinkage(),
        pilot.step());
    return new Draft(
        new Stage(
            space, firstTree, trees, Double.POSITIVE_INFINITY, pilot.shrinkage(), 1, firstTree > 0),
        placed,
        pilot);
  }

  private ForestPredictor.Growth grow(Stage stage, PlacedRows placed) {
    return ForestPredictor.grow(stage, placed, EmptyCellRule.FOLLOW, everyRow, settings.workers());
  }

  private Ensemble finish(List<Stage> stages, List<ForestPredictor> frozen, double[] leftOut) {
    int[] held = examples.heldOut();
    Recipe recipe = settings.recipe(examples, stages);
    if (examples.targets().areClasses()) {
      recipe = recipe.with(CalibrationSearch.choose(examples, leftOut));
    }
    return new Ensemble(
        recipe,
        frozen,
        examples,
        HeldOut.of(examples, held, Vectors.select(leftOut, examples.targets().outputs(), held)));
  }
}
