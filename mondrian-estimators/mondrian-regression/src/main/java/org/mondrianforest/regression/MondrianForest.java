package org.mondrianforest.regression;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.mondrianforest.Internal;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.ensemble.Ensemble;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.recipe.Stage;
import org.mondrianforest.space.Space;
import org.mondrianforest.tuning.DefaultEstimator;
import org.mondrianforest.tuning.FitSettings;
import org.mondrianforest.tuning.LifetimeSearch;

/**
 * The Mondrian forest estimate: the mean of trees whose cuts are drawn without looking at a target.
 * A forest of one tree is the Mondrian tree estimate. It is immutable.
 *
 * <p>By default it first learns a measure on each column, and corrects itself with a second forest.
 * With a lifetime, a schedule, {@code plain()} or {@code strict(true)} it is the paper's forest.
 *
 * <pre>{@code
 * Regressor forest = MondrianForest.builder().lifetime(12).trees(200).fit(x, y);
 * double estimate = forest.predict(new double[] {0.3, 0.8});
 * }</pre>
 */
public final class MondrianForest implements Regressor {
  private final Ensemble ensemble;
  private final Workers workers;

  /** Wraps a grown recipe. */
  @Internal
  public MondrianForest(Ensemble ensemble, Workers workers) {
    this.ensemble = ensemble;
    this.workers = workers.silent();
  }

  /** Returns a builder with the default settings. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns the number of trees. */
  public int trees() {
    return ensemble.recipe().trees();
  }

  /** Returns λ, which is infinite if the trees grow until each cell holds one distinct row. */
  public double lifetime() {
    return ensemble.recipe().lifetime();
  }

  @Override
  public Schema schema() {
    return ensemble.recipe().schema();
  }

  @Override
  public int outputs() {
    return ensemble.outputs();
  }

  @Override
  public double[] predict(Table table) {
    return ensemble.predict(table, workers);
  }

  /** Returns the grown recipe. */
  @Internal
  public Ensemble ensemble() {
    return ensemble;
  }

  /** Fits forests. It can be used again, and changing it leaves earlier forests as they are. */
  public static final class Builder extends ForestBuilder<Builder>
      implements Learner<MondrianForest> {
    private OptionalDouble lifetime = OptionalDouble.empty();

    private Optional<Schedule> schedule = Optional.empty();

    private boolean plain;
    private boolean debiased;

    private Builder() {}

    @Override
    protected Builder self() {
      return this;
    }

    /** Fits the paper's forest on columns scaled by their range. Leave-one-out chooses its λ. */
    @CanIgnoreReturnValue
    public Builder plain() {
      plain = true;
      return this;
    }

    /**
     * Fits the debiased forest: half the trees at λ with a weight of −0.8, and half at 1.5λ with
     * 1.8, which cancels the leading term of the bias. Each half averages its trees whose cell has
     * rows.
     */
    @CanIgnoreReturnValue
    public Builder debias(boolean wanted) {
      debiased = wanted;
      return this;
    }

    /** Fits the paper's forest with this λ, which may be infinite. */
    @CanIgnoreReturnValue
    public Builder lifetime(double value) {
      checkArgument(schedule.isEmpty(), "give a lifetime or a schedule, not both");
      lifetime = OptionalDouble.of(Stage.checkLifetime(value));
      return this;
    }

    /**
     * Fits the paper's forest with a schedule's λ; and its trees, if none are set and it needs over
     * 100.
     */
    @CanIgnoreReturnValue
    public Builder schedule(Schedule value) {
      checkArgument(lifetime.isEmpty(), "give a lifetime or a schedule, not both");
      schedule = Optional.of(value);
      return this;
    }

    @Override
    public MondrianForest fit(Table features, Targets targets) {
      FitSettings settings = settings();
      if (!plain && !debiased && !settings.strict() && lifetime.isEmpty() && schedule.isEmpty()) {
        return new MondrianForest(
            DefaultEstimator.fit(new Examples(features, targets), settings), settings.workers());
      }
      Space space = settings.plainSpace(features);
      Examples examples = new Examples(features, targets);
      Stage stage =
          schedule.isPresent()
              ? scheduled(schedule.get(), space, features, settings)
              : Stage.plain(
                  space,
                  settings.treesOrDefault(),
                  lifetime.orElseGet(() -> search(space, examples, settings)));
      return new MondrianForest(
          settings.grow(examples, debiased ? halves(stage) : List.of(stage)), settings.workers());
    }

    /**
     * A confidence interval needs several rows in a cell, which the most accurate lifetime may not
     * leave.
     */
    private double search(Space space, Examples examples, FitSettings settings) {
      double best = LifetimeSearch.choose(space, examples, debiased || settings.strict(), settings);
      return debiased
          ? Math.min(best, LifetimeSearch.ofCrowdedCells(space, examples, settings) / 1.5)
          : best;
    }

    private static List<Stage> halves(Stage whole) {
      checkArgument(
          whole.trees() >= 4 && Double.isFinite(whole.lifetime()),
          "a debiased forest needs a finite lifetime, and at least 4 trees");
      int half = whole.trees() / 2;
      Stage finer =
          Stage.plain(whole.space(), half, 1.5 * whole.lifetime())
              .withTrees(half, whole.trees() - half);
      return List.of(whole.withTrees(0, half).withWeight(-0.8), finer.withWeight(1.8));
    }

    private static Stage scheduled(
        Schedule schedule, Space space, Table features, FitSettings settings) {
      int dimensions = features.columns().size();
      long trees = Math.max(settings.treesOrDefault(), schedule.trees(features.rows(), dimensions));
      return Stage.plain(
          space,
          settings.treesOr(trees, Stage.MAX_TREES, "the schedule"),
          schedule.lifetime(features.rows(), dimensions));
    }
  }
}
