package org.mondrianforest.onnx;

import java.time.YearMonth;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.mondrianforest.dataset.Calendar;
import org.mondrianforest.space.Coordinate;

/** Works out how far dates are through a cycle, as {@link Coordinate.OfCycle} does. */
final class Cycles {
  /** The calendar repeats itself after 400 years. */
  private static final int MONTHS = 400 * 12;

  private static final YearMonth EPOCH = YearMonth.of(1970, 1);

  private Cycles() {}

  /** Takes so many columns of dates. */
  static Tensor of(Coordinate.OfCycle rule, Tensor dates, int columns) {
    Tensor present = dates.orElse(0);
    Tensor share =
        rule instanceof Coordinate.Cycle cycle
            ? present.minus(cycle.start()).modulo(cycle.period()).over(cycle.period())
            : months(present, columns).over(12);
    // An infinite date gives NaN too, which must not reach an index.
    return dates.isPresent().choose(share.orElse(0.5), dates.graph().vector(0.5));
  }

  /** Returns the months of the year that have passed, plus the share of the date's own. */
  private static Tensor months(Tensor dates, int columns) {
    List<YearMonth> months = IntStream.range(0, MONTHS).mapToObj(EPOCH::plusMonths).toList();
    Tensor exactDays = dates.over(Calendar.DAY);
    Tensor days = exactDays.floor();
    Tensor dayOfEra = days.modulo(firstDay(EPOCH.plusMonths(MONTHS)));
    double[] lastDays = months.stream().skip(1).mapToDouble(next -> firstDay(next) - 1).toArray();
    Tensor month =
        BinarySearch.countBelow(dayOfEra, Collections.nCopies(columns, lastDays)).toIndices();
    Tensor passed =
        dayOfEra.minus(month.lookUp(months, Cycles::firstDay)).plus(exactDays.minus(days));
    return month
        .lookUp(months, each -> each.getMonthValue() - 1)
        .plus(passed.over(month.lookUp(months, YearMonth::lengthOfMonth)));
  }

  private static double firstDay(YearMonth month) {
    return (double) month.atDay(1).toEpochDay();
  }
}
