package org.mondrianforest.dataset;

import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;

/** The inputs of one row, by the place of their columns. */
public interface RowValues {
  /** Returns the value of a column of numbers or dates, which is NaN if it is missing. */
  double number(int column);

  /** Returns the value of a column of categories, which is empty if it is missing. */
  String text(int column);

  /** Returns a view of one row of a table. */
  static RowValues of(Table features, int row) {
    return new RowValues() {
      @Override
      public double number(int column) {
        return ((NumberColumn) features.columns().get(column)).get(row);
      }

      @Override
      public String text(int column) {
        return features.columns().get(column).text(row);
      }
    };
  }
}
