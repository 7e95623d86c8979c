package org.mondrianforest.training;

import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.Table;
import org.mondrianforest.message.Message;
import org.mondrianforest.message.Setting;
import org.mondrianforest.message.SettingException;
import org.mondrianforest.message.Words;
import org.mondrianforest.rows.Grouping;
import org.mondrianforest.rows.Rows;
import org.mondrianforest.rows.StrayTimes;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Checks the column that the user named for groups or for time. */
final class GroupingColumns {
  private static final Logger log = LoggerFactory.getLogger(GroupingColumns.class);

  private GroupingColumns() {}

  /**
   * Returns a grouping with its column spelled as a table spells it, and refuses a column that has
   * another role.
   */
  static Grouping named(
      Grouping given,
      Table table,
      String target,
      Optional<String> weight,
      Set<String> ignored,
      Set<String> categories) {
    Column column = given.column().map(table::column).orElse(null);
    if (column == null) {
      return given;
    }
    String name = column.name();
    Setting setting = given instanceof Grouping.ByTime ? Setting.TIME : Setting.GROUP;
    SettingException.check(!name.equals(target), "%s cannot name the target '%s'", setting, name);
    SettingException.check(
        !weight.equals(Optional.of(name)), "%s cannot name the weight '%s'", setting, name);
    if (setting == Setting.GROUP) {
      return new Grouping.ByColumn(name);
    }
    SettingException.check(
        !ignored.contains(name),
        "the column of %s stays an input, so '%s' cannot be ignored",
        setting,
        name);
    if (column.type() == ColumnType.CATEGORY || categories.contains(name)) {
      String problem = "%s needs a column of dates or numbers, and '%s' is read as categories";
      throw table.origin().error(Message.of(problem, setting, name));
    }
    return Grouping.ByTime.of(name);
  }

  /** Refuses a column that cannot split the rows, and notes any rows that have no value in it. */
  static void checkValues(Grouping grouping, Rows rows) {
    String name = grouping.column().orElse(null);
    if (name == null) {
      return;
    }
    boolean byTime = grouping instanceof Grouping.ByTime;
    Column column = rows.identifier(name).orElseGet(() -> rows.features().column(name));
    IntStream present = IntStream.range(0, column.size()).filter(row -> !column.isMissing(row));
    if (present.mapToObj(column::text).distinct().limit(2).count() < 2) {
      String problem = "%s needs a column with at least two values, and '%s' has fewer";
      Setting setting = byTime ? Setting.TIME : Setting.GROUP;
      throw rows.features().origin().error(Message.of(problem, setting, name));
    }
    if (byTime) {
      StrayTimes.warn(rows.features(), name);
    }
    if (column.missingCount() > 0) {
      log.info(
          "{} had no value for '{}'; {}",
          Words.count(column.missingCount(), "row"),
          name,
          byTime ? "such rows count as the earliest" : "each counts as a group of its own");
    }
  }
}
