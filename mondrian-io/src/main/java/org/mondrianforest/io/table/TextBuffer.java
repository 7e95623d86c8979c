package org.mondrianforest.io.table;

import java.util.Arrays;

/** The text of one column, end to end in a single buffer. */
final class TextBuffer {
  private final StringBuilder text = new StringBuilder();
  private int[] ends;
  private int size;

  /** Starts with some empty cells. */
  TextBuffer(int empty) {
    ends = new int[empty + 4];
    size = empty;
  }

  void add(String cell) {
    if (size == ends.length) {
      ends = Arrays.copyOf(ends, size + size / 2);
    }
    ends[size++] = text.append(cell).length();
  }

  int size() {
    return size;
  }

  String get(int row) {
    return text.substring(row == 0 ? 0 : ends[row - 1], ends[row]);
  }
}
