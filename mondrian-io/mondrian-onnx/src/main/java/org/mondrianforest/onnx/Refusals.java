package org.mondrianforest.onnx;

import org.mondrianforest.DataException;
import org.mondrianforest.message.Message;
import org.mondrianforest.message.Setting;

/** The errors for what a graph cannot hold. */
final class Refusals {
  private Refusals() {}

  /** Takes a string or a {@link Message}. */
  static DataException of(Object reason) {
    return DataException.of("this model cannot be exported as ONNX: %s", reason);
  }

  static DataException tooLarge() {
    return of(
        Message.of(
            "it would take more than 2 GB, which is the most that an ONNX file holds; make it"
                + " smaller with %s or %s",
            Setting.TREES, Setting.FAST));
  }

  static DataException text(String column) {
    return of(
        Message.of(
            "it reads the words of column '%s', which ONNX's operators cannot do; train with %s or"
                + " %s for that column",
            column, Setting.IGNORE, Setting.CATEGORICAL));
  }

  static DataException needsRows(boolean stream) {
    return of(
        stream
            ? "a stream answers from its rows, and has no compiled form"
            : Message.of(
                "a strict forest of unbounded lifetime answers from its rows; give it a finite %s",
                Setting.LIFETIME));
  }

  static DataException byOwnFold() {
    return of(
        Message.of(
            "its training rows repeat so often that it chooses among its boosted trees by a hash of"
                + " each row, which ONNX's operators cannot work out; a model of %s has none",
            Setting.METHOD_PLAIN));
  }
}
