package org.mondrianforest.state;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.mondrianforest.aggregation.Adaptation;
import org.mondrianforest.aggregation.AdaptiveForest;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.ensemble.Ensemble;
import org.mondrianforest.model.Method;
import org.mondrianforest.regression.MondrianForest;
import org.mondrianforest.regression.Schedule;
import org.mondrianforest.tuning.FitSettings;

/**
 * What the user asked of the method, as against what training then chose.
 *
 * @param method the estimator
 * @param trees how many trees, if given
 * @param lifetime the plain forest's λ, if given
 * @param schedule the plain forest's schedule, if given
 * @param margin STAR's ε, if given
 * @param debiased whether the plain forest is to be debiased
 * @param budget the bytes that the model may take
 */
public record TrainingConfig(
    Method method,
    OptionalInt trees,
    OptionalDouble lifetime,
    Optional<Schedule> schedule,
    OptionalDouble margin,
    boolean debiased,
    long budget) {
  /**
   * A fitted plan.
   *
   * @param ensemble the grown recipe
   * @param adaptation what STAR chose, if it ran
   */
  public record Fit(Ensemble ensemble, Optional<Adaptation> adaptation) {}

  /** Refuses settings that the method has no use for. */
  public TrainingConfig {
    checkArgument(budget > 0, "the memory budget must be positive, not %s", budget);
    checkArgument(
        lifetime.isEmpty() || schedule.isEmpty(), "give --lifetime or --smoothness, not both");
    checkArgument(
        method == Method.PLAIN || (lifetime.isEmpty() && schedule.isEmpty()),
        "--lifetime and --smoothness are for --method plain");
    checkArgument(method == Method.PLAIN || !debiased, "--debias is for --method plain");
    checkArgument(method == Method.STAR || margin.isEmpty(), "--margin is for --method star");
  }

  /** Tells whether the trees hold only the first half of the rows, as strict STAR's do. */
  public boolean isHalved(boolean strict) {
    return method == Method.STAR && strict;
  }

  /** Chooses a recipe for some rows, and grows it. */
  public Fit fit(Table features, Targets targets, FitSettings settings) {
    return switch (method) {
      case AUTO ->
          new Fit(
              MondrianForest.builder().settings(settings).fit(features, targets).ensemble(),
              Optional.empty());
      case PLAIN -> {
        MondrianForest.Builder builder = MondrianForest.builder().settings(settings).plain();
        checkArgument(
            !debiased || !targets.areClasses(),
            "--debias is for regression; a target of 0 and 1 needs --task regression");
        builder.debias(debiased);
        lifetime.ifPresent(builder::lifetime);
        schedule.ifPresent(builder::schedule);
        yield new Fit(builder.fit(features, targets).ensemble(), Optional.empty());
      }
      case STAR -> {
        AdaptiveForest.Builder builder = AdaptiveForest.builder().settings(settings);
        margin.ifPresent(builder::margin);
        AdaptiveForest forest = builder.fit(features, targets);
        yield new Fit(forest.ensemble(), Optional.of(forest.adaptation()));
      }
    };
  }
}
