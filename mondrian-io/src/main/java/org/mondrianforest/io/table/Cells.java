package org.mondrianforest.io.table;

import java.util.Arrays;

/** The text of one column, end to end in a single buffer. */
final class Cells {
  private final String name;
  private final boolean kept;
  private final StringBuilder text = new StringBuilder();
  private int[] ends = new int[16];
  private int size;

  /** Creates an empty column. One that is not {@code kept} holds only empty cells. */
  Cells(String name, boolean kept) {
    this.name = name;
    this.kept = kept;
  }

  void add(String cell) {
    if (kept) {
      if (size == ends.length) {
        ends = Arrays.copyOf(ends, size + size / 2);
      }
      ends[size] = text.append(cell).length();
    }
    size++;
  }

  String name() {
    return name;
  }

  int size() {
    return size;
  }

  String get(int row) {
    return kept ? text.substring(row == 0 ? 0 : ends[row - 1], ends[row]) : "";
  }
}
