package org.mondrianforest.tree;

import com.google.common.primitives.ImmutableIntArray;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The distinct points of a {@link TreeStore}, each with the totals of its rows. */
final class PointSet {
  private final Map<ImmutableIntArray, Integer> indices = new HashMap<>();
  private final List<int[]> coordinates = new ArrayList<>();
  private final Totals totals;
  private int capacity;

  PointSet(Points points, Totals byPoint) {
    capacity = points.count();
    totals = new Totals(capacity, byPoint.outputs());
    for (int point = 0; point < points.count(); point++) {
      totals.add(add(points.get(point)), byPoint, point);
    }
  }

  /** Returns the index of a point, or -1. */
  int find(int[] point) {
    return indices.getOrDefault(ImmutableIntArray.copyOf(point), -1);
  }

  /** Adds a new point with no rows, and returns its index. */
  int add(int[] point) {
    int index = coordinates.size();
    if (index == capacity) {
      capacity += capacity / 8 + 16;
      totals.resize(capacity);
    }
    coordinates.add(point.clone());
    indices.put(ImmutableIntArray.copyOf(point), index);
    return index;
  }

  int[] get(int point) {
    return coordinates.get(point);
  }

  int count() {
    return coordinates.size();
  }

  int capacity() {
    return capacity;
  }

  Totals totals() {
    return totals;
  }
}
