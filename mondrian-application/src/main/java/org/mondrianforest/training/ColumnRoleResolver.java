package org.mondrianforest.training;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mondrianforest.checks.GroupCheck;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Typing;
import org.mondrianforest.labels.Labels;
import org.mondrianforest.message.Setting;
import org.mondrianforest.message.SettingException;
import org.mondrianforest.message.Words;
import org.mondrianforest.naming.ColumnHint;
import org.mondrianforest.naming.ColumnNames;
import org.mondrianforest.naming.ParseHints;
import org.mondrianforest.rows.ColumnRoles;
import org.mondrianforest.rows.Grouping;
import org.mondrianforest.rows.LearningRules;
import org.mondrianforest.rows.OutlierRule;
import org.mondrianforest.rows.RowReader;
import org.mondrianforest.rows.Rows;
import org.mondrianforest.space.ColumnRules;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Gives the columns of a training table their roles.
 *
 * @param targetType the target's type, if the user named a task
 * @param weight the column of row weights, if any
 * @param ignored columns to leave out
 * @param categorical columns to read as categories, whatever they hold
 * @param keepsIdentifiers whether columns that only number or name the rows are inputs too
 * @param grouping the user's column of groups or of times, if any
 * @param id the column of keys, if any
 * @param rules what else the user said of the table
 */
