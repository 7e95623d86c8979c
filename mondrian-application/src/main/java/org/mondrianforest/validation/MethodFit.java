package org.mondrianforest.validation;

import com.google.common.collect.Sets;
import java.util.Optional;
import java.util.Set;
import org.mondrianforest.aggregation.Adaptation;
import org.mondrianforest.aggregation.StarEstimator;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.ensemble.Ensemble;
import org.mondrianforest.message.Setting;
import org.mondrianforest.message.SettingException;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.regression.PlainEstimator;
import org.mondrianforest.rows.ColumnRoles;
import org.mondrianforest.rows.Rows;
import org.mondrianforest.rows.TargetEncoding;
import org.mondrianforest.screening.ColumnScreening;
import org.mondrianforest.space.ColumnRules;
import org.mondrianforest.space.KnownLevels;
import org.mondrianforest.state.MethodSpec;
import org.mondrianforest.state.ModelState;
import org.mondrianforest.tuning.FitSettings;
import org.mondrianforest.tuning.Plan;
import org.mondrianforest.tuning.Preset;

/** A recipe that a method has chosen and grown, with what STAR chose if it ran. */
public record MethodFit(Ensemble ensemble, Optional<Adaptation> adaptation) {

  /** Fits some rows, whose labels are spelled as an encoding spells them. */
  public static MethodFit of(
      MethodSpec method,
      ColumnRoles roles,
      TargetEncoding encoding,
      Rows rows,
      FitSettings settings) {
    return of(method, preset(method), roles, encoding, rows, settings);
  }

  /** Does the same for a model that will keep cells, and not its rows. */
  public static MethodFit forCells(
      MethodSpec method,
      ColumnRoles roles,
      TargetEncoding encoding,
      Rows rows,
      FitSettings settings) {
    return of(method, preset(method).forCells(), roles, encoding, rows, settings);
  }

  private static MethodFit of(
      MethodSpec method,
      Preset preset,
      ColumnRoles roles,
      TargetEncoding encoding,
      Rows rows,
      FitSettings settings) {
    Table features = inputs(roles, encoding, rows, settings.workers());
    Targets targets = roles.grouping().fittedTo(rows).apply(rows, encoding.targets(rows));
    if (method instanceof MethodSpec.Adaptive star) {
      StarEstimator.Fit fit = new StarEstimator(star.margin()).fit(features, targets, settings);
      return new MethodFit(fit.ensemble(), Optional.of(fit.adaptation()));
    }
    String problem = "%s is for regression; a target of 0 and 1 needs %s";
    boolean fits = !method.isDebiased() || !targets.areClasses();
    SettingException.check(fits, problem, Setting.DEBIAS, Setting.TASK_REGRESSION);
    if (method instanceof MethodSpec.Plain plain) {
      PlainEstimator estimator =
          new PlainEstimator(plain.lifetime(), plain.schedule(), plain.isDebiased());
      return new MethodFit(estimator.fit(features, targets, settings), Optional.empty());
    }
    ColumnRules rules = roles.rules().forEstimates(encoding);
    Plan plan = Plan.choose(preset, rules, roles.time(), features, targets, settings);
    return new MethodFit(
        withKnownLevels(plan.fit(features, targets, settings), rules), Optional.empty());
  }

  /** Returns the inputs that are used, which of a wide table may be only some. */
  public static Table inputs(
      ColumnRoles roles, TargetEncoding encoding, Rows rows, Workers workers) {
    Table features = rows.features();
    if (!screens(roles, features)) {
      return features;
    }
    Set<String> required =
        Sets.union(roles.rules().columns().names(), Set.copyOf(roles.time().stream().toList()));
    // What the exposure explains is no column's to explain.
    Targets targets = encoding.targets(rows);
    return ColumnScreening.of(
        features,
        roles.exposure().isPresent() ? targets.minus(encoding.naive(rows, rows)) : targets,
        required,
        workers);
  }

  /** Tells whether the columns of a table are chosen by their targets. */
  public static boolean screens(ColumnRoles roles, Table features) {
    return roles.rules().screened() && ColumnScreening.isWide(features);
  }

  private static Ensemble withKnownLevels(Ensemble fit, ColumnRules rules) {
    KnownLevels levels = KnownLevels.of(fit.examples().features(), fit.examples().targets(), rules);
    return new Ensemble(
        fit.recipe().with(levels), fit.compiled(), fit.examples(), fit.leftOut(), fit.stored());
  }

  /** Returns the preset of the default method, or the full one for any other. */
  public static Preset preset(MethodSpec method) {
    return switch (method instanceof MethodSpec.Auto auto ? auto : MethodSpec.Auto.FULL) {
      case FULL -> Preset.FULL;
      case FAST -> Preset.FAST;
      case BEST -> Preset.BEST;
      case FORESTS -> Preset.FORESTS;
    };
  }

  /** Returns the settings with which a model's method is fitted again. */
  public static FitSettings settings(ModelState state, Workers workers) {
    return new FitSettings(
        state.config().trees(), state.recipe().source(), state.recipe().strict(), false, workers);
  }
}
