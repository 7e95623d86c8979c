package org.mondrianforest.model;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.classification.Classes;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.TableSource;
import org.mondrianforest.data.Typing;
import org.mondrianforest.naming.ColumnNames;
import org.mondrianforest.naming.Words;
import org.mondrianforest.online.OnlineForest;
import org.mondrianforest.online.OnlineForestState;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.random.RandomSource;
import org.mondrianforest.rows.ColumnRoles;
import org.mondrianforest.rows.RowReader;
import org.mondrianforest.rows.ScoreAccumulator;
import org.mondrianforest.rows.TargetEncoding;
import org.mondrianforest.score.Score;
import org.mondrianforest.state.Contents;
import org.mondrianforest.state.ModelState;
import org.mondrianforest.state.TrainingConfig;
import org.mondrianforest.state.TrainingMetadata;
import org.mondrianforest.tuning.FitSettings;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Predicts each row of a stream, and then learns it. It needs no ranges or classes in advance,
 * follows drift, and stays within its memory by letting old rows go. Any thread may call any
 * method; they take turns.
 *
 * <pre>{@code
 * StreamLearner learner = Model.trainer().stream("label");
 * learner.follow(source, answers -> show(answers));
 * Model checkpoint = learner.snapshot().orElseThrow();
 * }</pre>
 */
public final class StreamLearner {
  /** Squares of this, and sums of any number of rows, stay finite. */
  private static final double LARGEST = 1e150;

  private static final Logger log = LoggerFactory.getLogger(StreamLearner.class);

  private final ColumnRoleResolver resolver;
  private final TrainingConfig config;
  private final RandomSource source;
  private final int trees;
  private final Workers workers;
  private final String targetName;
  private final StreamTarget target;
  private final Typing typing;
  private @Nullable ColumnRoles roles;
  private @Nullable OnlineForest forest;
  private @Nullable ScoreAccumulator accumulator;
  private long learned;
  private int widest;
  private volatile boolean stopped;

  StreamLearner(
      ColumnRoleResolver resolver,
      String targetName,
      TrainingConfig config,
      int trees,
      FitSettings settings) {
    this.resolver = resolver;
    this.config = config;
    this.source = settings.source();
    this.trees = trees;
    this.workers = settings.workers().silent();
    this.targetName = targetName;
    target = new StreamTarget(resolver.task(), List.of(), false);
    typing = resolver.typing(targetName);
  }

  StreamLearner(ModelState state, Workers workers) {
    Contents.Window window = (Contents.Window) state.contents();
    roles = state.roles();
    resolver =
        new ColumnRoleResolver(
            Optional.of(roles.task()), roles.weight(), List.of(), List.of(), true);
    config = state.config();
    source = state.recipe().source();
    trees = state.recipe().trees();
    this.workers = workers;
    targetName = roles.target();
    target = new StreamTarget(resolver.task(), window.labels(), window.guessed());
    forest = new OnlineForest(window.online(), config.budget(), workers);
    learned = window.count();
    Typing known = roles.typing(state.recipe().schema());
    for (Column column : window.online().features().columns()) {
      known =
          column.type() == ColumnType.NUMBER && column.missingCount() == column.size()
              ? known.expecting(column.name())
              : known;
    }
    typing = window.guessed() ? known.with(targetName, ColumnType.NUMBER) : known;
  }

  /**
   * Processes the rows of a source as they arrive, and hands over their answers. A snapshot from
   * another thread never falls between learning a row and handing over its answer.
   *
   * @throws org.mondrianforest.DataException at a row that cannot be used; all before it have been
   *     learned and answered
   */
  public void follow(TableSource data, Consumer<Table> answers) {
    data.follow(typing, part -> process(part, answers));
  }

  /**
   * Ends the stream between two rows, so that a snapshot agrees with the answers given. Any further
   * row ends {@link #follow} with a {@link CancellationException}.
   */
  public void stop() {
    stopped = true;
  }

  /**
   * Predicts each row of a table in turn, and learns it if it has a target.
   *
   * @return {@code prediction} and, for classes, its {@code probability}; both are missing until a
   *     row has been learned, and the second is also there while the task is unknown
   */
  public Table process(Table rows) {
    List<Table> answers = new ArrayList<>();
    process(rows, answers::add);
    return answers.get(0);
  }

