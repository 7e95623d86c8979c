package org.mondrianforest.validation;

import com.google.common.collect.Lists;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.dataset.RowValues;
import org.mondrianforest.rows.Grouping;
import org.mondrianforest.rows.Rows;
import org.mondrianforest.state.Horizon;

/** Chooses how quickly errors grow with the horizon, from those of the latest rows. */
final class HorizonSearch {
  /**
   * The growths that are tried. The latest rows are a single path, which may have been a lucky or
   * an unlucky one, so the errors are never taken to stay as they are, nor to start from nothing.
   */
  private static final double[] GROWTHS = {0.1, 0.3, 1, 3};

  private HorizonSearch() {}

  /** Returns the most likely horizon of some errors, from the first of their times on. */
  static Optional<Horizon> of(Rows errors, Grouping.ByTime by) {
    double[] times = by.sortedTimes(errors);
    if (times.length == 0 || !(times[times.length - 1] > times[0])) {
      return Optional.empty();
    }
    int column = Lists.transform(errors.features().columns(), Column::name).indexOf(by.name());
    return Arrays.stream(GROWTHS)
        .mapToObj(
            growth -> new Horizon(column, times[0], times[times.length - 1] - times[0], growth, 0))
        .min(Comparator.comparingDouble(horizon -> logLoss(errors, horizon)));
  }

  /** Takes the errors to have a Laplace distribution, of whatever scale fits them best. */
  private static double logLoss(Rows errors, Horizon horizon) {
    double sizes = 0;
    double logFactors = 0;
    for (int row = 0; row < errors.size(); row++) {
      double factor = horizon.factor(RowValues.of(errors.features(), row));
      sizes += Math.abs(((NumberColumn) errors.target()).get(row)) / factor / errors.size();
      logFactors += StrictMath.log(factor) / errors.size();
    }
    return StrictMath.log(sizes) + logFactors;
  }
}
