package org.mondrianforest.validation;

import java.util.Optional;
import org.mondrianforest.aggregation.Adaptation;
import org.mondrianforest.aggregation.StarEstimator;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.ensemble.Ensemble;
import org.mondrianforest.message.Setting;
import org.mondrianforest.message.SettingException;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.regression.PlainEstimator;
import org.mondrianforest.space.KnownLevels;
import org.mondrianforest.state.MethodSpec;
import org.mondrianforest.state.ModelState;
import org.mondrianforest.tuning.DefaultEstimator;
import org.mondrianforest.tuning.FitSettings;
import org.mondrianforest.tuning.Preset;

/** A recipe that a method has chosen and grown, with what STAR chose if it ran. */
public record MethodFit(Ensemble ensemble, Optional<Adaptation> adaptation) {

  public static MethodFit of(
      MethodSpec method, Table features, Targets targets, FitSettings settings) {
    if (method instanceof MethodSpec.Adaptive star) {
      StarEstimator.Fit fit = new StarEstimator(star.margin()).fit(features, targets, settings);
      return new MethodFit(fit.ensemble(), Optional.of(fit.adaptation()));
    }
    String problem = "%s is for regression; a target of 0 and 1 needs %s";
    boolean fits = !method.isDebiased() || !targets.areClasses();
    SettingException.check(fits, problem, Setting.DEBIAS, Setting.TASK_REGRESSION);
    return new MethodFit(
        method instanceof MethodSpec.Plain plain
            ? new PlainEstimator(plain.lifetime(), plain.schedule(), plain.isDebiased())
                .fit(features, targets, settings)
            : withKnownLevels(DefaultEstimator.fit(features, targets, preset(method), settings)),
        Optional.empty());
  }

  private static Ensemble withKnownLevels(Ensemble fit) {
    KnownLevels levels = KnownLevels.of(fit.examples().features(), fit.examples().targets());
    return new Ensemble(
        fit.recipe().with(levels), fit.compiled(), fit.examples(), fit.leftOut(), fit.stored());
  }

  /** Returns the preset of the default method, or the full one for any other. */
  public static Preset preset(MethodSpec method) {
    return switch (method instanceof MethodSpec.Auto auto ? auto : MethodSpec.Auto.FULL) {
      case FULL -> Preset.FULL;
      case FAST -> Preset.FAST;
      case FORESTS -> Preset.FORESTS;
    };
  }

  /** Returns the settings with which a model's method is fitted again. */
  public static FitSettings settings(ModelState state, Workers workers) {
    return new FitSettings(
        state.config().trees(), state.recipe().source(), state.recipe().strict(), false, workers);
  }
}
