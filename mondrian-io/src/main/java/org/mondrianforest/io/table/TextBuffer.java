package org.mondrianforest.io.table;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.data.Column;
import org.mondrianforest.io.row.CellKind;

/**
 * The text of one column, end to end in a single buffer, with the values of any cells that came
 * typed.
 */
final class TextBuffer {
  private final StringBuilder text = new StringBuilder();
  private int[] ends;
  private @Nullable CellKind[] kinds = {};
  private double[] values = {};
  private int size;
  private boolean hasStrings;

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

  void add(String cell, CellKind kind, double value) {
    add(cell);
    if (kinds.length < size) {
      kinds = Arrays.copyOf(kinds, ends.length);
      values = Arrays.copyOf(values, ends.length);
    }
    kinds[size - 1] = kind;
    values[size - 1] = value;
    hasStrings |= kind == CellKind.STRING || kind == CellKind.NOMINAL;
  }

  int size() {
    return size;
  }

  /** Tells whether any cell came with a kind. */
  boolean hasTypes() {
    return kinds.length > 0;
  }

  /** Tells whether the format declared any of the cells as a string. */
  boolean hasStrings() {
    return hasStrings;
  }

  CellKind kind(int row) {
    CellKind kind = row < kinds.length ? kinds[row] : null;
    return kind == null ? CellKind.TEXT : kind;
  }

  double value(int row) {
    return values[row];
  }

  /** Returns a cell's text as it came, which may be empty where it has a value. */
  String written(int row) {
    return text.substring(row == 0 ? 0 : ends[row - 1], ends[row]);
  }

  /**
   * Returns the number of a cell that has only digits, a point and a minus, without copying its
   * text; or NaN for any other.
   */
  double bareNumber(int row) {
    int start = row == 0 ? 0 : ends[row - 1];
    int digits = 0;
    int points = 0;
    for (int at = start; at < ends[row]; at++) {
      char letter = text.charAt(at);
      if (letter >= '0' && letter <= '9') {
        digits++;
      } else if ((letter != '.' || points++ > 0) && (letter != '-' || at > start)) {
        return Double.NaN;
      }
    }
    return digits == 0 ? Double.NaN : JavaDoubleParser.parseDouble(text, start, ends[row] - start);
  }

  /** Returns the cells as a Java program would give them: a number as one, and the rest as text. */
  List<@Nullable Object> asValues(Column read) {
    return new AbstractList<>() {
      @Override
      public @Nullable Object get(int row) {
        if (read.isMissing(row)) {
          return null;
        }
        return kind(row) == CellKind.NUMBER ? Double.valueOf(value(row)) : TextBuffer.this.get(row);
      }

      @Override
      public int size() {
        return size;
      }
    };
  }

  /** Returns a cell's text. */
  String get(int row) {
    String written = written(row);
    return written.isEmpty() && kind(row).hasValue() ? kind(row).spell(values[row]) : written;
  }
}
