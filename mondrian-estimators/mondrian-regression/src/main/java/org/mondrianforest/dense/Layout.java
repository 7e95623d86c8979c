package org.mondrianforest.dense;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkPositionIndexes;

/**
 * Where a matrix lies in an array.
 *
 * @param offset the place of its first element
 * @param rows its height
 * @param columns its width
 * @param rowStride how far one row is from the next
 * @param columnStride how far one column is from the next
 */
public record Layout(int offset, int rows, int columns, int rowStride, int columnStride) {
  /** Returns the layout of one row after another. */
  static Layout of(int offset, int rows, int columns) {
    return new Layout(offset, rows, columns, columns, 1);
  }

  int at(int row, int column) {
    return offset + row * rowStride + column * columnStride;
  }

  Layout transposed() {
    return new Layout(offset, columns, rows, columnStride, rowStride);
  }

  /**
   * Returns whether this is one column with no gaps. That would fill one lane of each vector, so a
   * product is added to it as to a row, which gives the same sums.
   */
  boolean isOneColumn() {
    return columns == 1 && rowStride == 1;
  }

  Layout block(int row, int column, int height, int width) {
    checkPositionIndexes(row, row + height, rows);
    checkPositionIndexes(column, column + width, columns);
    return new Layout(at(row, column), height, width, rowStride, columnStride);
  }

  /** Checks that this can take the product of two others. */
  void checkProduct(Layout left, Layout right) {
    checkArgument(
        left.rows == rows
            && left.columns == right.rows
            && right.columns == columns
            && columnStride == 1,
        "the matrices do not fit");
  }
}
