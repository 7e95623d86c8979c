package org.mondrianforest.tuning;

import java.util.List;
import org.mondrianforest.boosting.search.BoostingSchedule;

/**
 * What the default estimator learns.
 *
 * @param learners one for each stage, in order, of which one learns a forest of the targets
 * @param trees how many Mondrian trees there are, unless the user says
 * @param savesTrees whether a forest of many rows then gets only as many as its weight calls for
 * @param calibration how finely the calibration of classes is chosen
 */
public record Preset(
    List<StageLearner> learners, int trees, boolean savesTrees, CalibrationSearch calibration) {
  /** The default. */
  public static final Preset FULL =
      new Preset(
          List.of(
              ForestLearner.FULL,
              new BoostingLearner(BoostingSchedule.FULL),
              new CorrectionLearner()),
          100,
          true,
          CalibrationSearch.FINE);

  /** The default's stages, and two smooth ones. */
  public static final Preset BEST =
      new Preset(
          List.of(
              ForestLearner.FULL,
              new KernelLearner(),
              new NetworkLearner(),
              new BoostingLearner(BoostingSchedule.BEST),
              new CorrectionLearner()),
          100,
          false,
          CalibrationSearch.FINE);

  /** Few trees of either kind, with little tuning and no correction. */
  public static final Preset FAST =
      new Preset(
          List.of(ForestLearner.FAST, new BoostingLearner(BoostingSchedule.FAST)),
          8,
          false,
          CalibrationSearch.COARSE);

  /**
   * The two forests alone. It stands for a saved model that has only those, when its errors are
   * measured.
   */
  public static final Preset FORESTS =
      new Preset(
          List.of(ForestLearner.FULL, new CorrectionLearner()),
          100,
          false,
          CalibrationSearch.COARSE);

  /** A small forest of the sizes of a model's errors. */
  public static final Preset SPREAD =
      new Preset(List.of(ForestLearner.SPREAD), 20, false, CalibrationSearch.COARSE);

  /**
   * Returns this preset for a model that will not keep its rows. Its forest holds more than its
   * weight says.
   */
  public Preset forCells() {
    return new Preset(
        learners.stream().filter(learner -> !learner.needsRows()).toList(),
        trees,
        false,
        calibration);
  }

  /** Returns the most trees, given the user's settings. */
  public int trees(FitSettings settings) {
    return settings.trees().orElse(trees);
  }
}
