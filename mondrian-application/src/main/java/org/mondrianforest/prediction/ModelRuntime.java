package org.mondrianforest.prediction;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.DataException;
import org.mondrianforest.compiled.Estimator;
import org.mondrianforest.conformal.Uncertainty;
import org.mondrianforest.conformal.UnusualValues;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.TableSource;
import org.mondrianforest.data.Typing;
import org.mondrianforest.dataset.RowPredictor;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.state.ConformalScores;
import org.mondrianforest.state.ModelState;
import org.mondrianforest.state.RowContents;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A model's state, with the trees and intervals that are worked out from it on first use. */
public final class ModelRuntime {
  /** The most estimates that are held at once. */
  public static final int MAX_PART_VALUES = 1 << 21;

  private static final Logger log = LoggerFactory.getLogger(ModelRuntime.class);

  private final BiFunction<ModelState, Workers, ModelState> completer;
  private final Supplier<ModelState> completed;
  private final Supplier<double[]> importance;
  private final ModelState state;
  private final Workers workers;
  private final Supplier<Estimator> estimator;

  private volatile @Nullable Estimator grownTrees;
  private final Supplier<Map<String, Set<String>>> categories;
  private final Supplier<UnusualValues> unusual;
  private final Uncertainty uncertainty;
  private final ColumnPositions positions;

  /**
   * Takes a state, with its trees if they have been grown.
   *
   * @param completer gives a model of rows its held-out errors and its stored values. That may
   *     train, so it is supplied from outside
   */
  public ModelRuntime(
      ModelState state,
      Workers workers,
      @Nullable Estimator grown,
      BiFunction<ModelState, Workers, ModelState> completer) {
    this.completer = completer;
    this.state = state;
    this.workers = workers.silent();
    grownTrees = grown;
    estimator = Suppliers.memoize(this::grow);

    categories = Suppliers.memoize(state::levels);
    unusual = Suppliers.memoize(() -> new UnusualValues(state));
    completed = Suppliers.memoize(() -> completer.apply(state, workers()));
    importance = Suppliers.memoize(() -> state.contents().importance(state, workers()));
    Supplier<Optional<ConformalScores>> errors =
        () -> state.metadata().conformal().or(() -> completed.get().metadata().conformal());
    uncertainty = new Uncertainty(state, this.workers, errors, unusual, this::estimateQuietly);
    positions = ColumnPositions.of(state);
  }

  private Estimator grow() {
    Estimator known = grownTrees;
    Estimator trees = known != null ? known : state.grow(workers);
    grownTrees = trees;
    return trees;
  }

  /** Returns this model on other threads, with any trees that have been grown. */
  public ModelRuntime on(Workers others) {
    return new ModelRuntime(state, others, grownTrees, completer);
  }

  /** Returns each input's share of what the model explains. */
  public double[] importance() {
    return importance.get();
  }

  /**
   * Returns the state with all that a reader would otherwise have to work out. The rows are never
   * lost for want of that.
   */
  public ModelState toSave() {
    if (!(state.contents() instanceof RowContents kept) || kept.count() == 0) {
      return state;
    }
    ModelState whole = state;
    try {
      whole = completed.get();
    } catch (DataException | IllegalArgumentException e) {
      log.warn(
          "the model is saved without its intervals, which could not be measured: {}",
          DataException.messageOf(e));
    }
    RowContents rows = (RowContents) whole.contents();
    return rows.isSummarised() ? whole : whole.keeping(rows.summarised(importance()));
  }

  public ModelState state() {
    return state;
  }

  public Workers workers() {
    return workers;
  }

  public Estimator estimator() {
    return estimator.get();
  }

  public ColumnPositions positions() {
    return positions;
  }

  public Uncertainty uncertainty() {
    return uncertainty;
  }

  public InputWarnings inputWarnings() {
    return new InputWarnings(categories.get(), unusual.get());
  }

  /** Grows the trees if need be, and returns a new estimator of single rows. */
  public RowEstimator forRows() {
    return forRows(estimator().forRows());
  }

  /** Returns one that reads rows as this model does, and has another answer them. */
  public RowEstimator forRows(RowPredictor predictor) {
    return new RowEstimator(state, predictor, categories.get(), unusual.get());
  }

  /** Returns the estimates of a table's rows, and warns of any unusual inputs. */
  public double[] estimate(Table table) {
    InputWarnings warnings = inputWarnings();
    double[] estimates = estimate(table, warnings);
    warnings.report();
    return estimates;
  }

  public double[] estimate(Table table, InputWarnings warnings) {
    Table features = features(table);
    warnings.check(features);
    warnings.addAll(state.roles().conversion().zoneWarnings(table, state.recipe().schema()));
    return estimateQuietly(features);
  }

  /** Returns the estimates of rows that have the model's schema, with no warning. */
  public double[] estimateQuietly(Table features) {
    return estimator().predict(features, workers);
  }

  public Table features(Table table) {
    return state.roles().features(table, state.recipe().schema());
  }

  /** Reads a source in parts that are small enough for their estimates to be held. */
  public void scan(TableSource data, Typing typing, Consumer<Table> parts) {
    int most = Math.max(1, MAX_PART_VALUES / (state.encoding().width() + 1));
    data.scan(
        typing,
        table -> {
          for (int from = 0; from == 0 || from < table.rows(); from += most) {
            parts.accept(table.slice(from, Math.min(table.rows(), from + most)));
          }
        });
  }

  /** Returns rows of numbers as a table. They have the inputs, or all the training columns. */
  public Table tableOf(double[]... rows) {
    Schema schema = state.recipe().schema();
    int width = rows.length == 0 ? 0 : rows[0].length;
    List<String> names = positions.names(width);
    if (names.equals(positions.inputs())
        || Arrays.stream(rows).anyMatch(row -> row.length != width)) {
      return tableOf(schema, rows);
    }
    int[] places = positions.inputs().stream().mapToInt(names::indexOf).toArray();
    return tableOf(
        schema,
        Arrays.stream(rows).map(row -> Vectors.select(row, 1, places)).toArray(double[][]::new));
  }

  private Table tableOf(Schema schema, double[][] rows) {
    return state.roles().conversion().withBareDates(schema.tableOf(rows));
  }
}
