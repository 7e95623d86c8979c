package org.mondrianforest.streaming;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.DataException;
import org.mondrianforest.classification.Classes;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.TableSource;
import org.mondrianforest.data.Typing;
import org.mondrianforest.message.Words;
import org.mondrianforest.naming.ColumnNames;
import org.mondrianforest.online.OnlineForest;
import org.mondrianforest.online.OnlineForestState;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.prediction.ModelRuntime;
import org.mondrianforest.random.RandomSource;
import org.mondrianforest.rows.ColumnRoles;
import org.mondrianforest.rows.LearningRules;
import org.mondrianforest.rows.RowReader;
import org.mondrianforest.rows.ScoreAccumulator;
import org.mondrianforest.rows.TargetEncoding;
import org.mondrianforest.score.Score;
import org.mondrianforest.state.Contents;
import org.mondrianforest.state.ModelState;
import org.mondrianforest.state.StreamContents;
import org.mondrianforest.state.TrainingConfig;
import org.mondrianforest.state.TrainingMetadata;
import org.mondrianforest.training.ColumnRoleResolver;
import org.mondrianforest.training.ColumnRoleResolver.Resolved;
import org.mondrianforest.tuning.FitSettings;
import org.mondrianforest.tuning.measure.MeasureSearch;
import org.mondrianforest.validation.ModelCompletion;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One run over a stream: it types the first rows, and then feeds an {@link OnlineForest}. */
public final class StreamSession {
  /** Squares of this, and sums of any number of rows, stay finite. */
  private static final double LARGEST = 1e150;

  private static final Logger log = LoggerFactory.getLogger(StreamSession.class);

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

  public StreamSession(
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
    target = new StreamTarget(resolver.targetType(), List.of(), false);
    typing = resolver.typing(targetName);
  }

  public StreamSession(ModelState state, Workers workers) {
    if (!(state.contents() instanceof StreamContents window)) {
      throw new DataException(
          "this model is not a stream's, so it cannot be resumed; update adds rows to it");
    }
    roles = state.roles();
    Optional<ColumnType> task = Optional.of(roles.targetType());
    resolver =
        new ColumnRoleResolver(
            task,
            roles.weight(),
            List.of(),
            List.of(),
            true,
            roles.grouping(),
            roles.id(),
            LearningRules.NONE);
    config = state.config();
    source = state.recipe().source();
    trees = state.recipe().trees();
    this.workers = workers;
    targetName = roles.target();
    target = new StreamTarget(task, window.labels(), window.guessed());
    forest = new OnlineForest(window.forest(), config.budget(), workers);
    learned = window.count();
    Typing known = roles.typing(state.recipe().schema());
    for (Column column : window.forest().features().columns()) {
      if (column.type() == ColumnType.NUMBER && column.missingCount() == column.size()) {
        known = known.expecting(column.name());
      }
    }
    typing = window.guessed() ? known.with(targetName, ColumnType.NUMBER) : known;
  }

  /** Processes the rows of a source as they arrive, and hands over their answers. */
  public void follow(TableSource data, Consumer<Table> answers) {
    data.follow(typing, part -> process(part, answers));
  }

  /** Ends the stream between two rows. */
  public void stop() {
    stopped = true;
  }

  /** Predicts each row of a table in turn, and learns it if it has a target. */
  public synchronized void process(Table table, Consumer<Table> sink) {
    boolean unlabelled = learned > 0 && table.find(targetName).isEmpty();
    Column actual =
        unlabelled
            ? CategoryColumn.of(targetName, table.rows(), row -> "")
            : table.column(targetName);
    Resolved resolved =
        roles != null && forest != null
            ? new Resolved(roles, forest.schemaFor(table))
            : resolver.resolveStream(table, targetName);
    warnOfLateColumns(table, resolved.roles());
    Table features = resolved.roles().features(table, resolved.inputs());
    IntToDoubleFunction weights = RowReader.weights(table, resolved.roles());
    double[] predictions = new double[table.rows()];
    double[] probabilities = new double[table.rows()];
    int row = 0;
    try {
      for (; row < table.rows(); row++) {
        if (stopped) {
          throw new CancellationException("the stream was stopped");
        }
        boolean untrained = learned == 0;
        double weight = actual.isMissing(row) ? 0 : weights.applyAsDouble(row);
        double[] answer =
            weight == 0 ? predict(features, row) : learn(resolved, features, actual, row, weight);
        int best = Doubles.indexOf(answer, Doubles.max(answer));
        predictions[row] = untrained ? Double.NaN : isNumeric() ? answer[0] : best;
        probabilities[row] = untrained ? Double.NaN : answer[best];
      }
    } finally {
      sink.accept(answers(Arrays.copyOf(predictions, row), Arrays.copyOf(probabilities, row)));
    }
  }

