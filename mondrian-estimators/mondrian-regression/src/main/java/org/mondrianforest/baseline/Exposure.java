package org.mondrianforest.baseline;

import static com.google.common.base.Preconditions.checkArgument;

import org.mondrianforest.DataException;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.dataset.RowValues;

/**
 * An input to which the answer is in proportion.
 *
 * @param column its place in the schema
 * @param mean its mean at training. A row with so much keeps its weight
 */
public record Exposure(int column, double mean) {
  public Exposure {
    checkArgument(column >= 0 && mean > 0 && Double.isFinite(mean), "the exposure is out of range");
  }

  /**
   * Checks a table's column of exposures.
   *
   * @throws DataException naming the first that is missing or negative
   */
  public static void check(Table table, NumberColumn column) {
    for (int row = 0; row < column.size(); row++) {
      if (!(column.get(row) >= 0)) {
        throw table.origin().error(row, column.name(), problem(column.get(row)));
      }
    }
  }

  double of(RowValues row) {
    double value = row.number(column);
    if (!(value >= 0)) {
      throw new DataException(problem(value));
    }
    return value;
  }

  private static String problem(double value) {
    return "an exposure must be 0 or more, and this one is "
        + (Double.isNaN(value) ? "missing" : NumberColumn.spell(value));
  }
}
