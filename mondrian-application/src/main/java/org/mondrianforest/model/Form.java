package org.mondrianforest.model;

import java.util.Arrays;
import org.mondrianforest.DataException;
import org.mondrianforest.rows.Rows;
import org.mondrianforest.state.Contents;

/** What a model keeps, which decides what can be done with it. */
public enum Form {
  /** The training rows. It can do everything. */
  ROWS("", ""),
  /** Totals by cell, since the rows outgrew the memory budget. It can predict, update and merge. */
  CELLS("it outgrew its memory and keeps no rows", "train it with a larger --memory"),
  /** Trees without rows, by the user's choice. It can only predict. */
  PREDICTION_ONLY("it was saved with --no-rows", "train it without that"),
  /** The state of a stream, which depends on the order of its rows. It can predict and resume. */
  STREAM(
      "it is a stream's, which depends on the order of its rows",
      "use stream --resume, or make one with train");

  private final String reason;
  private final String remedy;

  Form(String reason, String remedy) {
    this.reason = reason;
    this.remedy = remedy;
  }

  static Form of(Contents contents) {
    if (contents instanceof Contents.Window) {
      return STREAM;
    }
    return contents instanceof Rows
        ? ROWS
        : contents instanceof Contents.Cells ? CELLS : PREDICTION_ONLY;
  }

  /** Refuses an action unless this is one of the forms that allow it. */
  void require(String action, Form... allowed) {
    if (!Arrays.asList(allowed).contains(this)) {
      throw new DataException("this model cannot " + action + ": " + reason + "; " + remedy);
    }
  }
}
