package org.mondrianforest.checks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.dataset.Groups;
import org.mondrianforest.naming.ColumnNames;
import org.mondrianforest.rows.ColumnRoles;
import org.mondrianforest.rows.Grouping;
import org.mondrianforest.rows.RowReader;
import org.mondrianforest.rows.Rows;

/** Finds a column by which the rows look grouped, where that changes the score. */
public final class GroupCheck {
  private static final Pattern NAME =
      Pattern.compile(
          "(?i)(.*"
              + " )?(id|uuid|guid|customer|client|user|patient|subject|participant|person|member|student|pupil|speaker|author|account|household|family|site|station|store|shop|school|hospital|clinic|company|firm|farm|device|machine|sensor|session|batch|group|cluster)("
              + " ?(id|no|nr|num|number|code|key|name|#))?");
  private static final int MIN_NAMED_GROUPS = 8;
  private static final int MIN_GROUPS = 20;
  private static final double MIN_ROWS_EACH = 1.5;
  private static final int MAX_TRIALS = 2;
  private static final int MAX_PAIRS = 500;

  /** A comparison has at least this many groups, if it must thin their rows for that. */
  private static final int PILOT_GROUPS = 200;

  private GroupCheck() {}

  /** Tells whether a column's name is one that groups often have, such as "customer_id". */
  public static boolean isNamedAsGroup(String name) {
    return NAME.matcher(ColumnNames.words(name)).matches();
  }

  static Optional<String> find(
      Table table, ColumnRoles roles, Rows rows, SplitComparison comparison) {
    List<String> names = new ArrayList<>(roles.columns());
    Set<String> named =
        names.stream().filter(GroupCheck::isNamedAsGroup).collect(Collectors.toSet());
    names.removeIf(name -> !named.contains(name) && rows.features().find(name).isEmpty());
    names.sort(Comparator.comparing(name -> !named.contains(name)));
    int trials = 0;
    for (String name : names) {
      Groups groups = groups(table, roles, rows, name).orElse(null);
      if (groups != null && looksGrouped(name, groups, rows.features())) {
        if (changesScore(groups, comparison)) {
          return Optional.of(name);
        }
        if (++trials == MAX_TRIALS) {
          break;
        }
      }
    }
    return Optional.empty();
  }

  /** Returns the groups of a column of categories, or of whole numbers under a group's name. */
  private static Optional<Groups> groups(Table table, ColumnRoles roles, Rows rows, String name) {
    Column column = table.column(name);
    boolean named = isNamedAsGroup(name);
    boolean input = rows.features().find(name).isPresent();
    boolean eligible =
        column instanceof NumberColumn numbers
            ? named
                && column.type() == ColumnType.NUMBER
                && Arrays.stream(numbers.toArray())
                    .noneMatch(value -> Math.abs(value - Math.rint(value)) > 0)
            : (named || input) && column.asCategories().levels().size() >= MIN_NAMED_GROUPS;
    if (!eligible) {
      return Optional.empty();
    }
    Grouping grouping = new Grouping.ByColumn(name);
    Rows grouped =
        input
            ? rows.withIdentifiers(List.of(rows.features().column(name)))
            : new RowReader(roles.groupedBy(grouping), rows.features().schema()).read(table);
    return Optional.of(new Groups(grouping.groupsOf(grouped)));
  }

  /**
   * Without a telling name, many groups must each lie together in the table, or share a third of
   * the other inputs.
   */
  private static boolean looksGrouped(String name, Groups groups, Table features) {
    boolean named = isNamedAsGroup(name);
    if (groups.count() < (named ? MIN_NAMED_GROUPS : MIN_GROUPS)
        || features.rows() < MIN_ROWS_EACH * groups.count()) {
      return false;
    }
    IntPredicate startsRun = row -> groups.of(row) != groups.of(row - 1);
    long runs = 1 + IntStream.range(1, features.rows()).filter(startsRun).count();
    if (named || runs == groups.count()) {
      return true;
    }
    IntPredicate isLater = row -> groups.rows(groups.of(row))[0] != row;
    int[] later =
        Examples.thin(IntStream.range(0, features.rows()).filter(isLater).toArray(), MAX_PAIRS);
    long shared =
        features.columns().stream()
            .filter(column -> !column.name().equals(name) && isShared(column, groups, later))
            .count();
    return shared > 0 && 3 * shared >= features.columns().size() - 1;
  }

  /**
   * Tells whether some rows are ten times as near to the first of their group as to that of the
   * next group.
   */
  private static boolean isShared(Column column, Groups groups, int[] rows) {
    double within = 0;
    double between = 0;
    for (int row : rows) {
      int group = groups.of(row);
      within += distance(column, row, groups.rows(group)[0]);
      between += distance(column, row, groups.rows((group + 1) % groups.count())[0]);
    }
    return 10 * within < between;
  }

  private static double distance(Column column, int row, int other) {
    if (column instanceof NumberColumn numbers) {
      double gap = Math.abs(numbers.get(row) - numbers.get(other));
      return Double.isNaN(gap) ? 0 : gap;
    }
    return column.text(row).equals(column.text(other)) ? 0 : 1;
  }

  private static boolean changesScore(Groups groups, SplitComparison comparison) {
    IntStream.Builder among = IntStream.builder();
    int count = 0;
    for (int group = 0;
        group < groups.count() && (group < PILOT_GROUPS || count < SplitComparison.MAX_ROWS);
        group++) {
      Arrays.stream(groups.rows(group)).forEach(among);
      count += groups.rows(group).length;
    }
    IntFunction<IntPredicate> inThird = third -> row -> groups.of(row) % 3 == third;
    List<IntPredicate> thirds = IntStream.range(0, 3).mapToObj(inThird).toList();
    return comparison.isWorseOn(thirds, among.build().toArray(), groups::of);
  }
}
