package org.mondrianforest.forest;

import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.random.RandomSource;
import org.mondrianforest.space.PlacedRows;
import org.mondrianforest.space.PlainSpace;
import org.mondrianforest.space.Space;

/** Random rows and their trees. */
final class Samples {
  static final double UNBOUNDED = Double.POSITIVE_INFINITY;
  static final Space SQUARE = PlainSpace.unitCube(Table.ofRows(new double[2]));

  private Samples() {}

  /** Returns weighted rows, some at one point, with class indicators or with vectors. */
  static Examples examples(int seed, int rows, int outputs) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] x =
        Stream.generate(() -> new double[] {random.nextInt(12) / 11.0, random.nextInt(12) / 11.0})
            .limit(rows)
            .toArray(double[][]::new);
    Targets targets =
        seed % 2 == 0
            ? Targets.ofVectors(outputs, random.doubles((long) rows * outputs).toArray())
            : Targets.ofClasses(
                Math.max(2, outputs), random.ints(rows, 0, Math.max(2, outputs)).toArray());
    return new Examples(Table.ofRows(x), targets.weighted(random.doubles(rows, 0.5, 2).toArray()));
  }

  static PlacedRows placed(Table features, Targets targets, double lifetime) {
    return new PlacedRows(SQUARE, RandomSource.seeded(1), lifetime, false, features, targets);
  }
}
