package org.mondrianforest.aggregation;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.List;
import java.util.OptionalDouble;
import org.mondrianforest.Internal;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.dataset.HeldOut;
import org.mondrianforest.dataset.PlacedRows;
import org.mondrianforest.ensemble.Ensemble;
import org.mondrianforest.forest.ForestPredictor;
import org.mondrianforest.leaveoneout.LeaveOneOut;
import org.mondrianforest.recipe.Stage;
import org.mondrianforest.regression.ForestBuilder;
import org.mondrianforest.regression.Learner;
import org.mondrianforest.regression.MondrianForest;
import org.mondrianforest.regression.Regressor;
import org.mondrianforest.space.Space;
import org.mondrianforest.tree.EmptyCellRule;
import org.mondrianforest.tuning.FitSettings;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The paper's adaptive estimator ĝ<sub>n</sub>: a mixture of two Mondrian forests, whose lifetimes
 * {@link Star} picks from a geometric grid. All the candidates are prunings of one set of trees.
 *
 * <p>The strict form is the paper's: the trees hold the first half of the rows, and the second half
 * chooses. The practical form shuffles, runs the grid on until cells hold single rows, and grows
 * the chosen mixture on all the rows.
 *
 * <pre>{@code
 * AdaptiveForest forest = AdaptiveForest.builder().fit(x, y);
 * double lifetime = forest.adaptation().bestLifetime();
 * }</pre>
 */
public final class AdaptiveForest implements Regressor {
  private static final Logger log = LoggerFactory.getLogger(AdaptiveForest.class);

  private final MondrianForest mixture;
  private final Adaptation adaptation;

  private AdaptiveForest(MondrianForest mixture, Adaptation adaptation) {
    this.mixture = mixture;
    this.adaptation = adaptation;
  }

  /** Returns a builder with the default settings. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns the two lifetimes, their weight, and each candidate's risk. */
  public Adaptation adaptation() {
    return adaptation;
  }

  /** Returns M. */
  public int trees() {
    return mixture.trees();
  }

  @Override
  public Schema schema() {
    return mixture.schema();
  }

  @Override
  public int outputs() {
    return mixture.outputs();
  }

  @Override
  public double[] predict(Table table) {
    return mixture.predict(table);
  }

  /** Returns the grown recipe. */
  @Internal
  public Ensemble ensemble() {
    return mixture.ensemble();
  }

  /** Fits adaptive forests. In the strict form the default number of trees is ⌈n^(2/d)⌉. */
  public static final class Builder extends ForestBuilder<Builder>
      implements Learner<AdaptiveForest> {
    private static final double STRICT_MARGIN = 0.05;

    private OptionalDouble margin = OptionalDouble.empty();

    private Builder() {}

    @Override
    protected Builder self() {
      return this;
    }

    /** Sets ε: only validation rows in [ε, 1 − ε]^d count. The default is 0, or 0.05 if strict. */
    @CanIgnoreReturnValue
    public Builder margin(double value) {
      checkArgument(
          value >= 0 && value < 0.5, "the margin must be at least 0 and below 0.5, not %s", value);
      margin = OptionalDouble.of(value);
      return this;
    }

    @Override
    public AdaptiveForest fit(Table features, Targets targets) {
      FitSettings settings = settings();
      if (features.rows() < 2) {
        throw features.origin().error("STAR needs at least 2 rows, to split in halves");
      }
      Space space = settings.plainSpace(features);
      Examples examples = new Examples(features, targets);
      double epsilon = margin.orElse(settings.strict() ? STRICT_MARGIN : 0);
      LifetimeValidation validation =
          settings.strict()
              ? LifetimeValidation.strict(examples, settings)
              : LifetimeValidation.practical(space, examples, settings);
      LifetimeValidation.Result result = validation.run(space, examples, epsilon, settings);
      Adaptation adaptation = result.adaptation();
      if (adaptation.validationRows() == 0) {
        String problem = "no validation row lies inside the margin of " + epsilon;
        if (!settings.strict()) {
          throw features.origin().error(problem + "; choose a smaller --margin");
        }
        log.warn("{}, so the estimate is 0 everywhere, as in the paper", problem);
      }
      List<Stage> stages = stages(space, validation.trees(), adaptation);
      Ensemble ensemble =
          settings.strict()
              ? pruned(result.placed(), examples, stages, settings)
              : settings.grow(examples, stages);
      return new AdaptiveForest(new MondrianForest(ensemble, settings.workers()), adaptation);
    }

    /**
     * Takes the stages from the trial's own trees. No row is both in them and free of the choice.
     */
    private static Ensemble pruned(
        PlacedRows placed, Examples examples, List<Stage> stages, FitSettings settings) {
      int[] none = {};
      LeaveOneOut nobody = new LeaveOneOut(examples, none, 1);
      List<ForestPredictor> frozen =
          stages.stream()
              .map(
                  stage ->
                      ForestPredictor.grow(
                              stage,
                              placed.prunedTo(stage.lifetime()),
                              EmptyCellRule.ZERO,
                              nobody,
                              settings.workers())
                          .stage())
              .toList();
      return new Ensemble(
          settings.recipe(examples, stages),
          frozen,
          examples,
          HeldOut.of(examples, none, new double[0]));
    }

    private static List<Stage> stages(Space space, int trees, Adaptation adaptation) {
      double weight = adaptation.star().weight();
      Stage best =
          Stage.plain(space, trees, adaptation.bestLifetime())
              .withWeight(adaptation.validationRows() == 0 ? 0 : 1 - weight);
      return weight == 0
          ? List.of(best)
          : List.of(
              best, Stage.plain(space, trees, adaptation.partnerLifetime()).withWeight(weight));
    }
  }
}
