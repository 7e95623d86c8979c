package org.mondrianforest.regression;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.Optional;
import java.util.OptionalDouble;
import org.mondrianforest.Internal;
import org.mondrianforest.compiled.CompiledModel;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.ensemble.Ensemble;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.recipe.ForestStage;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.tuning.DefaultEstimator;
import org.mondrianforest.tuning.FitSettings;
import org.mondrianforest.tuning.Preset;

/**
 * The Mondrian forest estimate: the mean of trees whose cuts are drawn without looking at a target.
 * A forest of one tree is the Mondrian tree estimate. It is immutable.
 *
 * <p>By default it first learns a measure on each column, is mixed with boosted trees that do look
 * at the targets, and corrects itself with a second forest. With a lifetime, a schedule, {@code
 * plain()} or {@code strict(true)} it is the paper's forest.
 *
 * <pre>{@code
 * Regressor forest = MondrianForest.builder().lifetime(12).trees(200).fit(x, y);
 * double estimate = forest.predict(new double[] {0.3, 0.8});
 * }</pre>
 */
public final class MondrianForest implements Regressor {
  private final Recipe recipe;
  private final CompiledModel compiled;
  private final Workers workers;

  /** Wraps a grown recipe. */
  @Internal
  public MondrianForest(Ensemble ensemble, Workers workers) {
    recipe = ensemble.recipe();
    compiled = ensemble.compiled();
    this.workers = workers.silent();
  }

  /** Returns a builder with the default settings. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns the number of Mondrian trees. */
  public int trees() {
    return recipe.trees();
  }

  /** Returns λ, which is infinite if the trees grow until each cell holds few enough rows. */
  public double lifetime() {
    return recipe.lifetime();
  }

  @Override
  public Schema schema() {
    return recipe.schema();
  }

  @Override
  public int outputs() {
    return compiled.link().outputs();
  }

  @Override
  public double[] predict(Table table) {
    return compiled.predict(table, workers);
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
      lifetime = OptionalDouble.of(ForestStage.checkLifetime(value));
      return this;
    }

    /** Fits the paper's forest with a schedule's λ, and its trees too if unset and over 100. */
    @CanIgnoreReturnValue
    public Builder schedule(Schedule value) {
      checkArgument(lifetime.isEmpty(), "give a lifetime or a schedule, not both");
      schedule = Optional.of(value);
      return this;
    }

    @Override
    public MondrianForest fit(Table features, Targets targets) {
      FitSettings settings = settings();
      boolean papers =
          plain || debiased || settings.strict() || lifetime.isPresent() || schedule.isPresent();
      Ensemble ensemble =
          papers
              ? new PlainEstimator(lifetime, schedule, debiased).fit(features, targets, settings)
              : DefaultEstimator.fit(features, targets, Preset.FULL, settings);
      return new MondrianForest(ensemble, settings.workers());
    }
  }
}
