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
import org.mondrianforest.forest.Workers;
import org.mondrianforest.online.Memento;
import org.mondrianforest.online.OnlineForest;
import org.mondrianforest.random.RandomSource;
import org.mondrianforest.score.Score;
import org.mondrianforest.spelling.ColumnNames;
import org.mondrianforest.spelling.Words;
import org.mondrianforest.state.Contents;
import org.mondrianforest.state.Findings;
import org.mondrianforest.state.ModelState;
import org.mondrianforest.state.Outcome;
import org.mondrianforest.state.Plan;
import org.mondrianforest.state.Roles;
import org.mondrianforest.state.RowReader;
import org.mondrianforest.state.Tally;
import org.mondrianforest.tuning.Settings;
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

  private final Casting casting;
  private final Plan plan;
  private final RandomSource source;
  private final int trees;
  private final Workers workers;
  private final String targetName;
  private final StreamTarget target;
  private final Typing typing;
  private @Nullable Roles roles;
  private @Nullable OnlineForest forest;
  private @Nullable Tally tally;
  private long learned;
  private int widest;
  private volatile boolean stopped;

  StreamLearner(Casting casting, String targetName, Plan plan, int trees, Settings settings) {
    this.casting = casting;
    this.plan = plan;
    this.source = settings.source();
    this.trees = trees;
    this.workers = settings.workers().silent();
    this.targetName = targetName;
    target = new StreamTarget(casting.task(), List.of(), false);
    typing = casting.typing(targetName);
  }

  StreamLearner(ModelState state, Workers workers) {
    Contents.Window window = (Contents.Window) state.contents();
    roles = state.roles();
    casting = new Casting(Optional.of(roles.task()), roles.weight(), List.of(), List.of(), true);
    plan = state.plan();
    source = state.recipe().source();
    trees = state.recipe().trees();
    this.workers = workers;
    targetName = roles.target();
    target = new StreamTarget(casting.task(), window.labels(), window.guessed());
    forest = new OnlineForest(window.memento(), plan.budget(), workers);
    learned = window.count();
    Typing known = roles.typing(state.recipe().schema());
    for (Column column : window.memento().features().columns()) {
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
    Casting.Cast cast =
        roles != null && forest != null
            ? new Casting.Cast(roles, forest.schemaFor(table))
            : casting.castStream(table, targetName);
    warnOfLateColumns(table, cast.roles());
    Table features = cast.roles().features(table, cast.inputs());
    IntToDoubleFunction weights = RowReader.weights(table, cast.roles().weight());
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
            weight == 0 ? predict(features, row) : learn(cast, features, actual, row, weight);
        int best = Doubles.indexOf(answer, Doubles.max(answer));
        predictions[row] = blind ? Double.NaN : isNumeric() ? answer[0] : best;
        probabilities[row] = blind ? Double.NaN : answer[best];
      }
    } finally {
      sink.accept(answers(Arrays.copyOf(predictions, row), Arrays.copyOf(probabilities, row)));
    }
  }

  /** In JSON a key may first appear after the columns have been fixed. */
  private void warnOfLateColumns(Table table, Roles known) {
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

  private double[] learn(Casting.Cast cast, Table features, Column actual, int row, double weight) {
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
      Roles named = cast.roles();
      roles =
          new Roles(
              target.task().orElseThrow(),
              named.target(),
              named.weight(),
              named.columns(),
              List.of(),
              named.habits());
      forest =
          new OnlineForest(
              Memento.blank(cast.inputs(), source, trees, isNumeric() ? 0 : 1),
              plan.budget(),
              workers);
    }
    double[] answer = forest.learn(features, row, value, weight);
    target.learned(actual, row);
    if (learned++ > 0) {
      tally = tally == null ? new Tally(!isNumeric()) : tally;
      if (isNumeric()) {
        tally.addNumber(value, answer[0], weight);
      } else {
        tally.addClass(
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
    return (tally != null ? tally : new Tally(!isNumeric())).score();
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
    Memento memento = forest.state();
    Outcome outcome =
        isNumeric()
            ? new Outcome.Numeric()
            : new Outcome.Labelled(Classes.of(target.labels()), Classes.of(target.labels()));
    Contents window = new Contents.Window(memento, learned, target.labels(), target.isGuessed());
    return Optional.of(
        Model.of(
            new ModelState(
                roles, plan, memento.recipe(), outcome, window, Findings.of(Optional.empty(), 0)),
            workers,
            null));
  }
}
