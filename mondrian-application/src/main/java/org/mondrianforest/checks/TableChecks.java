package org.mondrianforest.checks;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.mondrianforest.data.Table;
import org.mondrianforest.message.Setting;
import org.mondrianforest.message.Words;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.rows.ColumnRoles;
import org.mondrianforest.rows.Rows;
import org.mondrianforest.rows.TargetEncoding;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs a note for each way in which a table would flatter its score. */
public final class TableChecks {
  private static final int MIN_ROWS = 40;
  private static final Logger log = LoggerFactory.getLogger(TableChecks.class);

  private TableChecks() {}

  /** Checks the labelled rows that were read from a table. */
  public static void note(Table table, ColumnRoles roles, Rows given, Workers workers) {
    if (given.size() < MIN_ROWS) {
      return;
    }
    TargetEncoding encoding = TargetEncoding.of(given);
    Rows rows = encoding.respell(given);
    Set<String> explained = new HashSet<>(roles.grouping().column().stream().toList());
    if (explained.isEmpty()) {
      SplitComparison comparison = new SplitComparison(rows, encoding, workers);
      Optional<String> group = GroupCheck.find(table, roles, rows, comparison);
      if (group.isPresent()) {
        explained.add(group.get());
        log.info(
            "the rows look grouped by '{}', and a trial does much worse on groups that it has not"
                + " seen; if the model is for new groups, name that column in {}",
            group.get(),
            Setting.GROUP);
      }
      Optional<String> time = TimeCheck.find(rows, comparison);
      if (time.isPresent()) {
        explained.add(time.get());
        log.info(
            "the rows look ordered in time by '{}', and a trial does much worse on the latest of"
                + " them; if the model is for later rows, name that column in {}",
            time.get(),
            Setting.TIME);
      }
    }
    List<String> leaks =
        LeakCheck.find(rows).stream().filter(name -> !explained.contains(name)).toList();
    if (!leaks.isEmpty()) {
      log.info(
          "{} predicts '{}' almost perfectly; if it is not known before the target is, leave it out"
              + " with {}",
          leaks.size() == 1
              ? "column '" + leaks.get(0) + "' alone"
              : "each of the columns " + Words.list(leaks) + " alone",
          roles.target(),
          Setting.IGNORE);
    }
  }
}
