package org.mondrianforest.model;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;
import static org.mondrianforest.message.SettingException.check;

import com.google.common.collect.ImmutableSet;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Function;
import org.mondrianforest.aggregation.StarEstimator;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.TableSource;
import org.mondrianforest.message.Setting;
import org.mondrianforest.prediction.ModelRuntime;
import org.mondrianforest.recipe.ForestStage;
import org.mondrianforest.regression.ForestBuilder;
import org.mondrianforest.regression.Schedule;
import org.mondrianforest.rows.Grouping;
import org.mondrianforest.state.MethodSpec;
import org.mondrianforest.state.TrainingConfig;
import org.mondrianforest.streaming.StreamSession;
import org.mondrianforest.training.ColumnRoleResolver;
import org.mondrianforest.training.TrainingRun;
import org.mondrianforest.tuning.FitSettings;

/**
 * Fits models of one column of a table from its others. It can be used again, but not from two
 * threads at once. What it skips or assumes is logged.
 *
 * @param <M> the kind of model
 */
public final class Trainer<M extends Model> extends ForestBuilder<Trainer<M>> {

  private static final int STREAM_TREES = 10;

  private final Class<M> kind;
  private final Optional<ColumnType> targetType;
  private final MethodOptions options = new MethodOptions();
  private Optional<String> weight = Optional.empty();
  private List<String> ignored = List.of();
  private List<String> categorical = List.of();
  private Optional<String> group = Optional.empty();
  private Optional<String> time = Optional.empty();
  private Optional<String> id = Optional.empty();

  private Optional<String> positive = Optional.empty();

  private boolean keepsIdentifiers;
  private boolean keepsOutliers;
  private OptionalLong memory = OptionalLong.empty();
  private boolean validating;
  private Optional<Consumer<Table>> heldOut = Optional.empty();
  private final Map<String, String> tags = new HashMap<>();

  Trainer(Class<M> kind, Optional<ColumnType> targetType) {
    this.kind = kind;
    this.targetType = targetType;
  }

  @Override
  protected Trainer<M> self() {
    return this;
  }

  /** Sets the estimator. The default is AUTO, unless another setting belongs to PLAIN or STAR. */
  @CanIgnoreReturnValue
  public Trainer<M> method(Method estimator) {
    options.method = Optional.of(estimator);
    return this;
  }

  /**
   * Fits the default method several times as fast, for a first look or a tight budget. It tunes
   * less, has 8 trees unless {@link #trees} is set, and is less accurate.
   */
  @CanIgnoreReturnValue
  public Trainer<M> fast(boolean wanted) {
    options.fast = wanted;
    return this;
  }

  /**
   * Takes several times as long as the default method, for the lowest error. It also tries a kernel
   * ridge regression and small neural networks, and keeps each where it helps. Start Java with
   * {@code --add-modules jdk.incubator.vector} to get the same model sooner.
   */
  @CanIgnoreReturnValue
  public Trainer<M> best(boolean wanted) {
    options.best = wanted;
    return this;
  }

  /** Sets the plain forest's λ, which may be infinite. Without it, leave-one-out chooses. */
  @CanIgnoreReturnValue
  public Trainer<M> lifetime(double value) {
    options.lifetime = OptionalDouble.of(ForestStage.checkLifetime(value));
    return this;
  }

  /** Takes the plain forest's λ from a schedule, and its trees too if unset and over 100. */
  @CanIgnoreReturnValue
  public Trainer<M> schedule(Schedule value) {
    options.schedule = Optional.of(value);
    return this;
  }

  /** Sets STAR's ε: only validation rows in [ε, 1 − ε]^d count. Default: 0, or 0.05 if strict. */
  @CanIgnoreReturnValue
  public Trainer<M> margin(double value) {
    options.margin = OptionalDouble.of(StarEstimator.checkMargin(value));
    return this;
  }

  /** Fits the debiased plain forest for regression; see {@link Predictions#withConfidence}. */
  @CanIgnoreReturnValue
  public Trainer<M> debias(boolean wanted) {
    options.debiased = wanted;
    return this;
  }

  /** Names the column of row weights. A weight of 2 counts a row twice, and 0 skips it. */
  @CanIgnoreReturnValue
  public Trainer<M> weight(String column) {
    weight = Optional.of(column);
    return this;
  }

  /**
   * Names a column, such as a customer or a site, whose rows are held out together. The tuning, the
   * score and the intervals are then for new groups. The column is not an input. Rows that the
   * model later learns or forgets must have it.
   */
  @CanIgnoreReturnValue
  public Trainer<M> group(String column) {
    group = Optional.of(column);
    return this;
  }

