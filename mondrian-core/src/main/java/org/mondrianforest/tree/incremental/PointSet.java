package org.mondrianforest.tree.incremental;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.mondrianforest.tree.Points;

/** Distinct points that come and go, end to end in one array. Freed indices are reused. */
public final class PointSet {
  private final int axes;
  private final Deque<Integer> free = new ArrayDeque<>();
  private int[] coordinates;
  private int capacity;
  private int used;

  /** Starts with some points, which keep their indices. */
  public PointSet(Points points) {
    int[][] byAxis = points.byAxis();
    axes = byAxis.length;
    capacity = points.count();
    used = capacity;
    coordinates = new int[Math.multiplyExact(capacity, axes)];
    for (int axis = 0; axis < axes; axis++) {
      for (int point = 0; point < used; point++) {
        coordinates[point * axes + axis] = byAxis[axis][point];
      }
    }
  }

  /** Adds a new point, and returns its index. */
  public int add(int[] point) {
    int index = free.isEmpty() ? used++ : free.pop();
    if (index == capacity) {
      capacity += capacity / 8 + 16;
      coordinates = Arrays.copyOf(coordinates, Math.multiplyExact(capacity, axes));
    }
    System.arraycopy(point, 0, coordinates, index * axes, axes);
    return index;
  }

  void remove(int point) {
    free.push(point);
  }

  int[] get(int point) {
    return Arrays.copyOfRange(coordinates, point * axes, (point + 1) * axes);
  }

  /** Returns a number above every index, which grows in steps. */
  public int capacity() {
    return capacity;
  }
}
