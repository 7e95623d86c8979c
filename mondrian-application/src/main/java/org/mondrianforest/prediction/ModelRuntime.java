package org.mondrianforest.prediction;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.conformal.Uncertainty;
import org.mondrianforest.conformal.UnusualValues;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.TableSource;
import org.mondrianforest.data.Typing;
import org.mondrianforest.dataset.RowPredictor;
import org.mondrianforest.dataset.SingleRow;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.ensemble.Estimator;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.state.ModelState;

/** A model's state, with the trees and intervals that are worked out from it on first use. */
public final class ModelRuntime {
  private static final int MAX_PART_VALUES = 1 << 21;

  /** Up to this many rows are predicted one by one. */
  private static final int FEW_ROWS = 8;

  private final ModelState state;
  private final Workers workers;
  private final Supplier<Estimator> estimator;
  private final Supplier<RowPredictor> rowPredictor;
  private volatile @Nullable Estimator grownTrees;
  private final Supplier<Map<String, Set<String>>> categories;
  private final Supplier<UnusualValues> unusual;
  private final Uncertainty uncertainty;
  private final ColumnPositions positions;

  /** Takes a state whose trees are still to be grown. */
  public ModelRuntime(ModelState state, Workers workers) {
    this(state, workers, null);
  }

  /** Takes a state, with its trees if they have been grown. */
  public ModelRuntime(ModelState state, Workers workers, @Nullable Estimator grown) {
    this.state = state;
    this.workers = workers.silent();
    grownTrees = grown;
    estimator = Suppliers.memoize(this::grow);
    rowPredictor = Suppliers.memoize(() -> estimator().forRows());
    categories = Suppliers.memoize(state.contents()::levels);
    unusual = Suppliers.memoize(() -> new UnusualValues(state));
    uncertainty = new Uncertainty(state, this.workers, unusual, this::estimateQuietly);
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
    return new ModelRuntime(state, others, grownTrees);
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
    return new InputWarnings(new UnseenCategoryCounter(categories.get()), unusual.get());
  }

  /** Grows the trees if need be, and returns a new estimator of single rows. */
  public RowEstimator forRows() {
    return forRows(rowPredictor.get());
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
    return estimateQuietly(features);
  }

  /** Returns the estimates of rows that have the model's schema, with no warning. */
  public double[] estimateQuietly(Table features) {
    Schema schema = state.recipe().schema();
    if (features.rows() > FEW_ROWS || state.recipe().strict()) {
      return estimator().predict(features, workers);
    }
    Table inputs = schema.conform(features);
    return Doubles.concat(
        IntStream.range(0, inputs.rows())
            .mapToObj(row -> rowPredictor.get().predict(SingleRow.of(schema, inputs, row)))
            .toArray(double[][]::new));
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
      return schema.tableOf(rows);
    }
    int[] places = positions.inputs().stream().mapToInt(names::indexOf).toArray();
    return schema.tableOf(
        Arrays.stream(rows).map(row -> Vectors.select(row, 1, places)).toArray(double[][]::new));
  }
}
