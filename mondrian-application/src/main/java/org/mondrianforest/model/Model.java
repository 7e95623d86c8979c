package org.mondrianforest.model;

import static com.google.common.base.MoreObjects.toStringHelper;

import com.google.common.base.Suppliers;
import com.google.common.collect.Lists;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.DataException;
import org.mondrianforest.Internal;
import org.mondrianforest.Progress;
import org.mondrianforest.aggregation.Adaptation;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.TableSource;
import org.mondrianforest.data.Typing;
import org.mondrianforest.ensemble.Estimator;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.random.SeededSource;
import org.mondrianforest.rows.TargetEncoding;
import org.mondrianforest.score.Evaluation;
import org.mondrianforest.score.Score;
import org.mondrianforest.score.Validation;
import org.mondrianforest.state.ColumnPositions;
import org.mondrianforest.state.Contents;
import org.mondrianforest.state.ModelState;

/**
 * A fitted model of one column of a table: a {@link MondrianClassifier} or a {@link
 * MondrianRegressor}. It is immutable, and can be shared between threads.
 */
public abstract sealed class Model permits MondrianClassifier, MondrianRegressor {
  private static final int MAX_PART_VALUES = 1 << 21;

  private final ModelState state;
  private final Workers workers;
  private final Supplier<Estimator> estimator;
  private final Supplier<Map<String, Set<String>>> categories;
  private final Uncertainty uncertainty;
  private final ColumnPositions positions;

  Model(ModelState state, Workers workers, @Nullable Estimator grown) {
    this.state = state;
    this.workers = workers;
    this.estimator = Suppliers.memoize(() -> grown != null ? grown : state.grow(workers));
    this.categories = Suppliers.memoize(state::levels);
    this.uncertainty = new Uncertainty(state, workers);
    this.positions = ColumnPositions.of(state);
  }

  /** Returns a trainer that takes a target of text, or of exactly two values, as classes. */
  public static Trainer<Model> trainer() {
    return new Trainer<>(Model.class, Optional.empty());
  }

  /** Returns the model of a state. Its trees grow when they are first needed. */
  @Internal
  public static Model of(ModelState state, int threads) {
    return of(state, new Workers(threads, Progress.NONE), null);
  }

  static Model of(ModelState state, Workers workers, @Nullable Estimator grown) {
    return state.encoding() instanceof TargetEncoding.Labelled labelled
        ? new MondrianClassifier(state, labelled, workers, grown)
        : new MondrianRegressor(state, workers, grown);
  }

  /** Returns this model as plain values. */
  @Internal
  public final ModelState state() {
    return state;
  }

  /** Returns the name of the column that is predicted. */
  public final String target() {
    return state.roles().target();
  }

  /** Returns what is predicted. */
  public final Task task() {
    return state.roles().task();
  }

  /** Returns how the model was fitted. */
  public final Method method() {
    return state.config().method();
  }

  /** Tells whether the model follows the paper to the letter. */
  public final boolean isStrict() {
    return state.recipe().strict();
  }

  /** Returns the input columns. */
  public final Schema schema() {
    return state.recipe().schema();
  }

  /** Returns the number of rows that the model has learned. */
  public final long rows() {
    return state.contents().count() + state.metadata().rowsSetAside();
  }

  /** Returns the number of trees. */
  public final int trees() {
    return state.recipe().trees();
  }

  /**
   * Returns the largest λ in use, which is infinite if the trees grow until each cell holds one
   * distinct row.
   */
  public final double lifetime() {
    return state.contents() instanceof Contents.Cells cells
        ? cells.forest().lifetime()
        : state.recipe().lifetime();
  }

  /** Returns what the model keeps, which decides what can be done with it. */
  public final Form form() {
    return Form.of(state.contents());
  }

  /** Returns the memory budget, in bytes. */
  public final long memoryBudget() {
    return state.config().budget();
  }

  /** Returns the seed, unless the trees were drawn from the user's own source. */
  public final OptionalLong seed() {
    return state.recipe().source() instanceof SeededSource seeded
        ? OptionalLong.of(seeded.seed())
        : OptionalLong.empty();
  }

  /** Returns the number of cells that hold rows, over all the trees. */
  public final long cells() {
    if (state.contents() instanceof Contents.Cells cells) {
      return cells.forest().leafCount();
    }
    return state.contents().count() == 0 ? 0 : estimator.get().leafCount();
  }

  /**
   * Returns the score from training, if it was asked for, there were ten rows or more, and they
   * have not changed since.
   */
  public final Optional<Validation> validation() {
    return state.metadata().validation();
  }

  /** Returns the two lifetimes, their weight and each candidate's risk, if the method is STAR. */
  public final Optional<Adaptation> adaptation() {
    return state.metadata().adaptation();
  }

  /** Works out how much each column of the training table matters, but for target and weight. */
  public final List<ColumnSummary> columns() {
    double[] shares = state.importance(workers);
    Map<String, ColumnSummary> inputs = new HashMap<>();
    for (Schema.Field field : schema().fields()) {
      inputs.put(
          field.name(),
          new ColumnSummary(field.name(), Optional.of(field.type()), shares[inputs.size()]));
    }
    return state.roles().columns().stream()
        .map(name -> inputs.getOrDefault(name, new ColumnSummary(name, Optional.empty(), 0)))
        .toList();
  }

