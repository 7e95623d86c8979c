package org.mondrianforest.model;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Typing;
import org.mondrianforest.state.Roles;
import org.mondrianforest.state.Rows;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Gives the columns of a training table their roles.
 *
 * @param task what is predicted, if the user said
 * @param weight the column of row weights, if any
 * @param ignored columns to leave out
 * @param categorical columns to read as categories, whatever they hold
 */
record Casting(
    Optional<Task> task, Optional<String> weight, List<String> ignored, List<String> categorical) {
  private static final int FEW_INTEGERS = 10;
  private static final Logger log = LoggerFactory.getLogger(Casting.class);

  /** A table's usable rows, and the roles of its columns. */
  record Cast(Roles roles, Rows rows) {}

  Typing typing(String target) {
    Typing typing = Typing.inferred().skipping(ignored);
    for (String name : categorical) {
      typing = typing.with(name, ColumnType.CATEGORY);
    }
    if (task.isPresent()) {
      typing =
          typing.with(
              target, task.get() == Task.REGRESSION ? ColumnType.NUMBER : ColumnType.CATEGORY);
    }
    return weight.isPresent() ? typing.with(weight.get(), ColumnType.NUMBER) : typing;
  }

  Cast cast(Table table, String targetName) {
    Column target = table.column(targetName);
    Optional<String> weights = weight.map(name -> table.column(name).name());
    Set<String> left = names(table, ignored);
    Set<String> categories = names(table, categorical);
    checkArgument(
        !left.contains(target.name()), "the target '%s' cannot be ignored", target.name());
    checkArgument(
        !weights.equals(Optional.of(target.name())),
        "the target '%s' cannot be the weight",
        target.name());
    if (target.missing() == target.size()) {
      throw table
          .origin()
          .error(
              table.rows() == 0
                  ? "there is a header, but no rows to learn from"
                  : "no row has a value for '" + target.name() + "'");
    }
    List<String> others =
        table.columns().stream()
            .map(Column::name)
            .filter(name -> !name.equals(target.name()) && !weights.equals(Optional.of(name)))
            .toList();
    Task chosen =
        task.orElseGet(
            () -> categories.contains(target.name()) ? Task.CLASSIFICATION : taskOf(target));
    Roles roles = new Roles(chosen, target.name(), weights, others);
    Schema candidates =
        new Schema(
            others.stream()
                .filter(name -> !left.contains(name))
                .map(
                    name ->
                        new Schema.Field(
                            name,
                            categories.contains(name)
                                ? ColumnType.CATEGORY
                                : table.column(name).type()))
                .toList());
    return new Cast(roles, withUsefulColumns(Rows.of(table, candidates, roles)));
  }

  private static Set<String> names(Table table, List<String> given) {
    return given.stream().map(name -> table.column(name).name()).collect(Collectors.toSet());
  }

  private static Task taskOf(Column target) {
    if (!(target instanceof NumberColumn numbers)) {
      return Task.CLASSIFICATION;
    }
    double[] values =
        Arrays.stream(numbers.toArray())
            .filter(value -> !Double.isNaN(value))
            .distinct()
            .limit(FEW_INTEGERS + 1)
            .toArray();
    if (values.length == 2) {
      return Task.CLASSIFICATION;
    }
    boolean whole = Arrays.stream(values).allMatch(value -> value == Math.rint(value));
    if (whole && values.length > 2 && values.length <= FEW_INTEGERS) {
      log.info(
          "'{}' has only {} values, all whole numbers, and is predicted as a number; if they are"
              + " classes, use --task classification",
          target.name(),
          values.length);
    }
    return Task.REGRESSION;
  }

  private static Rows withUsefulColumns(Rows rows) {
    if (rows.size() == 0) {
      throw rows.features().origin().error("every row has a weight of 0");
    }
    List<Column> useful = new ArrayList<>();
    for (Column column : rows.features().columns()) {
      if (column.missing() == column.size()) {
        log.info("column '{}' is empty, and is ignored", column.name());
      } else {
        useful.add(column);
      }
    }
    if (useful.isEmpty()) {
      throw rows.features()
          .origin()
          .error("there is no column to predict '" + rows.target().name() + "' from");
    }
    return new Rows(rows.features().withColumns(useful), rows.target(), rows.weights());
  }
}
