package org.mondrianforest.model;

import java.util.Arrays;
import org.mondrianforest.state.CellContents;
import org.mondrianforest.state.Contents;
import org.mondrianforest.state.PredictionOnlyContents;
import org.mondrianforest.state.RowContents;
import org.mondrianforest.state.StreamContents;

/** What a model keeps, which decides what can be done with it. */
public enum Form {
  /** The training rows. It can do everything. */
  ROWS(RowContents.class),
  /** Totals by cell, since the rows outgrew the memory budget. It can predict, update and merge. */
  CELLS(CellContents.class),
  /** Trees without rows, by the user's choice. It can only predict. */
  PREDICTION_ONLY(PredictionOnlyContents.class),
  /** The state of a stream, which depends on the order of its rows. It can predict and resume. */
  STREAM(StreamContents.class);

  private final Class<? extends Contents> type;

  Form(Class<? extends Contents> type) {
    this.type = type;
  }

  static Form of(Contents contents) {
    return Arrays.stream(values())
        .filter(form -> form.type.isInstance(contents))
        .findAny()
        .orElseThrow();
  }
}
