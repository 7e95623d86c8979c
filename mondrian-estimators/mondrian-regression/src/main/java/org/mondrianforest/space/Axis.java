package org.mondrianforest.space;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.List;
import java.util.stream.IntStream;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;

/**
 * One side of the box: a coordinate read from a column, and a measure on it.
 *
 * @param column the index of the column in the schema
 * @param coordinate gives a number from 0 to 1
 * @param masses the measure of each of the equal bins of [0,1], spread evenly within the bin
 */
public record Axis(int column, Coordinate coordinate, ImmutableDoubleArray masses) {
  /** Checks that the measure is positive and finite. */
  public Axis {
    checkArgument(
        !masses.isEmpty() && masses.stream().allMatch(mass -> mass > 1e-100 && mass < 1e100),
        "an axis needs positive, finite masses");
  }

  /** Returns an axis whose measure is uniform. */
  static Axis even(int column, Coordinate coordinate, double length) {
    return new Axis(column, coordinate, ImmutableDoubleArray.of(length));
  }

  /** Returns the mass of the whole side. */
  public double length() {
    double length = 0;
    for (int bin = 0; bin < masses.length(); bin++) {
      length += masses.get(bin);
    }
    return length;
  }

  /** Returns the mass of the side up to a coordinate. */
  public double massBelow(double value) {
    double position = value * masses.length();
    return IntStream.range(0, masses.length())
        .mapToDouble(bin -> masses.get(bin) * Doubles.constrainToRange(position - bin, 0, 1))
        .sum();
  }

  /** Checks that the axis can be read from a table of this schema. */
  public void checkReads(Schema schema) {
    List<Schema.Field> fields = schema.fields();
    boolean fits =
        column >= 0 && column < fields.size() && coordinate.reads(fields.get(column).type());
    checkArgument(fits, "an axis does not fit the columns");
  }

  /** Returns the coordinates of a range of new rows. */
  public double[] of(Table features, int from, int to) {
    return coordinate.of(features.columns().get(column), from, to);
  }

  /** Returns the coordinates of rows that a model holds, which are in these folds. */
  public double[] ofTrainingRows(Table features, int[] folds) {
    return coordinate.ofTrainingRows(features.columns().get(column), folds);
  }
}
