package org.mondrianforest.space;

import java.util.ArrayList;
import java.util.List;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;

/** The axes of the learned space, before it has learned their measures. */
public final class BaseSpace {
  private final List<List<Coordinate>> numbers = new ArrayList<>();

  /** Reads the columns of numbers, which takes no targets and serves every stage. */
  public BaseSpace(Table features) {
    for (Column column : features.columns()) {
      numbers.add(column instanceof NumberColumn values ? NumberCoordinates.of(values) : List.of());
    }
  }

  /** Returns axes of length 1, on which the categories are placed by the targets of some rows. */
  public List<Axis> axes(Table features, int[] rows, Targets targetsOfRows) {
    List<Axis> axes = new ArrayList<>();
    for (int j = 0; j < numbers.size(); j++) {
      List<Coordinate> coordinates =
          features.columns().get(j) instanceof CategoryColumn categories
              ? CategoryCoordinates.of(categories.select(rows), targetsOfRows)
              : numbers.get(j);
      for (Coordinate coordinate : coordinates) {
        axes.add(Axis.even(j, coordinate, 1));
      }
    }
    return axes;
  }
}
