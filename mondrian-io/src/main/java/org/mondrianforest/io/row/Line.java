package org.mondrianforest.io.row;

import com.google.common.base.CharMatcher;
import com.google.common.primitives.ImmutableIntArray;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.mondrianforest.io.source.Limits;

/**
 * One row of a file.
 *
 * @param number the line that it starts on, from 1
 * @param cells its text, without padding
 * @param typed the kinds and the values of its cells, where the format has them
 * @param places in a sparse format, the column of each cell. The other columns are 0
 */
public record Line(long number, List<String> cells, TypedCells typed, ImmutableIntArray places) {
  /** Creates a row that has a cell for each column. */
  public Line(long number, List<String> cells, TypedCells typed) {
    this(number, cells, typed, ImmutableIntArray.of());
  }

  /** Creates a row of text. */
  public Line(long number, List<String> cells) {
    this(number, cells, TypedCells.NONE);
  }

  /** Returns a row of some cells without their padding, if it is within the limits. */
  public static Line of(long number, List<String> padded) throws IOException {
    Limits.checkRow(number, padded);
    String[] cells = new String[padded.size()];
    for (int j = 0; j < cells.length; j++) {
      String cell = padded.get(j);
      boolean bare =
          cell.isEmpty() || (isPlain(cell.charAt(0)) && isPlain(cell.charAt(cell.length() - 1)));
      cells[j] = composed(bare ? cell : PADDING.trimFrom(cell));
    }
    return new Line(number, Arrays.asList(cells));
  }

  private static final int FIRST_COMBINING = 0x300;

  /** Whitespace, the DOS end-of-file mark, and zero-width spaces. */
  private static final CharMatcher PADDING =
      CharMatcher.whitespace().or(CharMatcher.anyOf("\u001a\u200b\ufeff"));

  /** Some systems write é as two characters, and it must still be the same category. */
  private static String composed(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      if (cell.charAt(i) >= FIRST_COMBINING) {
        return java.text.Normalizer.normalize(cell, java.text.Normalizer.Form.NFC);
      }
    }
    return cell;
  }

  private static boolean isPlain(char letter) {
    return letter > ' ' && letter < 127;
  }

  /** Returns a cell, which is empty past the end. */
  public String cell(int index) {
    return index < cells.size() ? cells.get(index) : "";
  }

  /** Returns the column that a cell is in. */
  public int column(int index) {
    return places.isEmpty() ? index : places.get(index);
  }

  /** Returns what a cell holds. */
  public CellKind kind(int index) {
    return typed.kind(index);
  }

  /** Returns the value of a cell whose kind has one. */
  public double value(int index) {
    return typed.value(index);
  }

  /** Returns the number of cells up to the last that is not empty. */
  public int span() {
    int span = cells.size();
    while (span > 0 && cells.get(span - 1).isEmpty()) {
      span--;
    }
    return span;
  }

  /** Returns the number of cells that are not empty. */
  public int filled() {
    return (int) cells.stream().filter(cell -> !cell.isEmpty()).count();
  }
}
