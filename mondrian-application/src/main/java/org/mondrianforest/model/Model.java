package org.mondrianforest.model;

import static com.google.common.base.MoreObjects.toStringHelper;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Ascii;
import com.google.common.collect.Lists;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.Executor;
import org.mondrianforest.DataException;
import org.mondrianforest.Internal;
import org.mondrianforest.Progress;
import org.mondrianforest.aggregation.Adaptation;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.TableSource;
import org.mondrianforest.editing.ModelEdits;
import org.mondrianforest.evaluation.DriftCheck;
import org.mondrianforest.evaluation.Evaluator;
import org.mondrianforest.evaluation.TrainingOverlap;
import org.mondrianforest.evaluation.UpdateReview;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.prediction.ModelRuntime;
import org.mondrianforest.random.SeededSource;
import org.mondrianforest.rows.TargetEncoding;
import org.mondrianforest.score.Drift;
import org.mondrianforest.score.Evaluation;
import org.mondrianforest.score.Score;
import org.mondrianforest.score.Validation;
import org.mondrianforest.state.MethodSpec;
import org.mondrianforest.state.ModelState;
import org.mondrianforest.streaming.StreamSession;
import org.mondrianforest.training.TrainingRun;
import org.mondrianforest.validation.ModelCompletion;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A fitted model of one column of a table: a {@link MondrianClassifier} or a {@link
 * MondrianRegressor}. It is immutable, and can be shared between threads.
 */
public abstract sealed class Model permits MondrianClassifier, MondrianRegressor {

  private static final Logger log = LoggerFactory.getLogger(Model.class);

  private final ModelRuntime runtime;
  private final ModelState state;

  Model(ModelRuntime runtime) {
    this.runtime = runtime;
    state = runtime.state();
  }

  /** Returns a trainer that takes a target of text, or of exactly two values, as classes. */
  public static Trainer<Model> trainer() {
    return new Trainer<>(Model.class, Optional.empty());
  }

  /** Returns the model of a state. Its trees grow when they are first needed. */
  @Internal
  public static Model of(ModelState state, int threads) {
    return of(ModelCompletion.runtime(state, new Workers(threads, Progress.NONE)));
  }

  static Model of(ModelRuntime runtime) {
    return runtime.state().encoding() instanceof TargetEncoding.Labelled labelled
        ? new MondrianClassifier(runtime, labelled)
        : new MondrianRegressor(runtime);
  }

  private Model with(ModelState other) {
    return of(ModelCompletion.runtime(other, runtime.workers()));
  }

