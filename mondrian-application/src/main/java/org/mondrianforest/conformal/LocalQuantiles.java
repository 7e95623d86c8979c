package org.mondrianforest.conformal;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.state.ConformalScores;

/**
 * The quantiles of the held-out errors among rows of about the same spread. The spread is only an
 * estimate, and the errors may be skewed in one region and not in another, so one set of quantiles
 * would not hold its shares in every region.
 */
final class LocalQuantiles {
  private static final int MIN_ROWS_EACH = 150;
  private static final int MAX_STRATA = 6;

  private final List<ConformalScores> strata = new ArrayList<>();

  /** The middle spread of each stratum, in order. */
  private final double[] middles;

  LocalQuantiles(ConformalScores all) {
    int rows = all.sizes().length;
    middles = new double[Ints.constrainToRange(rows / MIN_ROWS_EACH, 1, MAX_STRATA)];
    if (middles.length == 1) {
      strata.add(all);
      return;
    }
    int[] order = Vectors.sortByValue(IntStream.range(0, rows), all.sizes());
    for (int i = 0; i < middles.length; i++) {
      int from = (int) ((long) i * rows / middles.length);
      int[] own = Arrays.copyOfRange(order, from, (int) ((i + 1L) * rows / middles.length));
      double[] scores = Vectors.select(all.scores(), 1, own);
      double[] weights = Arrays.stream(own).mapToDouble(row -> weight(all.levels(), row)).toArray();
      double[] sizes = Vectors.select(all.sizes(), 1, own);
      middles[i] = sizes[own.length / 2];
      strata.add(ConformalScores.of(scores, weights, own.length, all.spread(), sizes));
    }
  }

  private static double weight(double[] levels, int row) {
    return Math.max(Double.MIN_NORMAL, levels[row] - (row == 0 ? 0 : levels[row - 1]));
  }

  /**
   * Returns the error that a share of the rows lie below, for each of some spreads. It is
   * interpolated between the strata.
   */
  double[] errors(double share, double[] spreads) {
    double[] quantiles = strata.stream().mapToDouble(stratum -> stratum.quantile(share)).toArray();
    return Arrays.stream(spreads).map(spread -> spread * between(quantiles, spread)).toArray();
  }

  private double between(double[] quantiles, double spread) {
    int above = 0;
    while (above < middles.length && middles[above] <= spread) {
      above++;
    }
    if (above == 0 || above == middles.length) {
      return quantiles[above == 0 ? 0 : above - 1];
    }
    double along = (spread - middles[above - 1]) / (middles[above] - middles[above - 1]);
    return (1 - along) * quantiles[above - 1] + along * quantiles[above];
  }
}
