package org.mondrianforest.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;

/** The spaces of the paper's forest, which know nothing of the targets. */
public final class PlainSpace {
  private static final int MAX_LEVELS = 64;

  private PlainSpace() {}

  /** Returns [0,1]<sup>d</sup>, after checking that a table lies in it. */
  public static Space unitCube(Table features) {
    requireUnitCube(features);
    int dimensions = features.columns().size();
    Coordinate identity = Coordinate.Scaled.between(0, 1, 0);
    return new Space(
        IntStream.range(0, dimensions).mapToObj(j -> Axis.even(j, identity, 1)).toList());
  }

  /**
   * Checks that a table lies in the unit cube.
   *
   * @throws org.mondrianforest.DataException naming the first value that does not
   */
  public static void requireUnitCube(Table features) {
    for (Column column : features.columns()) {
      for (int row = 0; row < column.size(); row++) {
        double value = column instanceof NumberColumn numbers ? numbers.get(row) : Double.NaN;
        if (!(value >= 0 && value <= 1)) {
          String found = column.isMissing(row) ? "a missing value" : "'" + column.text(row) + "'";
          String problem = "a strict forest needs a number from 0 to 1, not " + found;
          throw features.origin().error(row, column.name(), problem);
        }
      }
    }
  }

  /**
   * Returns a space in which each column spans a distance of 1. A number is scaled by its range. A
   * missing one takes the median, and is marked on an axis of its own. Each of a category's 64
   * commonest levels has an axis of length ½, on which all others, seen or not, are 0.
   */
  public static Space scaled(Table features) {
    List<Axis> axes = new ArrayList<>();
    for (int j = 0; j < features.columns().size(); j++) {
      Column column = features.columns().get(j);
      if (column instanceof NumberColumn numbers) {
        addNumber(axes, j, numbers);
      } else {
        List<String> levels = Levels.byFrequency(column.asCategories()).keySet().asList();
        if (levels.size() > 1) {
          for (String level : levels.subList(0, Math.min(MAX_LEVELS, levels.size()))) {
            axes.add(Axis.even(j, new Coordinate.Level(level), 0.5));
          }
        }
      }
    }
    return new Space(axes);
  }

  private static void addNumber(List<Axis> axes, int index, NumberColumn column) {
    double[] sorted = column.toArray();
    Arrays.sort(sorted); // Missing values come last.
    int present = sorted.length - column.missingCount();
    if (present == 0) {
      return;
    }
    double greatest = sorted[present - 1];
    if (sorted[0] < greatest) {
      double median = sorted[present / 2];
      axes.add(Axis.even(index, Coordinate.Scaled.between(sorted[0], greatest, median), 1));
    }
    if (present < column.size()) {
      axes.add(Axis.even(index, new Coordinate.Missing(), 1));
    }
  }
}
