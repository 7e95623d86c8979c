package org.mondrianforest.model;

import org.mondrianforest.data.Table;
import org.mondrianforest.editing.IncrementalModel;
import org.mondrianforest.prediction.ModelRuntime;

/**
 * A model that learns and forgets in place, a row or a few at a time. No stage is grown again until
 * a {@link #snapshot}.
 *
 * <p>Any thread may call any method; they take turns. Threads that must never wait should predict
 * from a snapshot, which is immutable. {@link #predict} reflects each change at once, exactly for
 * the paper's estimators. With the default method the first forest is exact, the trend is that of
 * the last snapshot plus as much as that forest has changed, and a correction is that of the last
 * snapshot. A model that has outgrown its memory answers as at the last snapshot.
 */
public final class LiveModel {
  private final IncrementalModel model;
  private Model latest;

  LiveModel(Model start) {
    model = new IncrementalModel(start.runtime());
    latest = start;
  }

  /**
   * Learns the labelled rows of a table.
   *
   * @throws org.mondrianforest.DataException if they do not fit the model, in which case none is
   *     learned
   */
  public synchronized void learn(Table table) {
    model.learn(table);
  }

  /**
   * Forgets the labelled rows of a table.
   *
   * @throws org.mondrianforest.DataException if the model does not have one of them, in which case
   *     none is forgotten; or if it has outgrown its memory
   */
  public synchronized void forget(Table table) {
    model.forget(table);
  }

  /** Returns the columns that {@link Predictions#of} gives, for the rows of a table. */
  public synchronized Table predict(Table table) {
    return model.predict(table);
  }

  /** Returns the model of the rows as they stand, exactly as a batch would give it. */
  public synchronized Model snapshot() {
    ModelRuntime current = model.snapshot();
    latest = current.equals(latest.runtime()) ? latest : Model.of(current);
    return latest;
  }
}
