package org.mondrianforest.state;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Supplier;
import org.mondrianforest.DataException;
import org.mondrianforest.compiled.Estimator;
import org.mondrianforest.data.Table;
import org.mondrianforest.message.Setting;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.rows.Rows;

/** What a model keeps of the rows that it has learned. Each form decides what it can do. */
public sealed interface Contents
    permits RowContents, CellContents, PredictionOnlyContents, StreamContents {

  /** Returns the number of rows that were learned. */
  long count();

  /** Grows the trees of the model that this belongs to. There must be a row. */
  Estimator grow(ModelState state, Workers workers);

  /**
   * Returns what is remembered of the columns. A form that keeps rows need not remember anything.
   */
  FeatureSummary summary();

  /** Returns the levels that each category is known to have had. */
  default Map<String, Set<String>> levels() {
    return summary().levels();
  }

  /** Returns each input's share of what the model explains. */
  default double[] importance(ModelState state, Workers workers) {
    return summary().importance();
  }

  /** Returns the range of each input and of the target by name, where they are known. */
  default Map<String, ColumnRange> ranges() {
    return summary().ranges();
  }

  /** Returns a few made-up rows that stand for the inputs, where they are known. */
  default Optional<Table> typicalRows() {
    return summary().typical();
  }

  /** Returns how the values of each input are spread, by name, where that is known. */
  default Map<String, Histogram> histograms() {
    return summary().histograms();
  }

  /** Returns the {@link Rows#fingerprint} of the rows that were learned, where that is known. */
  default OptionalLong fingerprint() {
    return summary().fingerprint();
  }

  /** Returns the error for an action that this form cannot do, such as "forget rows". */
  DataException refusal(String action);

  /** Returns the training rows, if this form keeps them. */
  default Optional<Rows> keptRows() {
    return Optional.empty();
  }

  /** Returns the training rows, or refuses an action that needs them. */
  default Rows requireRows(String action) {
    return keptRows().orElseThrow(() -> refusal(action));
  }

  /** Refuses an action that would add to a form which keeps neither rows nor cells. */
  default void requireEditable(String action) {
    if (!(this instanceof RowContents || this instanceof CellContents)) {
      throw refusal(action);
    }
  }

  /** Refuses an action that a stream cannot do. */
  default void requireBatch(String action) {}

  /** Returns the error for a model that has no held-out errors to make intervals from. */
  default DataException noIntervals() {
    return DataException.of(
        "there are too few rows for intervals, which take at least %s, or about five times as many"
            + " with %s",
        ConformalScores.MIN_ROWS, Setting.TIME);
  }

  /** Returns the recipe with the stages that the model answers with. */
  default Recipe inUse(Recipe recipe) {
    return recipe;
  }

  /** Returns the number of cells that hold rows, which may take the grown trees. */
  default long leafCount(Supplier<Estimator> grown) {
    return count() == 0 ? 0 : grown.get().leafCount();
  }
}
