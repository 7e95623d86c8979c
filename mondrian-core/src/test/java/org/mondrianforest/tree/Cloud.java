package org.mondrianforest.tree;

import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Random rows on a lattice, some of them at the same point. */
record Cloud(
    double[] sides, Lattice lattice, double[][] fractions, double[] weights, double[] targets) {
  static Cloud random(SplittableRandom random, int axes, int rows) {
    double[] sides = random.doubles(axes, 0.2, 2).toArray();
    double[][] fractions = new double[rows][];
    for (int row = 0; row < rows; row++) {
      boolean repeat = row > 0 && random.nextInt(5) == 0;
      fractions[row] = repeat ? fractions[random.nextInt(row)] : random.doubles(axes).toArray();
    }
    // Whole numbers add up exactly in any order.
    double[] weights = random.ints(rows, 1, 4).asDoubleStream().toArray();
    double[] targets = random.ints(rows, -50, 50).asDoubleStream().toArray();
    return new Cloud(sides, new Lattice(sides), fractions, weights, targets);
  }

  int rows() {
    return fractions.length;
  }

  int[] coordinates(double[] point) {
    return IntStream.range(0, point.length).map(j -> lattice.coordinate(j, point[j])).toArray();
  }

  double[] inBox(double[] point) {
    return IntStream.range(0, point.length).mapToDouble(j -> point[j] * sides[j]).toArray();
  }

  int[][] byAxis(int count) {
    int[][] byAxis = new int[sides.length][count];
    for (int row = 0; row < count; row++) {
      for (int axis = 0; axis < sides.length; axis++) {
        byAxis[axis][row] = lattice.coordinate(axis, fractions[row][axis]);
      }
    }
    return byAxis;
  }

  Points points(int count) {
    return Points.of(byAxis(count), count);
  }

  Totals totals(Points points, int count) {
    Totals totals = new Totals(points.count(), 1);
    for (int row = 0; row < count; row++) {
      totals.addRow(points.ofRow(row), weights[row], new double[] {targets[row]});
    }
    return totals;
  }
}
