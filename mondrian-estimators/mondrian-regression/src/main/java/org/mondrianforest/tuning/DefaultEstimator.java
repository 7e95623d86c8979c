package org.mondrianforest.tuning;

import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.mondrianforest.boosting.search.BoostingSearch;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.dataset.Groups;
import org.mondrianforest.dataset.SquaredLoss;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.ensemble.Ensemble;
import org.mondrianforest.ensemble.StagePipeline;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.recipe.BoostedStage;
import org.mondrianforest.recipe.Calibration;
import org.mondrianforest.recipe.ForestPredictor;
import org.mondrianforest.recipe.ForestStage;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.recipe.Stage;
import org.mondrianforest.recipe.StageInput;
import org.mondrianforest.space.Axis;
import org.mondrianforest.space.BaseSpace;
import org.mondrianforest.space.PlacedRows;
import org.mondrianforest.space.Space;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The default estimator: a forest in a learned space, mixed with a boosted of boosted trees, and a
 * second forest that corrects them. Every choice is made on the tuning rows, while the stages hold
 * all the rows.
 */
public final class DefaultEstimator {
  private static final double MIN_STEP = 0.1;
  private static final double MAX_STEP = 1.5;

  private static final Logger log = LoggerFactory.getLogger(DefaultEstimator.class);

  private final Examples examples;
  private final FitSettings settings;
  private final Preset preset;
  private final Workers workers;

  private final BaseSpace base;
  private final int[] tuning;
  private final int[] all;

  /** A forest that is tuned but not yet grown, with the weight that its first trees suggest. */
  private record TunedForest(
      ForestStage stage, PlacedRows placed, ShrinkageSearch search, double step) {
    Stage.Grown grow(ForestStage trees, StageInput input) {
      return trees.grow(input, placed.withLeafSize(trees.leafSize()));
    }
  }

  private DefaultEstimator(Examples examples, FitSettings settings, Preset preset) {
    this.examples = examples;
    this.settings = settings;
    this.preset = preset;
    workers = settings.workers();

    base =
        preset.isForestsOnly()
            ? new BaseSpace(examples.features(), workers)
            : BaseSpace.crossFitted(examples, workers);
    tuning = examples.tuning();
    all = examples.all();
  }

  /** Chooses a recipe for some rows, and grows it. */
  public static Ensemble fit(Table features, Targets targets, Preset preset, FitSettings settings) {
    Examples examples = new Examples(features, targets);
    return settings
        .workers()
        .team()
        .asJob(
            "Training",
            workers ->
                new DefaultEstimator(examples, settings.with(settings.scored(), workers), preset)
                    .fit());
  }

  private Ensemble fit() {
    int trees = preset.trees(settings);
    int half = preset.treesOfFirstForest(trees);
    Workers forTrend = workers.part(preset.isForestsOnly() ? 0 : 0.45);
    Workers forForest = workers.part(0.25);
    Workers.Both<Optional<TrendMix>, TunedForest> tuned =
        workers.both(() -> fitTrend(forTrend), () -> tune(examples.targets(), 0, half, forForest));
    Optional<TrendMix> mix = tuned.first();
    TunedForest first = tuned.second();
    ForestStage forest = withLeaves(first, mix);

    Recipe rules = settings.recipe(examples, List.of(forest)).withBounds(!preset.isForestsOnly());
    StagePipeline pipeline = new StagePipeline(rules, examples, workers);
    StageInput input = pipeline.input(false, all);
    Stage.Grown grown = first.grow(forest, input.on(workers.part(half < trees ? 0.35 : 1)));
    Optional<BoostedStage> boosted =
        mix.flatMap(fitted -> fitted.stage(grown.leftOut(), first.placed(), preset, settings));
    Consumer<StagePipeline> addTrend =
        into -> boosted.ifPresent(stage -> into.add(stage, mix.orElseThrow().grown(stage), all));
    double weight = 1 - boosted.map(BoostedStage::weight).orElse(0.0);
    pipeline.add(forest.withWeight(weight), grown, all);
    addTrend.accept(pipeline);

    if (half < trees && !addCorrection(pipeline, half, trees - half)) {
      // There is nothing to correct, so the other trees join the first stage.
      Stage.Grown rest = first.grow(forest.withTrees(half, trees - half), input);
      pipeline = new StagePipeline(rules, examples, workers);
      pipeline.add(
          forest.withTrees(0, trees).withWeight(weight),
          join(grown, half, rest, trees - half),
          all);
      addTrend.accept(pipeline);
    }
    Ensemble ensemble = pipeline.finish(calibration(pipeline.leftOut(all)), examples.heldOut());
    return settings.scored()
        ? ensemble.with(HeldOutAveraging.of(ensemble, examples, preset.boosting(), workers))
        : ensemble;
  }

