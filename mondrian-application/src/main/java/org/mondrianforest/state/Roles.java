package org.mondrianforest.state;

import com.google.common.collect.ImmutableList;
import java.util.List;
import java.util.Optional;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Typing;
import org.mondrianforest.model.Task;

/**
 * The part that each column of the training table plays.
 *
 * @param task what is predicted
 * @param target the name of the column that is predicted
 * @param weight the name of the column of row weights, if any
 * @param columns the names of all the other columns in order, whether they are inputs or ignored
 */
public record Roles(Task task, String target, Optional<String> weight, List<String> columns) {
  /** Copies the list. */
  public Roles {
    columns = ImmutableList.copyOf(columns);
  }

  /** Returns the type in which the target is held. */
  public ColumnType targetType() {
    return task == Task.REGRESSION ? ColumnType.NUMBER : ColumnType.CATEGORY;
  }

  /** Returns how to read labelled rows with these inputs. */
  public Typing typing(Schema inputs) {
    Typing typing = Typing.of(inputs).with(target, targetType());
    return weight.map(name -> typing.with(name, ColumnType.NUMBER)).orElse(typing);
  }
}