  /**
   * Scores the model on labelled rows. They are weighted if they have the model's weight column.
   *
   * @throws DataException if a column is absent, or no row has a target
   */
  public abstract Score evaluate(TableSource data);

  /**
   * Returns the model of these rows and more, with the same recipe. It is exactly the model that
   * the recipe gives for all of them at once.
   *
   * @throws DataException if the rows cannot be read, or the {@link #form} does not allow it
   */
  public Model update(TableSource data) {
    return of(ModelEdits.update(state, data, workers), workers, null);
  }

  /**
   * Returns the model of these rows and other models', exactly. See {@link Trainer#like}.
   *
   * @throws DataException naming how two recipes differ, or if a {@link #form} does not allow it
   */
  public Model merge(Model... others) {
    return of(
        ModelEdits.merge(Lists.asList(this, others).stream().map(Model::state).toList(), workers),
        workers,
        null);
  }

  /**
   * Returns the model of these rows less some, exactly. The recipe (quantiles, category names, the
   * measures) still reflects them, until {@link #refit}.
   *
   * @throws DataException if the model does not have one of the rows, or its {@link #form} keeps
   *     none
   */
  public Model forget(TableSource data) {
    return of(ModelEdits.forget(state, data), workers, null);
  }

  /**
   * Returns the model that training on the present rows gives, with the same settings and columns.
   *
   * @throws DataException if there are no rows, or the {@link #form} keeps none
   */
  public Model refit() {
    return TrainingRun.refit(state, workers);
  }

  /**
   * Returns a model with the same predictions that has no rows, and can only predict. That is not
   * anonymisation: a leaf may describe a single row.
   */
  public Model withoutRows() {
    return of(ModelEdits.withoutRows(state, workers), workers, null);
  }

  /**
   * Returns a copy that learns and forgets in place, one row at a time.
   *
   * @throws DataException if the {@link #form} does not allow it
   */
  public final LiveModel live() {
    return new LiveModel(this, workers);
  }

  /**
   * Continues the stream that this model is a checkpoint of.
   *
   * @throws DataException if it is not a stream's
   */
  public final StreamLearner resume() {
    if (form() != Form.STREAM) {
      throw new DataException(
          "this model is not a stream's, so it cannot be resumed; update adds rows to it");
    }
    return new StreamLearner(state, workers);
  }

  /**
   * Scores the model as {@link #evaluate} does, with a classifier's confusion matrix, and with the
   * coverage of intervals or label sets at any levels that are given, such as 0.9.
   *
   * @throws DataException also if the model cannot give them
   */
  public final Evaluation examine(TableSource data, double... levels) {
    return Evaluator.examine(this, data, levels);
  }

  final Uncertainty uncertainty() {
    return uncertainty;
  }

  /** Reads a source in parts that are small enough for their estimates to be held. */
  final void scan(TableSource data, Typing typing, Consumer<Table> parts) {
    int most = Math.max(1, MAX_PART_VALUES / (state.encoding().width() + 1));
    data.scan(
        typing,
        table -> {
          for (int from = 0; from == 0 || from < table.rows(); from += most) {
            parts.accept(table.slice(from, Math.min(table.rows(), from + most)));
          }
        });
  }

  /** Returns the raw estimates of rows that are made up, and so call for no warning. */
  @Internal
  public final double[] probe(Table features) {
    return estimator.get().predict(features, workers);
  }

  final UnseenCategoryCounter unseen() {
    return new UnseenCategoryCounter(categories.get());
  }

  final double[] estimate(Table table) {
    UnseenCategoryCounter unseen = unseen();
    double[] estimates = estimate(table, unseen);
    unseen.report();
    return estimates;
  }

  final double[] estimate(Table table, UnseenCategoryCounter unseen) {
    Table features = state.roles().features(table, schema());
    unseen.check(features);
    return estimator.get().predict(features, workers);
  }

  final Estimator estimator() {
    return estimator.get();
  }

  @Override
  public final String toString() {
    return toStringHelper(this)
        .add("target", target())
        .add("rows", rows())
        .add("trees", trees())
        .toString();
  }

  /**
   * Returns rows of numbers as a table. They have the schema's columns; or all those of {@link
   * #columns}, as the training rows had.
   */
  final Table tableOf(double[]... rows) {
    int width = rows.length == 0 ? 0 : rows[0].length;
    List<String> names = positions.names(width);
    if (names.equals(positions.inputs())
        || Arrays.stream(rows).anyMatch(row -> row.length != width)) {
      return schema().tableOf(rows);
    }
    int[] places = positions.inputs().stream().mapToInt(names::indexOf).toArray();
    return schema()
        .tableOf(
            Arrays.stream(rows)
                .map(row -> Arrays.stream(places).mapToDouble(place -> row[place]).toArray())
                .toArray(double[][]::new));
  }
}