  private Optional<TrendMix> fitTrend(Workers threads) {
    if (preset.isForestsOnly()) {
      return Optional.empty();
    }
    long seed = RandomStream.BOOSTING.seed(settings.source(), 0);
    return BoostingSearch.fit(base, examples, preset.boosting(), seed, threads)
        .map(fitted -> new TrendMix(examples, fitted));
  }

  /** Returns the forest of the trees of two others, which have so many each. */
  private static Stage.Grown join(Stage.Grown one, int trees, Stage.Grown other, int otherTrees) {
    double[] joint = new double[one.leftOut().length];
    Vectors.add(one.leftOut(), (double) trees / (trees + otherTrees), joint);
    Vectors.add(other.leftOut(), (double) otherTrees / (trees + otherTrees), joint);
    return new Stage.Grown(ForestPredictor.concat(one.predictor(), other.predictor()), joint);
  }

  /** Adds a forest of the residuals, and tells whether that was worth doing. */
  private boolean addCorrection(StagePipeline pipeline, int firstTree, int trees) {
    StageInput input = pipeline.input(true, all);
    Targets residuals = input.targets();
    TunedForest tuned = tune(residuals, firstTree, trees, workers.part(0.4));
    if (tuned.step() < MIN_STEP) {
      return false;
    }
    ForestStage stage = withLeaves(tuned, Optional.empty());
    Stage.Grown grown = tuned.grow(stage, input.on(workers.part(0.7)));
    double[] estimates = Vectors.select(grown.leftOut(), residuals.outputs(), tuning);
    double step = SquaredLoss.step(estimates, residuals.select(tuning), 0);
    if (!preset.isForestsOnly()) {
      step *= shareBeyondChance(stage, estimates, residuals.select(tuning), step);
      if (step < MIN_STEP) {
        return false;
      }
    }
    pipeline.add(stage.withWeight(Doubles.constrainToRange(step, 0, MAX_STEP)), grown, all);
    return true;
  }

  /**
   * Returns the share of a correction's gain that is more than tuning its measure would find in
   * noise.
   */
  private static double shareBeyondChance(
      ForestStage stage, double[] estimates, Targets residuals, double step) {
    double[] corrections = estimates.clone();
    Vectors.rescale(corrections, step);
    double gain =
        1
            - SquaredLoss.risk(corrections, residuals)
                / SquaredLoss.risk(new double[estimates.length], residuals);
    int independent = residuals.areGrouped() ? new Groups(residuals).count() : residuals.rows();
    double byChance = (double) stage.space().axes().size() / independent;
    return gain > byChance ? 1 - byChance / gain : 0;
  }

  private TunedForest tune(Targets targets, int firstTree, int trees, Workers threads) {
    Table features = examples.features();
    long seed = RandomStream.MEASURE.seed(settings.source(), firstTree);
    List<Axis> axes = base.axes(tuning, targets.select(tuning));
    MeasureSearch.Problem problem = new MeasureSearch.Problem(features, targets, tuning);
    Space space =
        MeasureSearch.learn(
            axes,
            problem,
            preset.measureSearch(firstTree > 0, examples.rows()),
            seed,
            threads.part(0.6));
    double lifetime = Double.POSITIVE_INFINITY;
    int leafSize = preset.leafSize(examples.distinctInputs());
    PlacedRows placed =
        new PlacedRows(space, settings.source(), lifetime, false, features, targets)
            .withLeafSize(leafSize);
    ShrinkageSearch search =
        new ShrinkageSearch(placed, firstTree, trees, examples, preset.shrinkageSearch(), threads);
    ShrinkageSearch.Choice best = search.shrinkage();
    String note = "trees from {}: {} axes, shrinkage {}, step {}";
    log.debug(note, firstTree, axes.size(), best.shrinkage(), best.step());
    ForestStage stage =
        new ForestStage(
            space, firstTree, trees, lifetime, best.shrinkage(), leafSize, 1, firstTree > 0);
    return new TunedForest(stage, placed, search, best.step());
  }

  /** Returns a forest with leaves as large as it can afford, alone or in a mix with the boosted. */
  private ForestStage withLeaves(TunedForest tuned, Optional<TrendMix> mix) {
    if (!preset.tunesFinely()) {
      return tuned.stage();
    }
    double shrinkage = tuned.stage().shrinkage();
    ShrinkageSearch.Mixer mixer = mix.isPresent() ? mix.get()::mix : (forest, rows) -> 1;
    return tuned.stage().withSmoothing(shrinkage, tuned.search().leafSize(shrinkage, mixer));
  }

  private Calibration calibration(double[] leftOut) {
    if (!examples.targets().areClasses()) {
      return Calibration.NONE;
    }
    return preset.tunesFinely()
        ? CalibrationSearch.chooseFinely(examples, leftOut)
        : CalibrationSearch.choose(examples, leftOut);
  }
}
