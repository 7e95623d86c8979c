package org.mondrianforest.tree;

import java.util.Arrays;

/** Points to be routed, held row by row, with a {@link Router}'s scratch space. For one thread. */
public final class Queries {
  final int[] coordinates;
  final int[] active;
  private final int axes;

  /** Takes points whose coordinates are given as {@code [axis][query]}. */
  public Queries(int[][] byAxis, int count) {
    axes = byAxis.length;
    active = new int[count];
    coordinates = new int[Math.multiplyExact(axes, count)];
    for (int axis = 0; axis < axes; axis++) {
      for (int query = 0; query < count; query++) {
        coordinates[query * axes + axis] = byAxis[axis][query];
      }
    }
  }

  /** Returns the number of queries. */
  public int count() {
    return active.length;
  }

  /** Returns a copy of one query's coordinates. */
  public int[] get(int query) {
    return Arrays.copyOfRange(coordinates, query * axes, (query + 1) * axes);
  }

  int axes() {
    return axes;
  }
}
