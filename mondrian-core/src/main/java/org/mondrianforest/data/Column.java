package org.mondrianforest.data;

import java.util.stream.IntStream;

/** A named, immutable sequence of values of one type, any of which may be missing. */
public sealed interface Column permits NumberColumn, CategoryColumn {
  /** Returns the column's name. */
  String name();

  /** Returns what the column holds. */
  ColumnType type();

  /** Returns the number of rows. */
  int size();

  /** Tells whether a row has no value. */
  boolean isMissing(int row);

  /** Returns a row's value as text, which is empty where it is missing. */
  String text(int row);

  /** Returns a column of the given rows, in the given order. */
  Column select(int[] rows);

  /** Returns the same values under another name. */
  Column renamed(String newName);

  /** Returns the same values as categories, named by their {@link #text}. */
  CategoryColumn asCategories();

  /** Counts the rows that have no value. */
  default int missingCount() {
    return (int) IntStream.range(0, size()).filter(this::isMissing).count();
  }
}
