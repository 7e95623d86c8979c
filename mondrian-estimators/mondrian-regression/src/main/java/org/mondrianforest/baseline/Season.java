package org.mondrianforest.baseline;

import java.util.Arrays;
import java.util.List;
import org.mondrianforest.dataset.Calendar;

/** A cycle of the calendar, whose seasons would bend a trend that did not allow for them. */
// Frozen: saved models depend on these results.
enum Season {
  HOUR(Calendar.DAY, 24),
  WEEKDAY(Calendar.WEEK, 7),
  MONTH(Calendar.YEAR, 12);

  /** In fewer cycles than this, a season cannot be told from a trend. */
  private static final double MIN_CYCLES = 1.4;

  private final double period;
  private final int count;

  Season(double period, int count) {
    this.period = period;
    this.count = count;
  }

  /** Returns the cycles that show in dates of some span, and of some mean distance apart. */
  static List<Season> shownBy(double span, double spacing) {
    return Arrays.stream(values())
        .filter(cycle -> span >= MIN_CYCLES * cycle.period && spacing <= 0.6 * cycle.period)
        .toList();
  }

  double period() {
    return period;
  }

  int count() {
    return count;
  }

  /** Returns the season of a date, from 0. */
  int of(double date) {
    return this == MONTH
        ? Math.min(count - 1, (int) Calendar.months(date))
        : Math.floorMod((long) Math.floor(date / (period / count)), count);
  }
}