  private synchronized void process(Table table, Consumer<Table> sink) {
    Column actual =
        learned > 0
            ? table
                .find(targetName)
                .orElseGet(() -> CategoryColumn.of(targetName, table.rows(), row -> ""))
            : table.column(targetName);
    ColumnRoleResolver.Resolved resolved =
        roles != null && forest != null
            ? new ColumnRoleResolver.Resolved(roles, forest.schemaFor(table))
            : resolver.resolveStream(table, targetName);
    warnOfLateColumns(table, resolved.roles());
    Table features = resolved.roles().features(table, resolved.inputs());
    IntToDoubleFunction weights = RowReader.weights(table, resolved.roles().weight());
    double[] predictions = new double[table.rows()];
    double[] probabilities = new double[table.rows()];
    int row = 0;
    try {
      for (; row < table.rows(); row++) {
        if (stopped) {
          throw new CancellationException("the stream was stopped");
        }
        boolean blind = learned == 0;
        double weight = actual.isMissing(row) ? 0 : weights.applyAsDouble(row);
        double[] answer =
            weight == 0 ? predict(features, row) : learn(resolved, features, actual, row, weight);
        int best = Doubles.indexOf(answer, Doubles.max(answer));
        predictions[row] = blind ? Double.NaN : isNumeric() ? answer[0] : best;
        probabilities[row] = blind ? Double.NaN : answer[best];
      }
    } finally {
      sink.accept(answers(Arrays.copyOf(predictions, row), Arrays.copyOf(probabilities, row)));
    }
  }

  /** In JSON a key may first appear after the columns have been fixed. */
  private void warnOfLateColumns(Table table, ColumnRoles known) {
    if (table.columns().size() > widest) {
      widest = table.columns().size();
      ColumnNames names =
          new ColumnNames(
              Stream.concat(
                      known.columns().stream(),
                      Stream.concat(Stream.of(known.target()), known.weight().stream()))
                  .toList());
      List<String> late =
          table.columns().stream()
              .map(Column::name)
              .filter(name -> names.find(name).isEmpty())
              .toList();
      if (!late.isEmpty()) {
        log.warn("ignoring {}, which the stream's first row did not have", Words.list(late));
      }
    }
  }

  private boolean isNumeric() {
    return target.task().equals(Optional.of(Task.REGRESSION));
  }

  private double[] predict(Table features, int row) {
    return forest == null ? new double[1] : forest.predict(features, row);
  }

  private double[] learn(
      ColumnRoleResolver.Resolved resolved, Table features, Column actual, int row, double weight) {
    target.decide(actual, row);
    double value = target.read(features, actual, row);
    if (Math.abs(value) * Math.max(1, weight) > LARGEST) {
      throw features
          .origin()
          .error(
              row,
              actual.name(),
              "a stream takes no target past 1e150, alone or times its weight; rescale it");
    }
    if (forest == null) {
      ColumnRoles named = resolved.roles();
      roles =
          new ColumnRoles(
              target.task().orElseThrow(),
              named.target(),
              named.weight(),
              named.columns(),
              List.of(),
              named.hints());
      forest =
          new OnlineForest(
              OnlineForestState.blank(resolved.inputs(), source, trees, isNumeric() ? 0 : 1),
              config.budget(),
              workers);
    }
    double[] answer = forest.learn(features, row, value, weight);
    target.learned(actual, row);
    if (learned++ > 0) {
      accumulator = accumulator == null ? new ScoreAccumulator(!isNumeric()) : accumulator;
      if (isNumeric()) {
        accumulator.addNumber(value, answer[0], weight);
      } else {
        accumulator.addClass(
            value < answer.length ? (int) value : -1,
            Doubles.indexOf(answer, Doubles.max(answer)),
            answer,
            weight);
      }
    }
    return answer;
  }

  private Table answers(double[] predictions, double[] probabilities) {
    if (isNumeric()) {
      return Table.of(NumberColumn.of("prediction", predictions));
    }
    return Table.of(
        CategoryColumn.of(
            "prediction",
            predictions.length,
            row -> Double.isNaN(predictions[row]) ? "" : target.label((int) predictions[row])),
        NumberColumn.of("probability", probabilities));
  }

  /** Returns the score of the predictions made since this learner was started or resumed. */
  public synchronized Score score() {
    return (accumulator != null ? accumulator : new ScoreAccumulator(!isNumeric())).score();
  }

  /** Returns the number of rows learned since the stream began. */
  public synchronized long rows() {
    return learned;
  }

  /**
   * Returns a checkpoint, which predicts and can be resumed; or nothing before a row is learned.
   */
  public synchronized Optional<Model> snapshot() {
    if (forest == null || roles == null) {
      return Optional.empty();
    }
    OnlineForestState online = forest.state();
    TargetEncoding encoding =
        isNumeric()
            ? new TargetEncoding.Numeric()
            : new TargetEncoding.Labelled(Classes.of(target.labels()), Classes.of(target.labels()));
    Contents window = new Contents.Window(online, learned, target.labels(), target.isGuessed());
    return Optional.of(
        Model.of(
            new ModelState(
                roles,
                config,
                online.recipe(),
                encoding,
                window,
                TrainingMetadata.of(Optional.empty(), 0)),
            workers,
            null));
  }
}
