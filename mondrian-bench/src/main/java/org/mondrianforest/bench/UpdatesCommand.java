package org.mondrianforest.bench;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import com.google.common.math.Stats;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mondrianforest.bench.measure.Markdown;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.evaluation.UpdateReview;
import org.mondrianforest.model.ColumnSummary;
import org.mondrianforest.model.Model;
import org.mondrianforest.score.ColumnDrift;
import org.mondrianforest.score.Drift;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Counts the false alarms of updates and of drift, and the shifts that drift finds. */
@Command(
    name = "updates",
    description =
        "Update each table's model with fold 0, and look for drift in that fold, as it is and"
            + " shifted.")
@SuppressWarnings("NullAway.Init")
final class UpdatesCommand implements Callable<Integer> {
  private static final int SHIFTED_ROWS = 500;

  @Parameters(paramLabel = "FOLDER", description = "Shuffled CSV files, with the target last.")
  private Path folder;

  @Override
  public Integer call() throws IOException {
    Markdown.header("Table", "Told to refit", "Drifted", "Shifted column", "Rows", "Shift found");
    for (Path file : Dataset.filesIn(folder)) {
      Dataset data = Dataset.read(file, Baseline.beside(folder));
      Model model = data.trainer().validate(true).fit(data.train(0).table(), data.target().name());
      Dataset test = data.test(0);
      Table some = test.head(SHIFTED_ROWS).table();
      Optional<String> leading =
          model.columns().stream()
              .filter(column -> column.type().equals(Optional.of(ColumnType.NUMBER)))
              .max(Comparator.comparingDouble(ColumnSummary::importance))
              .map(ColumnSummary::name);
      String found =
          leading
              .map(name -> "" + drifted(model.drift(shifted(some, name))).contains(name))
              .orElse("");
      Markdown.row(
          data.name(),
          warnings(model, test.table()),
          String.join(", ", drifted(model.drift(test.table()))),
          leading.orElse(""),
          "" + some.rows(),
          found);
    }
    return 0;
  }

  private static String warnings(Model model, Table rows) {
    Logger logger = (Logger) LoggerFactory.getLogger(UpdateReview.class);
    ListAppender<ILoggingEvent> events = new ListAppender<>();
    events.start();
    logger.setLevel(Level.WARN);
    logger.setAdditive(false);
    logger.addAppender(events);
    model.update(rows);
    logger.detachAppender(events);
    return events.list.stream()
        .map(ILoggingEvent::getFormattedMessage)
        .collect(Collectors.joining("; "));
  }

  private static List<String> drifted(Drift drift) {
    return Stream.concat(drift.columns().stream(), drift.answers().stream())
        .filter(ColumnDrift::drifted)
        .map(ColumnDrift::name)
        .toList();
  }

  /** Adds half a standard deviation to one column. */
  private static Table shifted(Table table, String name) {
    double[] values = ((NumberColumn) table.column(name)).toArray();
    double shift =
        Stats.of(Arrays.stream(values).filter(Double::isFinite)).populationStandardDeviation() / 2;
    Column moved =
        NumberColumn.of(name, Arrays.stream(values).map(value -> value + shift).toArray());
    return table.withColumns(
        table.columns().stream()
            .map(column -> column.name().equals(name) ? moved : column)
            .toList());
  }
}
