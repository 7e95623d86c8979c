package org.mondrianforest.state;

import static com.google.common.base.Preconditions.checkArgument;

import org.mondrianforest.baseline.Baseline;
import org.mondrianforest.dataset.RowValues;

/**
 * How errors grow with the time that has passed since a model's last row. Their variance grows in
 * proportion to that time at first, as a random walk's does, and later to its square, as that of a
 * wrong slope does.
 *
 * @param column the place of the column of times
 * @param origin the time of the last row
 * @param length the time that the held-out rows spanned
 * @param growth how quickly the variance grows
 * @param levelError that of the {@link Baseline}
 */
// Frozen: saved models depend on these results.
public record Horizon(int column, double origin, double length, double growth, double levelError) {
  private static final double MAX_LENGTHS = 1e6;

  public Horizon {
    checkArgument(
        column >= 0
            && Double.isFinite(origin)
            && length > 0
            && growth >= 0
            && growth <= MAX_LENGTHS
            && levelError >= 0
            && Double.isFinite(levelError),
        "the horizon is out of range");
  }

  /** Returns the size of a row's error, as a multiple of that at the origin. */
  public double factor(RowValues row) {
    return Math.sqrt(1 + growth * variance(row));
  }

  /** Returns the size of error that the level of the series alone is expected to have in a row. */
  public double ofLevel(RowValues row) {
    // The level's error is a standard deviation halfway through a length, where the variance is
    // 0.75.
    // Half of its square is there from the start. A size is a mean, and not a standard deviation.
    return levelError * Math.sqrt((1 + variance(row) / 0.75) / Math.PI);
  }

  private double variance(RowValues row) {
    double lengths = Math.min(MAX_LENGTHS, (row.number(column) - origin) / length);
    return lengths > 0 ? lengths * (1 + lengths) : 0;
  }

  /** Returns this growth from the end of the held-out rows on, with some error of the level. */
  public Horizon afterHeldOut(double error) {
    return new Horizon(column, origin + length, length, growth, error);
  }
}