  /** In JSON a key may first appear after the columns have been fixed. */
  private void warnOfLateColumns(Table table, ColumnRoles known) {
    if (table.columns().size() > widest) {
      widest = table.columns().size();
      List<String> all = new ArrayList<>(known.columns());
      all.add(known.target());
      known.weight().ifPresent(all::add);
      ColumnNames names = new ColumnNames(all);
      List<String> late = new ArrayList<>(Lists.transform(table.columns(), Column::name));
      late.removeIf(name -> names.find(name).isPresent());
      if (!late.isEmpty()) {
        log.warn("ignoring {}, which the stream's first row did not have", Words.list(late));
      }
    }
  }

  private boolean isNumeric() {
    return target.type().equals(Optional.of(ColumnType.NUMBER));
  }

  private double[] predict(Table features, int row) {
    return forest == null ? new double[1] : forest.predict(features, row);
  }

  private double[] learn(Resolved resolved, Table features, Column actual, int row, double weight) {
    target.decide(actual, row);
    double value = target.read(features, actual, row);
    if (Math.abs(value) * Math.max(1, weight) > LARGEST) {
      String problem = "a stream takes no target past 1e150, alone or times its weight; rescale it";
      throw features.origin().error(row, actual.name(), problem);
    }
    if (forest == null) {
      roles = resolved.roles().with(target.type().orElseThrow());
      int classes = isNumeric() ? 0 : 1;
      OnlineForestState blank = OnlineForestState.blank(resolved.inputs(), source, trees, classes);
      forest = new OnlineForest(blank, config.budget(), workers);
    }
    double[] answer = forest.learn(features, row, value, weight, MeasureSearch::learn);
    target.learned(actual, row);
    if (learned++ > 0) {
      accumulator = accumulator == null ? new ScoreAccumulator(!isNumeric()) : accumulator;
      if (isNumeric()) {
        accumulator.addNumber(value, answer[0], weight);
      } else {
        int predicted = Doubles.indexOf(answer, Doubles.max(answer));
        accumulator.addClass(value < answer.length ? (int) value : -1, predicted, answer, weight);
      }
    }
    return answer;
  }

  private Table answers(double[] predictions, double[] probabilities) {
    if (isNumeric()) {
      return Table.of(NumberColumn.of("prediction", predictions));
    }
    IntFunction<String> label =
        row -> Double.isNaN(predictions[row]) ? "" : target.label((int) predictions[row]);
    Column labels = CategoryColumn.of("prediction", predictions.length, label);
    return Table.of(labels, NumberColumn.of("probability", probabilities));
  }

  /** Returns the score of the predictions made since this learner was started or resumed. */
  public synchronized Score score() {
    return (accumulator != null ? accumulator : new ScoreAccumulator(!isNumeric())).score();
  }

  /** Returns the number of rows learned since the stream began. */
  public synchronized long rows() {
    return learned;
  }

  /** Returns a checkpoint that predicts and can be resumed; or nothing before the first row. */
  public synchronized Optional<ModelRuntime> snapshot() {
    if (forest == null || roles == null) {
      return Optional.empty();
    }
    OnlineForestState online = forest.state();
    TargetEncoding encoding =
        isNumeric()
            ? new TargetEncoding.Numeric(Optional.empty())
            : new TargetEncoding.Labelled(Classes.of(target.labels()), Classes.of(target.labels()));
    TrainingMetadata metadata = TrainingMetadata.ofStream();
    Contents window =
        new StreamContents(online, learned, target.labels(), target.isInferredFromBit());

    ModelState state = new ModelState(roles, config, online.recipe(), encoding, window, metadata);
    return Optional.of(ModelCompletion.runtime(state, workers));
  }
}
