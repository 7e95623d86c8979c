package org.mondrianforest.rows;

import com.google.common.collect.ImmutableList;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Typing;
import org.mondrianforest.labels.Labels;
import org.mondrianforest.model.Task;
import org.mondrianforest.naming.ParseHints;

/**
 * The part that each column of the training table plays.
 *
 * @param task what is predicted
 * @param target the name of the column that is predicted
 * @param weight the name of the column of row weights, if any
 * @param columns the names of all the other columns in order, whether they are inputs or ignored
 * @param booleanColumns the inputs that hold true and false, in whatever spelling
 * @param hints how the training file was written
 */
public record ColumnRoles(
    Task task,
    String target,
    Optional<String> weight,
    List<String> columns,
    List<String> booleanColumns,
    ParseHints hints) {
  /** Copies the lists. */
  public ColumnRoles {
    columns = ImmutableList.copyOf(columns);
    booleanColumns = ImmutableList.copyOf(booleanColumns);
  }

  /** Returns the type in which the target is held. */
  public ColumnType targetType() {
    return task == Task.REGRESSION ? ColumnType.NUMBER : ColumnType.CATEGORY;
  }

  /** Returns these roles for rows that have no weights. */
  public ColumnRoles unweighted() {
    return new ColumnRoles(task, target, Optional.empty(), columns, booleanColumns, hints);
  }

  /** Returns how to read labelled rows with these inputs. */
  public Typing typing(Schema inputs) {
    Typing typing = Typing.of(inputs).assuming(hints).with(target, targetType());
    return weight.map(name -> typing.with(name, ColumnType.NUMBER)).orElse(typing);
  }

  /**
   * Returns a table's inputs, with each category in the one spelling that the model knows it by.
   */
  public Table features(Table table, Schema inputs) {
    Table features = inputs.conform(table);
    List<Column> columns = new ArrayList<>(features.columns());
    columns.replaceAll(
        column ->
            column instanceof CategoryColumn categories
                ? categories.respelled(
                    booleanColumns.contains(column.name()) ? Labels::truth : Labels::plain)
                : column);
    return columns.equals(features.columns()) ? features : features.withColumns(columns);
  }
}
