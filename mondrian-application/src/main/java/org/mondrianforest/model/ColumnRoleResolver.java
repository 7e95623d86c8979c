package org.mondrianforest.model;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Lists;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Typing;
import org.mondrianforest.labels.Labels;
import org.mondrianforest.naming.ColumnNames;
import org.mondrianforest.naming.ParseHints;
import org.mondrianforest.naming.Words;
import org.mondrianforest.rows.ColumnRoles;
import org.mondrianforest.rows.RowReader;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Gives the columns of a training table their roles.
 *
 * @param task what is predicted, if the user said
 * @param weight the column of row weights, if any
 * @param ignored columns to leave out
 * @param categorical columns to read as categories, whatever they hold
 * @param keepsIdentifiers whether columns that only number or name the rows are inputs too
 */
record ColumnRoleResolver(
    Optional<Task> task,
    Optional<String> weight,
    List<String> ignored,
    List<String> categorical,
    boolean keepsIdentifiers) {
  private static final int FEW_INTEGERS = 10;
  private static final Logger log = LoggerFactory.getLogger(ColumnRoleResolver.class);

  /** The roles of a table's columns, and its inputs. */
  record Resolved(ColumnRoles roles, Schema inputs) {}

  Typing typing(String target) {
    Typing typing = Typing.inferred().expecting(target).skipping(ignored);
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

  /** Casts a whole table, whose values show its task and which of its columns are of no use. */
  Resolved resolve(Table table, String targetName) {
    Column target = table.column(targetName);
    if (target.missingCount() == target.size()) {
      throw table
          .origin()
          .error(
              table.rows() == 0
                  ? "there is a header, but no rows to learn from"
                  : "no row has a value for '" + target.name() + "'");
    }
    Resolved named =
        byName(
            table,
            targetName,
            task.orElseGet(
                () ->
                    names(table, categorical).contains(target.name())
                        ? Task.CLASSIFICATION
                        : taskOf(target)));
    Table features = new RowReader(named.roles(), named.inputs()).read(table).features();
    if (features.rows() == 0) {
      throw table.origin().error("every row has a weight of 0");
    }
    List<Column> useful =
        withoutIdentifiers(
            withoutEmpty(features.columns()), names(table, categorical), IdentifierColumns::isOne);
    List<String> booleanColumns =
        useful.stream()
            .filter(
                column ->
                    column instanceof CategoryColumn categories
                        && Labels.areBooleans(categories.levels()))
            .map(Column::name)
            .toList();
    Stream.concat(useful.stream(), Stream.of(target)).forEach(ColumnRoleResolver::noteNearTwins);
    ColumnRoles roles = named.roles();
    ParseHints hints =
        roles.task() == Task.CLASSIFICATION && target.type() == ColumnType.NUMBER
            ? roles.hints().withNumericLabels(target.name())
            : roles.hints();
    return checked(
        new Resolved(
            new ColumnRoles(
                roles.task(),
                roles.target(),
                roles.weight(),
                roles.columns(),
                booleanColumns,
                hints),
            features.withColumns(useful).schema()),
        table);
  }

  /** Casts the start of a stream, where only a name can show that a column is an index. */
  Resolved resolveStream(Table table, String targetName) {
    Resolved named = byName(table, targetName, Task.REGRESSION);
    List<Column> inputs = named.inputs().conform(table).columns();
    return new Resolved(
        named.roles(),
        table
            .withColumns(
                withoutIdentifiers(
                    inputs, names(table, categorical), IdentifierColumns::isNamedAsIndex))
            .schema());
  }

  private Resolved byName(Table table, String targetName, Task chosen) {
    String target = table.column(targetName).name();
    Optional<String> weights = weight.map(name -> table.column(name).name());
    Set<String> left = names(table, ignored);
    Set<String> categories = names(table, categorical);
    checkArgument(!left.contains(target), "the target '%s' cannot be ignored", target);
    checkArgument(
        !weights.equals(Optional.of(target)), "the target '%s' cannot be the weight", target);
    List<String> others =
        table.columns().stream()
            .map(Column::name)
            .filter(name -> !name.equals(target) && !weights.equals(Optional.of(name)))
            .toList();
    Schema inputs =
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
    return checked(
        new Resolved(
            new ColumnRoles(chosen, target, weights, others, List.of(), table.origin().hints()),
            inputs),
        table);
  }

  private static Resolved checked(Resolved resolved, Table table) {
    if (resolved.inputs().fields().isEmpty()) {
      throw table
          .origin()
          .error("there is no column to predict '" + resolved.roles().target() + "' from");
    }
    return resolved;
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

  private static void noteNearTwins(Column column) {
    if (column instanceof CategoryColumn categories && !Labels.areBooleans(categories.levels())) {
      Map<String, String> seen = new HashMap<>();
      for (String level : categories.levels()) {
        String twin = seen.putIfAbsent(ColumnNames.fold(level), level);
        if (twin != null) {
          log.info(
              "column '{}' has both '{}' and '{}', which count as different",
              column.name(),
              twin,
              level);
          return;
        }
      }
    }
  }

  private static List<Column> withoutEmpty(List<Column> columns) {
    List<Column> empty =
        columns.stream().filter(column -> column.missingCount() == column.size()).toList();
    if (!empty.isEmpty()) {
      log.info(
          "ignoring {} with no values: {}",
          Words.count(empty.size(), "column"),
          Words.list(Lists.transform(empty, Column::name)));
    }
    return columns.stream().filter(column -> !empty.contains(column)).toList();
  }

  private List<Column> withoutIdentifiers(
      List<Column> columns, Set<String> wanted, Predicate<Column> identifies) {
    List<Column> found =
        columns.stream()
            .filter(
                column ->
                    !keepsIdentifiers && !wanted.contains(column.name()) && identifies.test(column))
            .toList();
    if (found.isEmpty() || found.size() == columns.size()) {
      return columns;
    }
    log.info(
        "ignoring {} of identifiers: {} (see --keep-identifiers)",
        Words.count(found.size(), "column"),
        Words.list(Lists.transform(found, Column::name)));
    return columns.stream().filter(column -> !found.contains(column)).toList();
  }
}
