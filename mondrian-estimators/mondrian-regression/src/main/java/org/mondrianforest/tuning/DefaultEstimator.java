package org.mondrianforest.tuning;

import com.google.common.primitives.Doubles;
import java.util.List;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.dataset.PlacedRows;
import org.mondrianforest.dataset.SquaredLoss;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.ensemble.Ensemble;
import org.mondrianforest.ensemble.StagePipeline;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.recipe.Calibration;
import org.mondrianforest.recipe.ForestPredictor;
import org.mondrianforest.recipe.ForestStage;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.recipe.Stage;
import org.mondrianforest.recipe.StageInput;
import org.mondrianforest.recipe.StagePredictor;
import org.mondrianforest.space.Axis;
import org.mondrianforest.space.BaseSpace;
import org.mondrianforest.space.Space;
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
  private final int[] all;

  /** A forest that is tuned but not yet grown, with the weight that its first trees suggest. */
  private record TunedForest(ForestStage stage, PlacedRows placed, double step) {}

  private DefaultEstimator(Examples examples, FitSettings settings) {
    this.examples = examples;
    this.settings = settings;
    base = new BaseSpace(examples.features());
    tuning = examples.tuning();
    all = examples.all();
  }

  /** Chooses a recipe for some rows, and grows it. */
  public static Ensemble fit(Table features, Targets targets, FitSettings settings) {
    return new DefaultEstimator(new Examples(features, targets), settings).fit();
  }

  private Ensemble fit() {
    int trees = settings.treesOrDefault();
    int half = (trees + 1) / 2;
    TunedForest first = tune(examples.targets(), 0, half);
    Recipe rules = settings.recipe(examples, List.of(first.stage()));
    StagePipeline pipeline = new StagePipeline(rules, examples, settings.workers());
    StageInput input = pipeline.input(false, all);
    Stage.Grown grown = first.stage().grow(input, first.placed());
    pipeline.add(first.stage(), grown, all);
    if (half < trees && !addCorrection(pipeline, half, trees - half)) {
      // There is nothing to correct, so the other trees join the first stage.
      Stage.Grown rest = first.stage().withTrees(half, trees - half).grow(input, first.placed());
      double[] joint = new double[rest.leftOut().length];
      Vectors.add(grown.leftOut(), (double) half / trees, joint);
      Vectors.add(rest.leftOut(), (double) (trees - half) / trees, joint);
      StagePredictor forest = ForestPredictor.concat(grown.predictor(), rest.predictor());
      pipeline = new StagePipeline(rules, examples, settings.workers());
      pipeline.add(first.stage().withTrees(0, trees), new Stage.Grown(forest, joint), all);
    }
    Calibration calibration =
        examples.targets().areClasses()
            ? CalibrationSearch.choose(examples, pipeline.leftOut(all))
            : Calibration.NONE;
    return pipeline.finish(calibration, examples.heldOut());
  }

  /** Adds a forest of the residuals, and tells whether that was worth doing. */
  private boolean addCorrection(StagePipeline pipeline, int firstTree, int trees) {
    StageInput input = pipeline.input(true, all);
    Targets residuals = input.targets();
    TunedForest tuned = tune(residuals, firstTree, trees);
    if (tuned.step() < MIN_STEP) {
      return false;
    }
    Stage.Grown grown = tuned.stage().grow(input, tuned.placed());
    double[] estimates = Vectors.select(grown.leftOut(), residuals.outputs(), tuning);
    double step = SquaredLoss.step(estimates, residuals.select(tuning), 0);
    pipeline.add(tuned.stage().withWeight(Doubles.constrainToRange(step, 0, MAX_STEP)), grown, all);
    return true;
  }

  private TunedForest tune(Targets targets, int firstTree, int trees) {
    Table features = examples.features();
    Workers workers = settings.workers();
    long seed = settings.source().bits(settings.source().root(firstTree), 2);
    List<Axis> axes = base.axes(features, tuning, targets.select(tuning));
    MeasureSearch.Problem problem = new MeasureSearch.Problem(features, targets, tuning);
    Space space = MeasureSearch.learn(axes, problem, MeasureSearch.Effort.FULL, seed, workers);
    double lifetime = Double.POSITIVE_INFINITY;
    PlacedRows placed =
        new PlacedRows(space, settings.source(), lifetime, false, features, targets);
    ShrinkageSearch best = ShrinkageSearch.run(placed, firstTree, trees, examples, workers);
    String note = "trees from {}: {} axes, shrinkage {}, step {}";
    log.debug(note, firstTree, axes.size(), best.shrinkage(), best.step());
    ForestStage stage =
        new ForestStage(space, firstTree, trees, lifetime, best.shrinkage(), 1, firstTree > 0);
    return new TunedForest(stage, placed, best.step());
  }
}
