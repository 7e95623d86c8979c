package org.mondrianforest.model;

import com.google.common.base.Suppliers;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.DataException;
import org.mondrianforest.Internal;
import org.mondrianforest.Progress;
import org.mondrianforest.aggregation.Adaptation;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.TableSource;
import org.mondrianforest.forest.Ensemble;
import org.mondrianforest.forest.Importance;
import org.mondrianforest.forest.Workers;
import org.mondrianforest.random.SeededSource;
import org.mondrianforest.score.Score;
import org.mondrianforest.score.Validation;
import org.mondrianforest.state.ModelState;
import org.mondrianforest.state.Outcome;
import org.mondrianforest.state.Roles;
import org.mondrianforest.state.Rows;

/**
 * A fitted model of one column of a table: a {@link MondrianClassifier} or a {@link
 * MondrianRegressor}. It is immutable, and can be shared between threads.
 */
public abstract sealed class Model permits MondrianClassifier, MondrianRegressor {
  private final ModelState state;
  private final Workers workers;
  private final Supplier<Ensemble> ensemble;
  private final Supplier<Novelty> novelty;

  Model(ModelState state, Workers workers, @Nullable Ensemble grown) {
    this.state = state;
    this.workers = workers;
    this.ensemble =
        Suppliers.memoize(
            () ->
                grown != null
                    ? grown
                    : Ensemble.grow(state.recipe(), state.examples(), false, workers));
    this.novelty = Suppliers.memoize(() -> new Novelty(state.rows().features()));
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

  static Model of(ModelState state, Workers workers, @Nullable Ensemble grown) {
    return state.outcome() instanceof Outcome.Labelled labelled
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
    return state.plan().method();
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
    return (long) state.rows().size() + state.findings().rowsSetAside();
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
    return state.recipe().lifetime();
  }

  /** Returns the seed, unless the trees were drawn from the user's own source. */
  public final OptionalLong seed() {
    return state.recipe().source() instanceof SeededSource seeded
        ? OptionalLong.of(seeded.seed())
        : OptionalLong.empty();
  }

  /** Returns the number of cells that hold rows, over all the trees. */
  public final long cells() {
    return ensemble.get().leafCount();
  }

  /** Returns the score from training, if it was asked for and there were ten rows or more. */
  public final Optional<Validation> validation() {
    return state.findings().validation();
  }

  /** Returns the two lifetimes, their weight and each candidate's risk, if the method is STAR. */
  public final Optional<Adaptation> adaptation() {
    return state.findings().adaptation();
  }

  /** Works out how much each column of the training table matters, but for target and weight. */
  public final List<ColumnSummary> columns() {
    double[] shares = Importance.of(state.recipe(), state.examples(), workers);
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

  final Score score(TableSource data) {
    Roles roles = state.roles();
    Table table = data.read(roles.typing(schema()));
    Optional<String> weight = roles.weight().filter(name -> table.find(name).isPresent());
    Rows rows = Rows.of(table, schema(), new Roles(task(), target(), weight, roles.columns()));
    if (rows.size() == 0) {
      throw table.origin().error("there are no labelled rows to score");
    }
    return state.outcome().score(rows, estimate(rows.features()));
  }

  final double[] estimate(Table table) {
    Table features = schema().conform(table);
    novelty.get().check(features);
    return ensemble.get().predict(features, workers);
  }
}
