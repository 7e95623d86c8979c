package org.mondrianforest.spark;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.io.disk.Failures;
import org.mondrianforest.io.disk.ModelStreams;
import org.mondrianforest.model.Model;
import org.mondrianforest.values.JavaRows;

/** A model as the bytes of its file, for sending between JVMs. Each opens it once. */
final class SerializedModel implements Serializable {
  private static final long serialVersionUID = 1;

  private final byte[] bytes;
  private transient @Nullable Model opened;
  private transient volatile @Nullable JavaRows rows;

  SerializedModel(byte[] bytes) {
    this.bytes = bytes;
  }

  static SerializedModel of(Model model) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      ModelStreams.writeAsItStands(model, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new SerializedModel(out.toByteArray());
  }

  /**
   * Returns a fresh copy of the model. It works on one thread, as Spark runs a task on each core.
   */
  Model open() {
    try {
      return ModelStreams.read(new ByteArrayInputStream(bytes), 1);
    } catch (IOException e) {
      throw Failures.reading("the model", e);
    }
  }

  /** Returns the reader of rows that every task of this JVM shares. */
  JavaRows rows() {
    JavaRows known = rows;
    return known != null ? known : prepareRows();
  }

  private synchronized JavaRows prepareRows() {
    JavaRows known = rows == null ? JavaRows.of(shared().runtime()) : rows;
    rows = known;
    return known;
  }

  synchronized Model shared() {
    opened = opened == null ? open() : opened;
    return opened;
  }
}