public record ColumnRoleResolver(
    Optional<ColumnType> targetType,
    Optional<String> weight,
    List<String> ignored,
    List<String> categorical,
    boolean keepsIdentifiers,
    Grouping grouping,
    Optional<String> id,
    LearningRules rules) {
  private static final int FEW_INTEGERS = 10;
  private static final Logger log = LoggerFactory.getLogger(ColumnRoleResolver.class);

  /** The roles of a table's columns, and its inputs. */
  public record Resolved(ColumnRoles roles, Schema inputs) {}

  public Typing typing(String target) {
    Typing typing = Typing.inferred().expecting(target).skipping(ignored);
    for (String name : Iterables.concat(categorical, rules.columns().text())) {
      typing = typing.with(name, ColumnType.CATEGORY);
    }
    if (grouping instanceof Grouping.ByColumn by) {
      typing = typing.with(by.name(), ColumnType.CATEGORY);
    }
    for (String name : rules.columns().exposure().stream().toList()) {
      typing = typing.with(name, ColumnType.NUMBER);
    }
    typing = id.isPresent() ? typing.with(id.get(), ColumnType.CATEGORY) : typing;
    typing = targetType.isPresent() ? typing.with(target, targetType.get()) : typing;
    return weight.isPresent() ? typing.with(weight.get(), ColumnType.NUMBER) : typing;
  }

  /**
   * Returns the same, where an ignored column such as "customer" is still read, to see whether the
   * rows are grouped by it.
   */
  Typing typingForChecks(String target) {
    Typing typing = typing(target);
    for (String name : ignored) {
      typing = GroupCheck.isNamedAsGroup(name) ? typing.with(name, ColumnType.CATEGORY) : typing;
    }
    return typing;
  }

  /** The labelled rows of a table, with the reader that counted those it skipped. */
  public record Read(Resolved resolved, Rows rows, RowReader reader) {}

  /** Reads a whole table, whose values show its task and which of its columns are of no use. */
  Read read(Table table, String targetName, boolean readsText) {
    Column target = table.column(targetName);
    if (target.missingCount() == target.size()) {
      String empty = "there is a header, but no rows to learn from";
      String unlabelled = "no row has a value for '" + target.name() + "'";
      throw table.origin().error(table.rows() == 0 ? empty : unlabelled);
    }
    Set<String> categories = names(table, categorical);
    ColumnType type =
        targetType.orElseGet(
            () -> categories.contains(target.name()) ? ColumnType.CATEGORY : inferType(target));
    Resolved named = withOutlierRule(byName(table, targetName, type), table);
    RowReader reader = new RowReader(named.roles(), named.inputs());
    Rows all = reader.read(table);
    if (all.size() == 0) {
      throw table
          .origin()
          .error(
              "every row has a weight"
                  + (named.roles().exposure().isPresent() ? " or an exposure" : "")
                  + " of 0");
    }
    GroupingColumns.checkValues(named.roles().grouping(), all);
    ColumnRules columnRules = named.roles().rules().columns();
    if (readsText) {
      columnRules = withDetectedText(columnRules, all.features(), categories);
    }
    Set<String> wanted =
        ImmutableSet.<String>builder()
            .addAll(categories)
            .addAll(named.roles().grouping().column().stream().toList())
            .addAll(columnRules.names())
            .build();
    List<Column> useful =
        TextColumns.withoutUseless(
            withoutEmpty(all.features().columns()), droppable(wanted), readsText);
    Predicate<Column> identifies =
        column ->
            IdentifierColumns.isDeclared(table, column)
                || IdentifierColumns.isIdentifier(column)
                || IdentifierColumns.countsRows(table, column.name());
    useful = withoutIdentifiers(useful, droppable(wanted).and(identifies));
    List<String> booleans =
        useful.stream().filter(ColumnRoleResolver::isBoolean).map(Column::name).toList();
    Set<String> text = columnRules.text();

    List<Column> learned =
        Stream.concat(useful.stream(), Stream.of(target))
            .filter(column -> !text.contains(column.name()))
            .toList();
    learned.forEach(ColumnRoleResolver::noteSimilarLevels);
    ParseHints hints = InferredColumns.withHintsOfValues(named.roles().hints(), learned);
    if (type == ColumnType.CATEGORY && target.type() == ColumnType.NUMBER) {
      hints = hints.plus(target.name(), List.of(new ColumnHint.NumericLabels()));
    }
    Schema inputs = all.features().withColumns(useful).schema();
    LearningRules settled = RuleColumns.withPositive(named.roles().rules().with(columnRules), all);
    Resolved resolved =
        checked(new Resolved(named.roles().with(hints, booleans).with(settled), inputs), table);
    Table features = resolved.roles().features(all.features(), inputs);
    return new Read(resolved, all.withFeatures(features), reader);
  }

  private static Resolved withOutlierRule(Resolved named, Table table) {
    ColumnRoles roles = named.roles();
    UnaryOperator<OutlierRule> search =
        none ->
            roles.isRegression()
                ? OutlierSearch.of(new RowReader(roles, named.inputs()).read(table), roles)
                : none;
    return new Resolved(roles.with(roles.rules().withOutliers(search)), named.inputs());
  }

  private static ColumnRules withDetectedText(
      ColumnRules given, Table features, Set<String> categories) {
    Stream<String> detected =
        features.columns().stream()
            .filter(column -> !categories.contains(column.name()) && TextDetection.isText(column))
            .filter(column -> !IdentifierColumns.isDeclared(features, column))
            .map(Column::name);
    return given.withText(Sets.union(given.text(), detected.collect(Collectors.toSet())));
  }

  private static boolean isBoolean(Column column) {
    return column instanceof CategoryColumn categories && Labels.areBooleans(categories.levels());
  }

  /** Reads the start of a stream, where only a name can show that a column is an index. */
  public Resolved resolveStream(Table table, String targetName) {
    Resolved named = byName(table, targetName, ColumnType.NUMBER);
    List<Column> all = named.inputs().conform(table).columns();
    Predicate<Column> droppable = droppable(names(table, categorical));
    Predicate<Column> isIndex =
        column ->
            IdentifierColumns.isDeclared(table, column) || IdentifierColumns.isNamedAsIndex(column);
    List<Column> inputs = withoutIdentifiers(all, droppable.and(isIndex));
    return new Resolved(named.roles().with(LearningRules.NONE), table.withColumns(inputs).schema());
  }

  private Resolved byName(Table table, String targetName, ColumnType chosen) {
    String target = table.column(targetName).name();
    Optional<String> weights = weight.map(name -> table.column(name).name());
    Set<String> left = names(table, ignored);
    Set<String> categories = names(table, Iterables.concat(categorical, rules.columns().text()));
    checkArgument(!left.contains(target), "the target '%s' cannot be ignored", target);
    checkArgument(
        !weights.equals(Optional.of(target)), "the target '%s' cannot be the weight", target);
    Optional<String> keys = id.map(name -> table.column(name).name());
    keys.ifPresent(name -> checkKeys(name, table, target, weights));
    Grouping checked = GroupingColumns.named(grouping, table, target, weights, left, categories);
    List<String> others = new ArrayList<>(Lists.transform(table.columns(), Column::name));
    others.remove(target);
    weights.ifPresent(others::remove);
    List<Schema.Field> fields = new ArrayList<>();
    for (String name : others) {
      boolean identifies =
          checked.equals(new Grouping.ByColumn(name)) || keys.equals(Optional.of(name));
      if (!left.contains(name) && !identifies) {
        ColumnType type =
            categories.contains(name) ? ColumnType.CATEGORY : table.column(name).type();
        fields.add(new Schema.Field(name, type));
      }
    }
    ParseHints hints = table.origin().hints();
    ColumnRoles roles =
        new ColumnRoles(chosen, target, weights, others, List.of(), hints, checked, keys, rules);
    Schema inputs = new Schema(fields);
    ColumnRules named = new RuleColumns(table, roles, inputs).named(rules.columns());
    return checked(new Resolved(roles.with(rules.with(named)), inputs), table);
  }

  private void checkKeys(String name, Table table, String target, Optional<String> weights) {
    SettingException.check(
        !name.equals(target), "%s cannot name the target '%s'", Setting.ID, name);
    SettingException.check(
        !weights.equals(Optional.of(name)), "%s cannot name the weight '%s'", Setting.ID, name);
    boolean isTime =
        grouping instanceof Grouping.ByTime by && table.column(by.name()).name().equals(name);
    SettingException.check(
        !isTime, "the column of %s stays an input, so %s cannot name it", Setting.TIME, Setting.ID);
  }

  private static Resolved checked(Resolved resolved, Table table) {
    if (resolved.inputs().fields().isEmpty()) {
      String target = resolved.roles().target();
      throw table.origin().error("there is no column to predict '" + target + "' from");
    }
    return resolved;
  }

  private static Set<String> names(Table table, Iterable<String> given) {
    return Streams.stream(given).map(name -> table.column(name).name()).collect(Collectors.toSet());
  }

  private ColumnType inferType(Column target) {
    if (!(target instanceof NumberColumn numbers)) {
      return ColumnType.CATEGORY;
    }
    if (rules.columns().exposure().isPresent()) {
      return ColumnType.NUMBER;
    }
    double[] values =
        Arrays.stream(numbers.toArray())
            .filter(value -> !Double.isNaN(value))
            .distinct()
            .limit(FEW_INTEGERS + 1)
            .toArray();
    if (values.length == 2) {
      return ColumnType.CATEGORY;
    }
    boolean whole = Arrays.stream(values).allMatch(value -> value == Math.rint(value));
    if (whole && values.length > 2 && values.length <= FEW_INTEGERS) {
      log.info(
          "'{}' has only {} values, all whole numbers, and is predicted as a number; if they are"
              + " classes, use {}",
          target.name(),
          values.length,
          Setting.TASK_CLASSIFICATION);
    }
    return ColumnType.NUMBER;
  }

  private static void noteSimilarLevels(Column column) {
    if (column instanceof CategoryColumn categories && !Labels.areBooleans(categories.levels())) {
      Map<String, String> seen = new HashMap<>();
      for (String level : categories.levels()) {
        String similar = seen.putIfAbsent(ColumnNames.fold(level), level);
        if (similar != null) {
          String name = column.name();
          log.info(
              "column '{}' has both '{}' and '{}', which count as different", name, similar, level);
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

  private Predicate<Column> droppable(Set<String> wanted) {
    return column -> !keepsIdentifiers && !wanted.contains(column.name());
  }

  private static List<Column> withoutIdentifiers(
      List<Column> columns, Predicate<Column> identifies) {
    List<Column> found = columns.stream().filter(identifies).toList();
    if (found.isEmpty() || found.size() == columns.size()) {
      return columns;
    }
    log.info(
        "ignoring {} of identifiers: {} (see {})",
        Words.count(found.size(), "column"),
        Words.list(Lists.transform(found, Column::name)),
        Setting.KEEP_IDENTIFIERS);
    return columns.stream().filter(column -> !found.contains(column)).toList();
  }
}
