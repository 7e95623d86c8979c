package org.mondrianforest.tree;

import java.util.Arrays;
import org.mondrianforest.random.SeededSource;

/** The distinct points among some rows, held by axis, and the point of each row. Immutable. */
public final class Points {
  private final int[][] coordinates;
  private final int[] pointOfRow;
  private final int count;

  private Points(int[][] coordinates, int[] pointOfRow, int count) {
    this.coordinates = coordinates;
    this.pointOfRow = pointOfRow;
    this.count = count;
  }

  /** Finds the distinct points among rows whose coordinates are given as {@code [axis][row]}. */
  public static Points of(int[][] byAxis, int rows) {
    long[] hashes = new long[rows];
    for (int[] axis : byAxis) {
      for (int row = 0; row < rows; row++) {
        hashes[row] = SeededSource.mix(hashes[row] + axis[row] + 1);
      }
    }
    int[] slots = new int[Integer.highestOneBit(Math.max(1, rows)) * 4];
    int[] firstRows = new int[rows];
    int[] pointOfRow = new int[rows];
    int count = 0;
    for (int row = 0; row < rows; row++) {
      int slot = (int) hashes[row] & (slots.length - 1);
      while (slots[slot] != 0 && !coincide(byAxis, row, firstRows[slots[slot] - 1])) {
        slot = (slot + 1) & (slots.length - 1);
      }
      if (slots[slot] == 0) {
        firstRows[count] = row;
        slots[slot] = ++count;
      }
      pointOfRow[row] = slots[slot] - 1;
    }
    return new Points(gather(byAxis, firstRows, count), pointOfRow, count);
  }

  private static boolean coincide(int[][] byAxis, int row, int other) {
    for (int[] axis : byAxis) {
      if (axis[row] != axis[other]) {
        return false;
      }
    }
    return true;
  }

  private static int[][] gather(int[][] byAxis, int[] chosen, int count) {
    int[][] gathered = new int[byAxis.length][count];
    for (int axis = 0; axis < byAxis.length; axis++) {
      for (int i = 0; i < count; i++) {
        gathered[axis][i] = byAxis[axis][chosen[i]];
      }
    }
    return gathered;
  }

  /**
   * Returns the same points, numbered in the order of a tree's leaves. Points that are near in
   * space are then near in memory, which makes every other tree faster to grow.
   */
  public Points inOrderOf(Tree tree) {
    int[] renumbered = new int[count];
    for (int position = 0; position < count; position++) {
      renumbered[tree.order[position]] = position;
    }
    int[] pointOfRowNow = new int[pointOfRow.length];
    Arrays.setAll(pointOfRowNow, row -> renumbered[pointOfRow[row]]);
    return new Points(gather(coordinates, tree.order, count), pointOfRowNow, count);
  }

  /** Returns the number of distinct points. */
  public int count() {
    return count;
  }

  /** Returns the point at which a row lies. */
  public int ofRow(int row) {
    return pointOfRow[row];
  }

  /** Returns a copy of a point's coordinates. */
  public int[] get(int point) {
    int[] copy = new int[coordinates.length];
    for (int axis = 0; axis < copy.length; axis++) {
      copy[axis] = coordinates[axis][point];
    }
    return copy;
  }

  /** Returns the number of rows. */
  public int rows() {
    return pointOfRow.length;
  }

  /** Returns one coordinate of a point. */
  public int coordinate(int point, int axis) {
    return coordinates[axis][point];
  }

  public int[][] byAxis() {
    return coordinates;
  }
}
