package org.mondrianforest.space;

import java.util.HashMap;
import java.util.Map;
import org.mondrianforest.data.Table;

/**
 * A range of new rows, whose numbers are scaled once for all the stages that read them. For one
 * thread.
 */
public final class RowBlock {
  private record Scaled(Coordinate rule, double[] coordinates) {}

  private final Table features;
  private final int from;
  private final int to;
  private final Map<Integer, Scaled> byColumn = new HashMap<>();

  /** Takes some rows of a table whose columns are those of the schema. */
  public RowBlock(Table features, int from, int to) {
    this.features = features;
    this.from = from;
    this.to = to;
  }

  /** Takes all its rows. */
  public RowBlock(Table features) {
    this(features, 0, features.rows());
  }

  public int size() {
    return to - from;
  }

  /** Returns the rows as a table of their own. */
  public Table table() {
    return features.slice(from, to);
  }

  /** Returns some of the rows, counted from the first. */
  public RowBlock part(int start, int end) {
    return end - start == size() ? this : new RowBlock(features, from + start, from + end);
  }

  /** Returns the rows' coordinates on an axis, which the caller must not change. */
  public double[] coordinates(Axis axis) {
    Scaled known = byColumn.get(axis.column());
    if (known != null && known.rule().equals(axis.coordinate())) {
      return known.coordinates();
    }
    double[] coordinates = axis.of(features, from, to);
    if (axis.coordinate() instanceof Coordinate.Scaled) {
      byColumn.put(axis.column(), new Scaled(axis.coordinate(), coordinates));
    }
    return coordinates;
  }
}
