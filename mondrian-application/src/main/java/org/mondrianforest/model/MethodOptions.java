package org.mondrianforest.model;

import static com.google.common.base.Preconditions.checkArgument;
import static org.mondrianforest.message.Setting.LIFETIME;
import static org.mondrianforest.message.Setting.SMOOTHNESS;
import static org.mondrianforest.message.SettingException.check;

import java.util.Optional;
import java.util.OptionalDouble;
import org.mondrianforest.message.Setting;
import org.mondrianforest.regression.Schedule;
import org.mondrianforest.rows.LearningRules;
import org.mondrianforest.rows.OutlierRule;
import org.mondrianforest.space.ColumnRules;
import org.mondrianforest.state.MethodSpec;

/** The settings of a {@link Trainer} that choose its method, and which of them go together. */
final class MethodOptions {
  Optional<Method> method = Optional.empty();
  Optional<Schedule> schedule = Optional.empty();
  OptionalDouble margin = OptionalDouble.empty();
  OptionalDouble lifetime = OptionalDouble.empty();
  ColumnRules columnRules = ColumnRules.NONE;
  boolean fast;
  boolean best;
  boolean debiased;

  /** Returns the method that the settings ask for, and refuses those that it has no use for. */
  MethodSpec spec(boolean strict) {
    boolean timed = lifetime.isPresent() || schedule.isPresent();
    Method implied = strict || debiased || timed ? Method.PLAIN : Method.AUTO;
    Method chosen = method.orElse(margin.isPresent() ? Method.STAR : implied);
    Setting plain = Setting.METHOD_PLAIN;
    Setting star = Setting.METHOD_STAR;
    check(!strict || chosen != Method.AUTO, "%s is for %s or star", Setting.STRICT, plain);
    check(
        lifetime.isEmpty() || schedule.isEmpty(), "give %s or %s, not both", LIFETIME, SMOOTHNESS);
    check(chosen == Method.PLAIN || !timed, "%s and %s are for %s", LIFETIME, SMOOTHNESS, plain);
    check(chosen == Method.PLAIN || !debiased, "%s is for %s", Setting.DEBIAS, plain);
    check(chosen == Method.STAR || margin.isEmpty(), "%s is for %s", Setting.MARGIN, star);

    if (chosen != Method.AUTO) {
      refuseSettingsOfAuto("%s is for the default method");
    }
    return switch (chosen) {
      case AUTO -> preset();
      case PLAIN -> new MethodSpec.Plain(lifetime, schedule, debiased);
      case STAR -> new MethodSpec.Adaptive(margin);
    };
  }

  private MethodSpec.Auto preset() {
    check(!fast || !best, "give %s or %s, not both", Setting.FAST, Setting.BEST);
    check(
        !best || !columnRules.isMonotone(),
        "the kernel and the networks of %s cannot be kept monotone; leave out that or %s",
        Setting.BEST,
        columnRules.increasing().isEmpty() ? Setting.DECREASING : Setting.INCREASING);
    return fast ? MethodSpec.Auto.FAST : best ? MethodSpec.Auto.BEST : MethodSpec.Auto.FULL;
  }

  /** Returns what a method is told of a table. Only the default one leaves out any targets. */
  LearningRules rules(Optional<String> positive, boolean keepsOutliers, MethodSpec chosen) {
    boolean filters = !keepsOutliers && chosen instanceof MethodSpec.Auto;
    return new LearningRules(
        columnRules, positive, filters ? Optional.of(OutlierRule.NONE) : Optional.empty());
  }

  /** Refuses the settings that a stream has no use for. */
  void checkForStream(MethodSpec chosen) {
    String problem = "a stream has its own method, and takes no %s";
    checkArgument(chosen instanceof MethodSpec.Auto, problem, "lifetime, schedule or margin");
    refuseSettingsOfAuto(problem);
  }

  /** Refuses what only the default method takes, in words that have a place for its setting. */
  private void refuseSettingsOfAuto(String problem) {
    check(!fast, problem, Setting.FAST);
    check(!best, problem, Setting.BEST);
    check(columnRules.text().isEmpty(), problem, Setting.TEXT);
    check(columnRules.increasing().isEmpty(), problem, Setting.INCREASING);
    check(columnRules.decreasing().isEmpty(), problem, Setting.DECREASING);
    check(columnRules.exposure().isEmpty(), problem, Setting.EXPOSURE);
  }
}
