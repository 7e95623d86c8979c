package org.mondrianforest.space;

import com.google.common.collect.ImmutableList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.Table;
import org.mondrianforest.tree.Lattice;
import org.mondrianforest.tree.Points;

/**
 * The box in which a forest's trees are cut, and the map from a table's rows into it. Each axis is
 * stretched by its measure, so the ordinary Mondrian process on the box is the process with those
 * measures on the columns.
 */
// Frozen: model files of version 1 depend on these results.
public final class Space {
  private final ImmutableList<Axis> axes;
  private final Lattice lattice;

  /** For each axis, the share of its mass below each edge of its bins. */
  private final double[][] cumulative;

  /** Creates the space of these axes. With none, all rows lie at one point. */
  public Space(List<Axis> axes) {
    this.axes = ImmutableList.copyOf(axes);
    this.lattice = new Lattice(axes.stream().mapToDouble(Axis::length).toArray());
    this.cumulative = axes.stream().map(Space::cumulate).toArray(double[][]::new);
  }

  private static double[] cumulate(Axis axis) {
    double[] shares = new double[axis.masses().length() + 1];
    double length = axis.length();
    double mass = 0;
    for (int bin = 0; bin < axis.masses().length(); bin++) {
      mass += axis.masses().get(bin);
      shares[bin + 1] = mass / length;
    }
    return shares;
  }

  /** Returns the axes. */
  public List<Axis> axes() {
    return axes;
  }

  /** Returns the integer box. */
  public Lattice lattice() {
    return lattice;
  }

  /** Returns the coordinates, as {@code [axis][row - from]}, of a table in the schema's order. */
  public int[][] place(Table features, int from, int to) {
    int[][] byAxis = new int[axes.size()][];
    for (int axis = 0; axis < byAxis.length; axis++) {
      Column column = features.columns().get(axes.get(axis).column());
      byAxis[axis] =
          column instanceof CategoryColumn categories && categories.levels().size() < to - from
              ? placeByLevel(axis, categories, from, to)
              : placeByRow(axis, column, from, to);
    }
    return byAxis;
  }

  private int[] placeByRow(int axis, Column column, int from, int to) {
    double[] coordinates = axes.get(axis).coordinate().of(column, from, to);
    int[] placed = new int[coordinates.length];
    for (int i = 0; i < placed.length; i++) {
      placed[i] = stretch(axis, coordinates[i]);
    }
    return placed;
  }

  private int[] placeByLevel(int axis, CategoryColumn column, int from, int to) {
    Coordinate coordinate = axes.get(axis).coordinate();
    // By code plus one, so that missing values come first. No coordinate is negative.
    int[] known = new int[column.levels().size() + 1];
    Arrays.fill(known, -1);
    int[] placed = new int[to - from];
    for (int row = from; row < to; row++) {
      int level = column.code(row) + 1;
      if (known[level] < 0) {
        known[level] = stretch(axis, coordinate.of(column, row));
      }
      placed[row - from] = known[level];
    }
    return placed;
  }

  /** Returns the distinct points of all the rows of a table. */
  public Points points(Table features) {
    return Points.of(place(features, 0, features.rows()), features.rows());
  }

  /** Returns the coordinates of one row. */
  public int[] point(Table features, int row) {
    int[] point = new int[axes.size()];
    for (int index = 0; index < point.length; index++) {
      Axis axis = axes.get(index);
      point[index] =
          stretch(index, axis.coordinate().of(features.columns().get(axis.column()), row));
    }
    return point;
  }

  private int stretch(int axis, double coordinate) {
    double[] shares = cumulative[axis];
    double position = coordinate * (shares.length - 1);
    int bin = Math.min(shares.length - 2, (int) position);
    return lattice.coordinate(
        axis, shares[bin] + (position - bin) * (shares[bin + 1] - shares[bin]));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Space space && axes.equals(space.axes);
  }

  @Override
  public int hashCode() {
    return axes.hashCode();
  }
}
