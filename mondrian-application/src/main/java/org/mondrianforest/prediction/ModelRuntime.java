package org.mondrianforest.prediction;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.conformal.Uncertainty;
import org.mondrianforest.conformal.UnusualValues;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.TableSource;
import org.mondrianforest.data.Typing;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.ensemble.Estimator;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.state.ModelState;

/** A model's state, with the trees and intervals that are worked out from it on first use. */
public final class ModelRuntime {
  private static final int MAX_PART_VALUES = 1 << 21;

  private final ModelState state;
  private final Workers workers;
  private final Supplier<Estimator> estimator;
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
    estimator = Suppliers.memoize(() -> grown != null ? grown : state.grow(this.workers));
    categories = Suppliers.memoize(state.contents()::levels);
    unusual = Suppliers.memoize(() -> new UnusualValues(state));
    uncertainty = new Uncertainty(state, this.workers, unusual, this::estimateQuietly);
    positions = ColumnPositions.of(state);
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

  Uncertainty uncertainty() {
    return uncertainty;
  }

  InputWarnings inputWarnings() {
    return new InputWarnings(new UnseenCategoryCounter(categories.get()), unusual.get());
  }

  /** Grows the trees if need be, and returns a new estimator of single rows. */
  public RowEstimator forRows() {
    return new RowEstimator(state, estimator().forRows(), categories.get(), unusual.get());
  }

  /** Returns the estimates of a table's rows, and warns of any unusual inputs. */
  public double[] estimate(Table table) {
    InputWarnings warnings = inputWarnings();
    double[] estimates = estimate(table, warnings);
    warnings.report();
    return estimates;
  }

  double[] estimate(Table table, InputWarnings warnings) {
    Table features = features(table);
    warnings.check(features);
    return estimateQuietly(features);
  }

  /** Returns the estimates of rows that have the model's schema, with no warning. */
  public double[] estimateQuietly(Table features) {
    return estimator().predict(features, workers);
  }

  Table features(Table table) {
    return state.roles().features(table, state.recipe().schema());
  }

  /** Reads a source in parts that are small enough for their estimates to be held. */
  void scan(TableSource data, Typing typing, Consumer<Table> parts) {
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
