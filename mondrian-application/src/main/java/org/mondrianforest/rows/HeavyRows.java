package org.mondrianforest.rows;

import com.google.common.primitives.Doubles;
import java.util.Locale;
import java.util.Optional;
import org.mondrianforest.data.NumberColumn;

/**
 * The few rows that hold nearly all of a table's weight. A weighted score would be theirs alone,
 * and so would the intervals, so in both they count as the next heaviest row does.
 *
 * @param count how many of them hold half of the weight
 * @param share the share that those hold
 * @param cap the weight that they count as
 */
public record HeavyRows(int count, double share, double cap) {
  /**
   * Rows are worth (Σw)² / Σw² equal ones. Fewer than this give no score, unless the rows are few
   * too.
   */
  private static final int MIN_WORTH = 30;

  private static final int ROWS_A_WORTH = 20;

  /** Finds them, if some rows have any. */
  public static Optional<HeavyRows> of(Rows rows) {
    double total = 0;
    double squares = 0;
    for (int row = 0; row < rows.size(); row++) {
      total += rows.copies()[row] * rows.weights()[row];
      squares += rows.copies()[row] * rows.weights()[row] * rows.weights()[row];
    }
    int least = (int) Math.min(MIN_WORTH, rows.count() / ROWS_A_WORTH);
    if (!(total * total / squares < least)) {
      return Optional.empty();
    }
    double[] weights = rows.expanded().weights().clone();
    Doubles.sortDescending(weights);
    int count = 0;
    double held = 0;
    while (count < weights.length && held < total / 2) {
      held += weights[count++];
    }
    return Optional.of(
        new HeavyRows(count, held / total, weights[Math.min(least, weights.length - 1)]));
  }

  /** Returns the warning. */
  public String message() {
    return String.format(
        Locale.ROOT,
        "%s %.1f%% of the weight. The model learns by the weights as they are, but in the score and"
            + " the intervals no row counts for more than %s; check that they are meant",
        count == 1 ? "one row holds" : count + " rows hold",
        100 * share,
        NumberColumn.brief(cap));
  }
}
