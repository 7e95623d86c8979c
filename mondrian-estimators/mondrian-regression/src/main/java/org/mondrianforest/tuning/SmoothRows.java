package org.mondrianforest.tuning;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.Optional;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.DistinctRows;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.dataset.Folds;
import org.mondrianforest.space.StandardInputs;

/**
 * What a smooth stage is learned from.
 *
 * @param all the rows, up to a limit
 * @param sample some of those that may be tuned on
 * @param inputs what is read off their columns
 * @param holdsOut whether fold 0 is kept out of every choice
 */
public record SmoothRows(
    DistinctRows all, DistinctRows sample, StandardInputs inputs, boolean holdsOut) {
  private static final int MIN_ROWS = 60;
  private static final int MAX_ROWS = 100_000;
  private static final int SAMPLE = 8192;

  /** With fewer rows outside the commonest class, a smooth stage does harm as often as good. */
  private static final int MIN_MINORITY = 20;

  /** The cost grows with the number of classes. */
  private static final int MAX_OUTPUTS = 40;

  /** Prepares the rows of a problem, unless a smooth stage does not suit them. */
  static Optional<SmoothRows> of(StageLearner.Problem problem, double leastRankShare) {
    Examples examples = problem.examples();
    Targets targets = examples.targets();
    if (whyUnsuitable(examples).isPresent()) {
      return Optional.empty();
    }
    DistinctRows all =
        DistinctRows.of(examples.features(), targets, targets.meanWeight()).upTo(MAX_ROWS);
    if (Arrays.stream(all.folds()).distinct().count() < 2) {
      return Optional.empty();
    }
    boolean holdsOut = examples.heldOut().length > 0;
    DistinctRows sample = all.select(all.first(SAMPLE, row -> !holdsOut || all.folds()[row] != 0));
    int[] folds = Folds.forBoosters(examples.features(), targets);
    StandardInputs inputs = problem.base().smoothInputs(targets, folds, sample, leastRankShare);
    return inputs.size() == 0
        ? Optional.empty()
        : Optional.of(new SmoothRows(all, sample, inputs, holdsOut));
  }

  /** Returns the reason, if there is one, why no smooth stage is tried on some rows. */
  public static Optional<String> whyUnsuitable(Examples examples) {
    Targets targets = examples.targets();
    if (examples.distinctInputs() < MIN_ROWS) {
      return Optional.of("there are under " + MIN_ROWS + " distinct rows");
    }
    if (examples.hasManyCopies()) {
      return Optional.of("the same inputs repeat too often");
    }
    if (targets.outputs() > MAX_OUTPUTS) {
      return Optional.of("there are over " + MAX_OUTPUTS + " classes");
    }
    return targets.areClasses() && outsideCommonest(targets) < MIN_MINORITY
        ? Optional.of("under " + MIN_MINORITY + " rows are outside the commonest class")
        : Optional.empty();
  }

  private static double outsideCommonest(Targets targets) {
    double[] counts = new double[targets.outputs()];
    for (int row = 0; row < targets.rows(); row++) {
      for (int output = 0; output < counts.length; output++) {
        counts[output] += targets.get(row, output);
      }
    }
    // Of two classes, only the second has an output.
    double rest = targets.rows() - Doubles.max(counts);
    return counts.length == 1 ? Math.min(rest, counts[0]) : rest;
  }
}
