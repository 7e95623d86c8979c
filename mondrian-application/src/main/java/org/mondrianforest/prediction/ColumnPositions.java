package org.mondrianforest.prediction;

import java.io.Serializable;
import java.util.List;
import org.mondrianforest.data.Schema;
import org.mondrianforest.state.ModelState;

/**
 * Which column each number in a bare row stands for. A row holds either all the columns that the
 * training rows had, or just the inputs.
 *
 * @param columns the names of all the columns, ignored ones too
 * @param inputs the names of those that the model reads
 */
public record ColumnPositions(List<String> columns, List<String> inputs) implements Serializable {

  public ColumnPositions {
    columns = List.copyOf(columns);
    inputs = List.copyOf(inputs);
  }

  public static ColumnPositions of(ModelState state) {
    return new ColumnPositions(
        state.roles().columns(),
        state.recipe().schema().fields().stream().map(Schema.Field::name).toList());
  }

  /** Returns the names for rows of a width; or the inputs, where neither list is that long. */
  public List<String> names(int width) {
    return width == columns.size() && width > inputs.size() ? columns : inputs;
  }
}
