package org.mondrianforest.model;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.data.Table;
import org.mondrianforest.dataset.SingleRow;
import org.mondrianforest.editing.IncrementalModel;
import org.mondrianforest.prediction.RowEstimator;
import org.mondrianforest.values.JavaRows;

/**
 * A model that learns and forgets in place, a row or a few at a time. No stage is grown again until
 * a {@link #snapshot}. It takes tables, and also single rows as a {@link Predictor} does.
 *
 * <p>Any thread may call any method. A prediction may wait for a change to the trees, but never for
 * a snapshot, unless the forest is debiased or nearly all the rows have new levels. It reflects
 * each change at once, exactly for the paper's estimators. With the default method the first forest
 * is exact, the boosted trees are those of the last snapshot plus as much as that forest has
 * changed, and a correction is that of the last snapshot. So are the errors that intervals are made
 * from.
 *
 * <p>A change is all or nothing. One whose thread is interrupted runs to its end, and leaves the
 * thread interrupted.
 *
 * <p>It stays within the model's memory budget. Once trees that change in place no longer fit that,
 * it logs a warning, and answers as at the last snapshot. Where the rows do not fit either, the
 * budget bounds the cells' totals, and the estimates of the last snapshot come on top of it.
 */
public final class LiveModel {
  private final IncrementalModel model;
  private final RowEstimator checks;
  private final JavaRows rows;

  LiveModel(Model start) {
    IncrementalModel changing = new IncrementalModel(start.runtime());
    model = changing;
    checks = start.runtime().forRows(row -> changing.predict(row.toTable()).estimates());
    rows = new JavaRows(start.state(), checks);
  }

  /**
   * Learns the labelled rows of a table.
   *
   * @throws org.mondrianforest.DataException if they do not fit the model, in which case none is
   *     learned
   */
  public void learn(Table table) {
    model.learn(table);
  }

  /** Learns one row, which has the inputs, the target, and any weight, group or key. */
  public void learn(Map<String, ? extends @Nullable Object> row) {
    learn(rows.labelled(row));
  }

  /** Learns one row, which has the inputs, the target, and any weight, group or key. */
  public void learn(Record row) {
    learn(rows.labelled(row));
  }

  /**
   * Forgets the labelled rows of a table, or its keys, as {@link Model#forget} does.
   *
   * @throws org.mondrianforest.DataException if the model does not have one of them, in which case
   *     none is forgotten; or if it has outgrown its memory
   */
  public void forget(Table table) {
    model.forget(table);
  }

  /**
   * Forgets one row that is given as it was learned, or every row with a key that is given with no
   * target.
   */
  public void forget(Map<String, ? extends @Nullable Object> row) {
    forget(rows.toForget(row));
  }

  /**
   * Forgets one row that is given as it was learned, or every row with a key that is given with no
   * target.
   */
  public void forget(Record row) {
    forget(rows.toForget(row));
  }

  /** Returns the columns that {@link Predictions#of} gives, for the rows of a table. */
  public Table predict(Table table) {
    IncrementalModel.Answers answers = model.predict(table);
    return table.withColumns(answers.encoding().columns(answers.estimates()));
  }

  /** Predicts one row, as {@link Predictor#predict(Map)} does. */
  public Prediction predict(Map<String, ? extends @Nullable Object> row) {
    return predict(rows.inputs(row));
  }

  /** Predicts one row, as {@link Predictor#predict(Record)} does. */
  public Prediction predict(Record row) {
    return predict(rows.inputs(row));
  }

  private Prediction predict(SingleRow row) {
    boolean widened = checks.check(row);
    SingleRow.Saved inputs = row.save();
    IncrementalModel.Answers answers = model.predict(row.toTable());
    return new Prediction(
        answers.encoding(), answers.estimates(), inputs, widened, model::uncertainty);
  }

  /**
   * Returns how many of the single rows that it has predicted were unusual for the model that it
   * started from.
   */
  public UnusualRows unusualRows() {
    return new UnusualRows(checks);
  }

  /** Returns the model of the rows as they stand, exactly as a batch would give it. */
  public Model snapshot() {
    return Model.of(model.snapshot());
  }
}
