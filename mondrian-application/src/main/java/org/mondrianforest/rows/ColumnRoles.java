package org.mondrianforest.rows;

import com.google.common.collect.ImmutableList;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Typing;
import org.mondrianforest.labels.Labels;
import org.mondrianforest.naming.ParseHints;

/**
 * The part that each column of the training table plays.
 *
 * @param targetType NUMBER for a regression, and CATEGORY for a classifier
 * @param target the name of the column that is predicted
 * @param weight the name of the column of row weights, if any
 * @param columns the names of all the other columns in order, whether they are inputs or ignored
 * @param booleanColumns the inputs that hold true and false, in whatever spelling
 * @param hints how the training file was written
 * @param grouping which rows are held out together
 * @param id the name of the column of keys, if any
 * @param rules what else is known of the table
 */
public record ColumnRoles(
    ColumnType targetType,
    String target,
    Optional<String> weight,
    List<String> columns,
    List<String> booleanColumns,
    ParseHints hints,
    Grouping grouping,
    Optional<String> id,
    LearningRules rules) {

  public ColumnRoles {
    columns = ImmutableList.copyOf(columns);
    booleanColumns = ImmutableList.copyOf(booleanColumns);
  }

  /** Tells whether the target is a number. */
  public boolean isRegression() {
    return targetType == ColumnType.NUMBER;
  }

  /** Returns the task's name in messages and in model files. */
  public String task() {
    return isRegression() ? "regression" : "classification";
  }

  /** Returns these roles with other hints, and other columns of true and false. */
  public ColumnRoles with(ParseHints otherHints, List<String> booleans) {
    return new ColumnRoles(
        targetType, target, weight, columns, booleans, otherHints, grouping, id, rules);
  }

  /** Returns these roles for a target of another type. */
  public ColumnRoles with(ColumnType type) {
    return new ColumnRoles(
        type, target, weight, columns, booleanColumns, hints, grouping, id, rules);
  }

  /** Returns these roles for rows that have no weights. */
  public ColumnRoles unweighted() {
    return new ColumnRoles(
        targetType, target, Optional.empty(), columns, booleanColumns, hints, grouping, id, rules);
  }

  public ColumnRoles groupedBy(Grouping other) {
    return new ColumnRoles(
        targetType, target, weight, columns, booleanColumns, hints, other, id, rules);
  }

  public ColumnRoles with(LearningRules others) {
    return new ColumnRoles(
        targetType, target, weight, columns, booleanColumns, hints, grouping, id, others);
  }

  /** Returns the name of the column of times, if there is one. */
  public Optional<String> time() {
    return grouping.column().filter(name -> grouping instanceof Grouping.ByTime);
  }

  /** Returns the name of the column of exposures, if there is one. */
  public Optional<String> exposure() {
    return rules.columns().exposure();
  }

  public ColumnRoles withoutId() {
    return new ColumnRoles(
        targetType,
        target,
        weight,
        columns,
        booleanColumns,
        hints,
        grouping,
        Optional.empty(),
        rules);
  }

  /** Returns these roles for rows that are only to be scored, which need no group and no key. */
  public ColumnRoles forScoring() {
    return withoutId().groupedBy(new Grouping.None()).keepingFarTargets();
  }

  /** Returns these roles with no limits on the target. Its codes still stand for missing values. */
  public ColumnRoles keepingFarTargets() {
    return with(rules.withOutliers(OutlierRule::codesOnly));
  }

  public Schema.Field targetField() {
    return new Schema.Field(target, targetType);
  }

  private Optional<String> group() {
    return grouping instanceof Grouping.ByColumn by ? Optional.of(by.name()) : Optional.empty();
  }

  /** Returns the column of groups and then that of keys, where they exist. One may be both. */
  public List<Schema.Field> identifiers() {
    return Stream.concat(group().stream(), id.stream())
        .distinct()
        .map(name -> new Schema.Field(name, ColumnType.CATEGORY))
        .toList();
  }

  /** Returns some rows as tuning and scoring see them. Keys must change neither. */
  public Rows withoutKeys(Rows rows) {
    return rows.withIdentifiers(group().flatMap(rows::identifier).stream().toList());
  }

  /** Returns how to read labelled rows with these inputs. */
  public Typing typing(Schema inputs) {
    Typing typing = Typing.of(inputs).assuming(hints).with(target, targetType);
    for (Schema.Field field : identifiers()) {
      typing = typing.with(field.name(), field.type());
    }
    return weight.isPresent() ? typing.with(weight.get(), ColumnType.NUMBER) : typing;
  }

  /** Returns what brings other tables' columns to the model's types. */
  public ColumnConversion conversion() {
    return new ColumnConversion(hints);
  }

  /** Returns a table's inputs, with each category spelled as the model spells it. */
  public Table features(Table table, Schema inputs) {
    Table features = conversion().columns(table, inputs);
    List<Column> columns = new ArrayList<>(features.columns());
    columns.replaceAll(this::respell);
    return columns.equals(features.columns()) ? features : features.withColumns(columns);
  }

  private Column respell(Column column) {
    UnaryOperator<String> spelling =
        booleanColumns.contains(column.name()) ? Labels::truth : Labels::plain;
    return column instanceof CategoryColumn categories ? categories.respelled(spelling) : column;
  }
}