  /** Returns what predicts for this model. */
  @Internal
  public final ModelRuntime runtime() {
    return runtime;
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

  /** Returns the name of the column of row weights, if there is one. */
  @Internal
  public final Optional<String> weightColumn() {
    return state.roles().weight();
  }

  /** Returns what is predicted. */
  public final Task task() {
    return state.roles().isRegression() ? Task.REGRESSION : Task.CLASSIFICATION;
  }

  /** Returns how the model was fitted. */
  public final Method method() {
    return Method.valueOf(Ascii.toUpperCase(state.config().method().key()));
  }

  /** Tells whether the model follows the paper to the letter. */
  public final boolean isStrict() {
    return state.recipe().strict();
  }

  /** Tells whether it was trained with {@link Trainer#fast}. */
  public final boolean isFast() {
    return state.config().method() == MethodSpec.Auto.FAST;
  }

  /** Tells whether it was trained with {@link Trainer#best}. */
  public final boolean isBest() {
    return state.config().method() == MethodSpec.Auto.BEST;
  }

  /** Returns the input columns. */
  public final Schema schema() {
    return state.recipe().schema();
  }

  /** Returns the number of rows that the model has learned. */
  public final long rows() {
    return state.contents().count() + state.metadata().rowsSetAside();
  }

  /** Returns the number of Mondrian trees, which leaves out the boosted ones. */
  public final int trees() {
    return state.recipe().trees();
  }

  /** Returns the largest λ in use; infinite if trees grow until each cell has few enough rows. */
  public final double lifetime() {
    return state.contents().inUse(state.recipe()).lifetime();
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
    return state.contents().leafCount(runtime::estimator);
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

  /** Returns how much each column of the training table matters, but for target and weight. */
  public final List<ColumnSummary> columns() {
    double[] shares = runtime.importance();
    Map<String, ColumnSummary> inputs = new HashMap<>();
    for (Schema.Field field : schema().fields()) {
      double share = shares[inputs.size()];
      inputs.put(field.name(), new ColumnSummary(field.name(), Optional.of(field.type()), share));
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
   * <p>It logs a note if the model holds some of the rows already, and a warning if the recipe no
   * longer suits them, which {@link #refit} mends. A model that was {@link Trainer#validate scored}
   * predicts the rows first, to see whether it does far worse on them.
   *
   * @throws DataException if the rows cannot be read, or the {@link #form} does not allow it
   */
  public Model update(TableSource data) {
    return update(data, new UpdateReview(runtime, state.metadata().lastScore().isPresent(), true));
  }

  /** Does the same with a review that the caller can read afterwards. */
  @Internal
  public final Model update(TableSource data, UpdateReview review) {
    ModelState updated = ModelEdits.update(state, data, review::add, runtime.workers());
    review.report(updated);
    return with(updated);
  }

  /**
   * Returns the model of these rows and other models', exactly. See {@link Trainer#like}. It logs a
   * note if two of them hold the same rows.
   *
   * @throws DataException naming how two recipes differ, or if a {@link #form} does not allow it
   */
  public Model merge(Model... others) {
    List<ModelState> states = Lists.asList(this, others).stream().map(Model::state).toList();
    ModelState merged = ModelEdits.merge(states, runtime.workers());
    TrainingOverlap.noteShared(states);
    return with(merged);
  }

  /**
   * Returns the model of these rows less some, exactly. The recipe (quantiles, category names and
   * means, the measures, the boosted trees' splits, any networks' weights) still reflects them,
   * until {@link #refit}.
   *
   * <p>If the model was trained with {@link Trainer#id}, and the table has that column and no
   * target, every row with one of its keys is removed. A key that no row has is logged.
   *
   * @throws DataException if the model does not have one of the rows, or any of the keys; or if its
   *     {@link #form} keeps none
   */
  public Model forget(TableSource data) {
    ModelState rest = ModelEdits.forget(state, data);
    ModelEdits.noteTunedRowsGone(state, rest);
    return with(rest);
  }

  /**
   * Returns the model that training on the present rows gives, with the same settings and columns.
   * It is scored if this one ever was.
   *
   * @throws DataException if there are no rows, or the {@link #form} keeps none
   */
  public Model refit() {
    return of(TrainingRun.refit(state, runtime.workers()));
  }

  /**
   * Returns a model with the same predictions that has no rows, and can only predict. That is not
   * anonymisation: a leaf may describe a single row, and the kernel of {@link Trainer#best} holds
   * some rows in another form.
   */
  public Model withoutRows() {
    return form() == Form.CELLS ? this : with(ModelEdits.compile(runtime));
  }

  /**
   * Returns the compiled model, which gives the same answers and intervals, can only predict, and
   * is the quickest to open. Unlike {@link #withoutRows}, it also compiles a model of {@link
   * Form#CELLS}.
   *
   * <p>A stream, and a strict forest of unbounded lifetime, answer from their rows. Such a model
   * comes back as it is, with a warning.
   *
   * @throws DataException if the model has no rows
   */
  public Model export() {
    if (ModelEdits.needsRows(state)) {
      log.warn(
          "this model answers from its rows, so its export keeps them, and is no quicker to open");
      return this;
    }
    return with(ModelEdits.compile(runtime));
  }

  /**
   * Returns a predictor of single rows. It is ready, so make one and keep it. A model of rows grows
   * its forests here. One that has not been scored or saved since its rows last changed also
   * measures the errors for its intervals, which takes about as long as training.
   *
   * @throws DataException if the model has no rows
   */
  public final Predictor predictor() {
    return new Predictor(runtime);
  }

  /**
   * Returns this model doing its work on an executor of your own, and starting no thread. The
   * calling thread works too, beside at most {@code threads - 1} tasks. Models that are made from
   * the result do the same.
   */
  public Model withExecutor(Executor executor, int threads) {
    return of(runtime.on(new Workers(threads, Progress.NONE, requireNonNull(executor))));
  }

  /**
   * Returns a copy that learns and forgets in place, one row at a time.
   *
   * @throws DataException if the {@link #form} does not allow it
   */
  public final LiveModel live() {
    return new LiveModel(this);
  }

  /**
   * Continues the stream that this model is a checkpoint of.
   *
   * @throws DataException if it is not a stream's
   */
  public final StreamLearner resume() {
    return new StreamLearner(new StreamSession(state, runtime.workers()));
  }

  /**
   * Scores the model as {@link #evaluate} does, with a classifier's confusion matrix, and with the
   * coverage of intervals or label sets at any levels that are given, such as 0.9.
   *
   * @throws DataException also if the model cannot give them
   */
  public final Evaluation examine(TableSource data, double... levels) {
    return Evaluator.evaluate(runtime, data, levels, Optional.empty());
  }

  /**
   * Compares each input of some new rows, and the answers for them, with training. The rows need no
   * target. A model that keeps its rows compares with those that it now holds.
   *
   * @throws DataException if a column is absent, or there are no rows
   */
  public final Drift drift(TableSource data) {
    return DriftCheck.of(runtime, data);
  }

  /** Returns the notes of {@link Trainer#tag}, in the order of their keys. */
  public final Map<String, String> tags() {
    return state.config().tags();
  }

  /**
   * Returns the version of the release that trained the model. Early releases did not record it.
   */
  public final Optional<String> trainedByVersion() {
    return state.metadata().provenance().version();
  }

  /**
   * Returns 16 hexadecimal digits that depend on the inputs, targets and weights of the rows that
   * the model has learned, and not on their order. A stream has none, nor has a model that an early
   * release saved without its rows.
   */
  public final Optional<String> fingerprint() {
    return state.contents().fingerprint().stream().mapToObj(HexFormat.of()::toHexDigits).findAny();
  }

  @Override
  public final String toString() {
    return toStringHelper(this)
        .add("target", target())
        .add("rows", rows())
        .add("trees", trees())
        .toString();
  }
}
