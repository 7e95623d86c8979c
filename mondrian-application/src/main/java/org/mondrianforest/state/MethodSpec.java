package org.mondrianforest.state;

import java.util.Optional;
import org.mondrianforest.aggregation.Adaptation;
import org.mondrianforest.aggregation.StarEstimator;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.ensemble.Ensemble;
import org.mondrianforest.message.Setting;
import org.mondrianforest.message.SettingException;
import org.mondrianforest.regression.PlainEstimator;
import org.mondrianforest.tuning.DefaultEstimator;
import org.mondrianforest.tuning.FitSettings;
import org.mondrianforest.tuning.Preset;

/** A method of fitting, with the settings that only it has. */
public sealed interface MethodSpec {
  /** A grown recipe, with what STAR chose if it ran. */
  record Fit(Ensemble ensemble, Optional<Adaptation> adaptation) {}

  /** Returns the method's name in messages and in model files. */
  String name();

  /** Chooses a recipe for some rows, and grows it. */
  Fit fit(Table features, Targets targets, FitSettings settings);

  /** Returns the method as it is today, where a model file has kept an earlier form of it. */
  default MethodSpec current() {
    return this;
  }

  /** Returns how much work it does. Only the default method has a choice. */
  default Preset preset() {
    return Preset.FULL;
  }

  /** Tells whether it fits the debiased forest. */
  default boolean isDebiased() {
    return false;
  }

  /** Tells whether the trees hold only the first half of the rows, as strict STAR's do. */
  default boolean keepsHalf(boolean strict) {
    return false;
  }

  /** The default estimator. */
  record Auto(Preset preset) implements MethodSpec {
    @Override
    public String name() {
      return "auto";
    }

    @Override
    public Fit fit(Table features, Targets targets, FitSettings settings) {
      return new Fit(DefaultEstimator.fit(features, targets, preset, settings), Optional.empty());
    }

    @Override
    public MethodSpec current() {
      return preset == Preset.FORESTS ? new Auto(Preset.FULL) : this;
    }
  }

  /** The paper's forest. */
  record Plain(PlainEstimator estimator) implements MethodSpec {
    @Override
    public String name() {
      return "plain";
    }

    @Override
    public Fit fit(Table features, Targets targets, FitSettings settings) {
      String problem = "%s is for regression; a target of 0 and 1 needs %s";
      SettingException.check(
          !isDebiased() || !targets.areClasses(), problem, Setting.DEBIAS, Setting.TASK_REGRESSION);
      return new Fit(estimator.fit(features, targets, settings), Optional.empty());
    }

    @Override
    public boolean isDebiased() {
      return estimator.debiased();
    }
  }

  /** The paper's adaptive estimator. */
  record Adaptive(StarEstimator estimator) implements MethodSpec {
    @Override
    public String name() {
      return "star";
    }

    @Override
    public Fit fit(Table features, Targets targets, FitSettings settings) {
      StarEstimator.Fit fit = estimator.fit(features, targets, settings);
      return new Fit(fit.ensemble(), Optional.of(fit.adaptation()));
    }

    @Override
    public boolean keepsHalf(boolean strict) {
      return strict;
    }
  }
}
