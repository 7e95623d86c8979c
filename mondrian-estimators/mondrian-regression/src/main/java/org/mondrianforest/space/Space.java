package org.mondrianforest.space;

import com.google.common.collect.ImmutableList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Folds;
import org.mondrianforest.dataset.SingleRow;
import org.mondrianforest.tree.Lattice;
import org.mondrianforest.tree.Points;

/**
 * The box in which a forest's trees are cut, and the map from a table's rows into it. Each axis is
 * stretched by its measure, so the ordinary Mondrian process on the box is the process with those
 * measures on the columns.
 */
// Frozen: saved models depend on these results.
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

  public List<Axis> axes() {
    return axes;
  }

  /** Returns the share of an axis's mass that lies below each edge of its bins. */
  public double[] sharesBelowEdges(int axis) {
    return cumulative[axis].clone();
  }

  /** Returns the integer box. */
  public Lattice lattice() {
    return lattice;
  }

  /** Returns the coordinates, as {@code [axis][row]}, of new rows. */
  public int[][] place(RowBlock rows) {
    return place(rows::coordinates);
  }

  private int[][] place(Function<Axis, double[]> coordinates) {
    int[][] byAxis = new int[axes.size()][];
    for (int axis = 0; axis < byAxis.length; axis++) {
      double[] values = coordinates.apply(axes.get(axis));
      int[] placed = new int[values.length];
      for (int i = 0; i < placed.length; i++) {
        placed[i] = stretch(axis, values[i]);
      }
      byAxis[axis] = placed;
    }
    return byAxis;
  }

  /** Returns the distinct points of rows that a model holds. */
  public Points points(Table features, Targets targets) {
    int[] folds = isCrossFitted() ? Folds.of(features, targets) : new int[0];
    return Points.of(place(axis -> axis.ofTrainingRows(features, folds)), features.rows());
  }

  /** Returns the coordinates of one row that a model holds. */
  public int[] pointOfTrainingRow(Table features, Targets targets, int row) {
    return isCrossFitted()
        ? points(features.slice(row, row + 1), targets.select(new int[] {row})).get(0)
        : point(features, row);
  }

  private boolean isCrossFitted() {
    return axes.stream().anyMatch(axis -> axis.coordinate().isCrossFitted());
  }

  /** Returns the coordinates of one new row. */
  public int[] point(Table features, int row) {
    int[] point = new int[axes.size()];
    for (int index = 0; index < point.length; index++) {
      Axis axis = axes.get(index);
      point[index] =
          stretch(index, axis.coordinate().of(features.columns().get(axis.column()), row));
    }
    return point;
  }

  /** Writes the coordinates of a single new row. */
  public void place(SingleRow row, int[] point) {
    for (int index = 0; index < cumulative.length; index++) {
      Axis axis = axes.get(index);
      point[index] = stretch(index, axis.coordinate().of(row, axis.column(), Folds.COUNT));
    }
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
