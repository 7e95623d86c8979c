package org.mondrianforest.io.table;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.data.Column;
import org.mondrianforest.io.row.CellKind;

/** The text of one column, end to end, with the values of any cells that came typed. */
final class TextBuffer {
  private static final double[] POWERS_OF_TEN =
      DoubleStream.iterate(1, power -> 10 * power).limit(16).toArray();

  /** Text is kept in pages of 2 to this power of cells, so that growing copies none of it. */
  private static final int PAGE_BITS = 12;

  private static final int PAGE = 1 << PAGE_BITS;

  private final List<String> fullPages = new ArrayList<>();
  private final StringBuilder lastPage = new StringBuilder();

  /** By page, where each cell ends in it. */
  private int[][] ends = {new int[4]};

  private @Nullable CellKind[] kinds = {};
  private double[] values = {};
  private int size;
  private boolean hasStrings;

  /** Starts with some empty cells. */
  TextBuffer(int empty) {
    for (int row = 0; row < empty; row++) {
      add("");
    }
  }

  void add(String cell) {
    int page = size >> PAGE_BITS;
    int place = size++ % PAGE;
    if (page > fullPages.size()) {
      fullPages.add(lastPage.toString());
      lastPage.setLength(0);
      ends = page < ends.length ? ends : Arrays.copyOf(ends, 2 * page);
      ends[page] = new int[PAGE];
    } else if (place == ends[page].length) {
      ends[page] = Arrays.copyOf(ends[page], 2 * place);
    }
    ends[page][place] = lastPage.append(cell).length();
  }

  void add(String cell, CellKind kind, double value) {
    add(cell);
    if (kinds.length < size) {
      kinds = Arrays.copyOf(kinds, size + size / 2);
      values = Arrays.copyOf(values, kinds.length);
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
    return pageOf(row).subSequence(start(row), end(row)).toString();
  }

  private CharSequence pageOf(int row) {
    return row >> PAGE_BITS < fullPages.size() ? fullPages.get(row >> PAGE_BITS) : lastPage;
  }

  private int start(int row) {
    return row % PAGE == 0 ? 0 : end(row - 1);
  }

  private int end(int row) {
    return ends[row >> PAGE_BITS][row % PAGE];
  }

  /**
   * Reads cells from a row on, for as long as they have only digits, a point and a minus. Returns
   * the first row that is left.
   */
  int readBareNumbers(int from, double[] numbers) {
    for (int row = from; row < size; row++) {
      numbers[row] = bareNumber(pageOf(row), start(row), end(row));
      if (!Double.isFinite(numbers[row])) {
        return row;
      }
    }
    return size;
  }

  private static double bareNumber(CharSequence text, int start, int end) {
    int digits = 0;
    int point = -1;
    long whole = 0;
    for (int at = start; at < end; at++) {
      char letter = text.charAt(at);
      if (letter >= '0' && letter <= '9') {
        digits++;
        whole = 10 * whole + (letter - '0');
      } else if (letter == '.' && point < 0) {
        point = at;
      } else if (letter != '-' || at > start) {
        return Double.NaN;
      }
    }
    if (digits == 0 || digits >= POWERS_OF_TEN.length) {
      return digits == 0 ? Double.NaN : JavaDoubleParser.parseDouble(text, start, end - start);
    }
    // Both numbers are exact, so their quotient is rounded correctly.
    double size = whole / POWERS_OF_TEN[point < 0 ? 0 : end - 1 - point];
    return text.charAt(start) == '-' ? -size : size;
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
