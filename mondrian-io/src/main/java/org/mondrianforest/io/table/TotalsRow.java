package org.mondrianforest.io.table;

import java.util.Arrays;
import java.util.regex.Pattern;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;

/**
 * Adds up the columns of a table that comes in parts, to tell whether its last row holds their
 * totals.
 */
final class TotalsRow {
  private static final Pattern LABEL =
      Pattern.compile(
          "(?iu)((grand|overall) )?(totals?|sum|summe|gesamt|totale|totaal|итого|合計|合计|总计):?");

  /** Each row, and the total, may have been rounded. */
  private static final double ROUNDING = 1e-3;

  /** With fewer rows than this, a last row with no label may be a sum by chance. */
  private static final int MIN_UNLABELLED = 10;

  private double[] sums = {};
  private double[] largest = {};
  private long rows;

  static boolean isLabel(String cell) {
    return cell.length() < 20 && LABEL.matcher(cell).matches();
  }

  /** Adds the first rows of a part. */
  void add(Table part, int count) {
    sums = Arrays.copyOf(sums, part.columns().size());
    largest = Arrays.copyOf(largest, sums.length);
    rows += count;
    for (int j = 0; j < sums.length; j++) {
      if (part.columns().get(j) instanceof NumberColumn numbers) {
        for (int i = 0; i < numbers.storedCount() && numbers.storedRow(i) < count; i++) {
          double value = Double.isNaN(numbers.stored(i)) ? 0 : numbers.stored(i);
          sums[j] += value;
          largest[j] = Math.abs(value) > largest[j] ? Math.abs(value) : largest[j];
        }
      }
    }
  }

  /**
   * Takes the last part, which has a row. With a label such as Total, one of its last row's numbers
   * must be the sum of those above. Without one, all of them must be.
   */
  boolean endsInTotals(Table part, boolean labelled) {
    int last = part.rows() - 1;
    add(part, last);
    int matches = 0;
    int others = 0;
    for (int j = 0; j < sums.length; j++) {
      if (part.columns().get(j) instanceof NumberColumn numbers
          && numbers.type() == ColumnType.NUMBER
          && !numbers.isMissing(last)) {
        boolean equal = Math.abs(numbers.get(last) - sums[j]) <= ROUNDING * Math.abs(sums[j]);
        matches += equal && Math.abs(sums[j]) > (labelled ? 0 : 2 * largest[j]) ? 1 : 0;
        others += equal ? 0 : 1;
      }
    }
    return matches > 0 && (labelled ? rows > 1 : others == 0 && rows >= MIN_UNLABELLED);
  }
}
