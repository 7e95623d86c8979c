package org.mondrianforest.io.row;

import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Gathers a row of a format whose cells have types. A cell that is never set is empty text. */
public final class TypedCells {
  static final TypedCells NONE = new TypedCells(0);

  private String[] texts;
  private @Nullable CellKind[] kinds;
  private double[] values;
  private int size;

  /** Starts a row of about so many cells. */
  public TypedCells(int capacity) {
    texts = new String[capacity];
    kinds = new CellKind[capacity];
    values = new double[capacity];
  }

  /** Sets a cell of text. */
  public void setText(int index, CellKind kind, String text) {
    set(index, kind, Double.NaN, text);
  }

  /** Sets a cell to a value, whose text is spelled only if it is needed. */
  public void setValue(int index, CellKind kind, double value) {
    set(index, kind, value, "");
  }

  /** Sets a cell to a value, with the text that stands for it where it is a label or is copied. */
  public void set(int index, CellKind kind, double value, String text) {
    if (index >= texts.length) {
      texts = Arrays.copyOf(texts, 2 * index + 1);
      kinds = Arrays.copyOf(kinds, texts.length);
      values = Arrays.copyOf(values, texts.length);
    }
    while (size <= index) {
      texts[size++] = "";
    }
    texts[index] = text;
    kinds[index] = kind;
    values[index] = value;
  }

  /** Returns what a cell holds. */
  public CellKind kind(int index) {
    CellKind kind = index < size ? kinds[index] : null;
    return kind == null ? CellKind.TEXT : kind;
  }

  /** Returns the text of a cell that has been set. */
  public String text(int index) {
    return texts[index].isEmpty() && kind(index).hasValue()
        ? kind(index).spell(values[index])
        : texts[index];
  }

  /** Returns the value of a cell that has been set. */
  public double value(int index) {
    return values[index];
  }

  /** Returns the row. Setting a cell after this spoils it. */
  public Line toLine(long number) throws IOException {
    return new Line(number, Line.of(number, Arrays.asList(texts).subList(0, size)).cells(), this);
  }
}