  /**
   * Names the column of dates or numbers that orders the rows. The score and the intervals then
   * come from the latest fifth, predicted from the rest, and tuning holds out whole periods. The
   * column stays an input, and the model holds every row. For a number, the default method also
   * carries a trend forward, where that does better on the latest rows.
   */
  @CanIgnoreReturnValue
  public Trainer<M> time(String column) {
    time = Optional.of(column);
    return this;
  }

  /**
   * Names the column that holds the key of a row or of a person, by which {@link Model#forget} can
   * then find rows. It is kept with the rows, is not an input, and changes no answer. Rows that the
   * model later learns must have it.
   */
  @CanIgnoreReturnValue
  public Trainer<M> id(String column) {
    id = Optional.of(column);
    return this;
  }

  /**
   * Adds a note of your own, such as the name of a data set, which {@link Model#tags} gives back.
   */
  @CanIgnoreReturnValue
  public Trainer<M> tag(String key, String value) {
    checkArgument(!key.isBlank(), "a tag needs a key");
    tags.put(key, requireNonNull(value));
    return this;
  }

  /** Names the columns to leave out. */
  @CanIgnoreReturnValue
  public Trainer<M> ignore(String... columns) {
    ignored = List.of(columns);
    return this;
  }

  /** Names the columns to read as categories, even where they hold numbers. */
  @CanIgnoreReturnValue
  public Trainer<M> categorical(String... columns) {
    categorical = List.of(columns);
    return this;
  }

  /**
   * Names columns whose words the default method is to read. It finds free text, phrases and lists
   * of tags by itself, unless they are {@link #categorical}.
   */
  @CanIgnoreReturnValue
  public Trainer<M> text(String... columns) {
    options.columnRules = options.columnRules.withText(ImmutableSet.copyOf(columns));
    return this;
  }

  /**
   * Names columns of numbers or dates with which the answer never falls, while the other inputs
   * stay as they are. For two classes the answer is the probability of the {@link #positive} one.
   */
  @CanIgnoreReturnValue
  public Trainer<M> increasing(String... columns) {
    options.columnRules = options.columnRules.withIncreasing(ImmutableSet.copyOf(columns));
    return this;
  }

  /** Names columns with which the answer never rises; see {@link #increasing}. */
  @CanIgnoreReturnValue
  public Trainer<M> decreasing(String... columns) {
    options.columnRules = options.columnRules.withDecreasing(ImmutableSet.copyOf(columns));
    return this;
  }

  /** Names the positive one of two classes. The default is the rarer. */
  @CanIgnoreReturnValue
  public Trainer<M> positive(String label) {
    positive = Optional.of(label);
    return this;
  }

  /**
   * Names the column of the time or the volume over which the target, a count or an amount, arose.
   * Answers are in proportion to it, so the rows to predict must have it too. Scores then include
   * the Poisson deviance.
   */
  @CanIgnoreReturnValue
  public Trainer<M> exposure(String column) {
    options.columnRules = options.columnRules.withExposure(column);
    return this;
  }

  /** Also uses the columns that only number or name the rows, which are otherwise left out. */
  @CanIgnoreReturnValue
  public Trainer<M> keepIdentifiers(boolean wanted) {
    keepsIdentifiers = wanted;
    return this;
  }

  /**
   * Also learns from numeric targets that look like mistakes, or like codes for a missing value.
   * The default method otherwise leaves them out with a warning, in updates too. Other methods and
   * streams always keep them.
   */
  @CanIgnoreReturnValue
  public Trainer<M> keepOutliers(boolean wanted) {
    keepsOutliers = wanted;
    return this;
  }

  /**
   * Sets the bytes that the model may take; see {@link Form#CELLS}. The default is 2 GiB, or less
   * where the heap is under two and a half times that.
   */
  @CanIgnoreReturnValue
  public Trainer<M> memory(long bytes) {
    checkArgument(bytes > 0, "the memory budget must be positive, not %s", bytes);
    memory = OptionalLong.of(bytes);
    return this;
  }

  /**
   * Also works out {@link Model#validation}, and the intervals from the same errors. That costs
   * little from 2,500 rows, and five more fits below. Groups, time and copies take one more fit or
   * five. It also logs a note where the table would flatter the score. It changes no prediction.
   */
  @CanIgnoreReturnValue
  public Trainer<M> validate(boolean wanted) {
    validating = wanted;
    return this;
  }

