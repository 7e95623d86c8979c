package org.mondrianforest.baseline;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import java.util.ArrayList;
import java.util.List;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.Schema;
import org.mondrianforest.dataset.RowValues;

/**
 * The columns that place a row in a series, by their places in the schema.
 *
 * @param schema all the columns
 * @param time the column of times
 * @param keys the columns that tell the series apart, of which a single series has none
 */
public record SeriesColumns(Schema schema, int time, List<Integer> keys) {
  /** Checks that the columns exist. */
  public SeriesColumns {
    keys = ImmutableList.copyOf(keys);
    int width = schema.fields().size();
    checkArgument(
        time >= 0
            && time < width
            && schema.fields().get(time).type() != ColumnType.CATEGORY
            && keys.stream().allMatch(key -> key >= 0 && key < width),
        "the trend does not fit the columns");
  }

  boolean hasDates() {
    return schema.fields().get(time).type() == ColumnType.DATE;
  }

  /** Returns the names of the keys. */
  public List<String> keyNames() {
    return keys.stream().map(key -> schema.fields().get(key).name()).toList();
  }

  /** Returns the columns that take all the rows as one series. */
  public SeriesColumns pooled() {
    return new SeriesColumns(schema, time, List.of());
  }

  /** Returns the name of a row's series: a string or a number for each key. */
  public List<Object> keyOf(RowValues row) {
    List<Object> key = new ArrayList<>(keys.size());
    for (int column : keys) {
      boolean category = schema.fields().get(column).type() == ColumnType.CATEGORY;
      key.add(category ? row.text(column) : Double.valueOf(row.number(column)));
    }
    return key;
  }
}
