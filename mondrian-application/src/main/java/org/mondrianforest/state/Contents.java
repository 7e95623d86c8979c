package org.mondrianforest.state;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import org.mondrianforest.budget.CellForest;
import org.mondrianforest.budget.PredictionOnlyForest;
import org.mondrianforest.online.OnlineForestState;

/** What a model keeps of the rows that it has learned. */
public interface Contents {
  /** Returns the number of rows that were learned. */
  long count();

  /**
   * Totals by cell, of a model that has outgrown its budget. The forest is never changed again.
   *
   * @param forest the trees
   * @param count the rows that were learned
   * @param summary what is known of the columns
   */
  record Cells(CellForest forest, long count, FeatureSummary summary) implements Contents {}

  /**
   * Trees that only predict.
   *
   * @param forest the trees
   * @param count the rows that were learned
   * @param summary what is known of the columns
   */
  record PredictionOnly(PredictionOnlyForest forest, long count, FeatureSummary summary)
      implements Contents {}

  /**
   * The state of a stream.
   *
   * @param online the forest
   * @param count the rows that were learned
   * @param labels the classes, in order of first sight
   * @param guessed whether the task was taken from a first target of 0 or 1
   */
  record Window(OnlineForestState online, long count, List<String> labels, boolean guessed)
      implements Contents {
    /** Checks that the parts agree. */
    public Window {
      checkArgument(labels.size() == online.classes(), "the classes do not fit the stream");
    }
  }
}