  /**
   * Has {@link #fit} also hand over a table with a row for each training row, in order: its {@code
   * line}, its {@link #id key}, its {@code actual} target, and the columns of {@link Predictions}
   * from a model that did not learn it. That takes five more fits, and rows that fit the budget.
   */
  @CanIgnoreReturnValue
  public Trainer<M> heldOut(Consumer<Table> receiver) {
    heldOut = Optional.of(receiver);
    return this;
  }

  /**
   * Fits a column of a table, or of a file.
   *
   * @throws org.mondrianforest.DataException if the rows cannot be read or learned from
   * @throws IllegalArgumentException if two settings conflict
   */
  public M fit(TableSource data, String target) {
    TrainingConfig config = config();
    return train(
        settings -> new TrainingRun(config, settings, heldOut).fit(data, resolver(), target));
  }

  /**
   * Grows another model's recipe on these rows, and none of that model's. The two can then be
   * merged. Of this trainer's settings only the threads, the progress, the validation and the tags
   * apply.
   *
   * @throws org.mondrianforest.DataException if the rows do not fit the recipe
   */
  public M like(Model model, TableSource data) {
    checkArgument(kind.isInstance(model), "the model is for another task");
    check(
        heldOut.isEmpty(),
        "%s tunes a model for each fold, so it cannot be used with %s",
        Setting.HELD_OUT,
        Setting.LIKE);
    return train(settings -> TrainingRun.like(model.state().tagged(tags), data, settings));
  }

  /** Starts a stream, with 10 trees by default. The paper's settings do not apply. */
  public StreamLearner stream(String target) {
    TrainingConfig config = config();
    options.checkForStream(config.method());
    check(
        group.isEmpty() && time.isEmpty(),
        "a stream scores each row before it learns it, and takes no %s or %s",
        Setting.GROUP,
        Setting.TIME);
    check(id.isEmpty(), "a stream cannot forget rows, and takes no %s", Setting.ID);
    check(
        heldOut.isEmpty(),
        "a stream predicts each row before it learns it, and takes no %s",
        Setting.HELD_OUT);

    check(
        positive.isEmpty(),
        "a stream does not know its classes beforehand, and takes no %s",
        Setting.POSITIVE);
    int trees = settings().trees().orElse(STREAM_TREES);
    return new StreamLearner(new StreamSession(resolver(), target, config, trees, settings()));
  }

  private ColumnRoleResolver resolver() {
    return new ColumnRoleResolver(
        targetType,
        weight,
        ignored,
        categorical,
        keepsIdentifiers,
        grouping(),
        id,
        options.rules(positive, keepsOutliers, methodSpec()));
  }

  private Grouping grouping() {
    check(
        group.isEmpty() || time.isEmpty(), "give %s or %s, not both", Setting.GROUP, Setting.TIME);
    Grouping grouping =
        group
            .<Grouping>map(Grouping.ByColumn::new)
            .or(() -> time.map(Grouping.ByTime::of))
            .orElseGet(Grouping.None::new);
    check(
        grouping.column().isEmpty() || !methodSpec().keepsHalf(settings().strict()),
        "strict STAR splits the rows in halves as they stand, and takes no %s or %s",
        Setting.GROUP,
        Setting.TIME);
    return grouping;
  }

  private TrainingConfig config() {
    return new TrainingConfig(
        methodSpec(), settings().trees(), memory.orElseGet(TrainingConfig::defaultBudget), tags);
  }

  private M train(Function<FitSettings, ModelRuntime> job) {
    FitSettings settings = settings();
    ModelRuntime model =
        settings
            .workers()
            .asJob("Training", workers -> job.apply(settings.with(validating, workers)));
    return kind.cast(Model.of(model));
  }

  private MethodSpec methodSpec() {
    return options.spec(settings().strict());
  }

  /** Fits a number on rows of numbers, in which NaN is missing. They are named x1, x2, … and y. */
  public M fit(double[][] x, double[] y) {
    return fit(x, NumberColumn.of("y", y));
  }

  /** Fits a label on rows of numbers, in which NaN is missing. They are named x1, x2, … and y. */
  public M fit(double[][] x, String[] labels) {
    return fit(x, CategoryColumn.of("y", labels));
  }

  private M fit(double[][] x, Column y) {
    List<Column> columns = new ArrayList<>(Table.ofRows(x).columns());
    columns.add(y);
    return fit(Table.of(columns), y.name());
  }
}
