package org.mondrianforest.io.disk;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.mondrianforest.io.format.ModelFormat;
import org.mondrianforest.model.Model;

/** Writes and reads the bytes of model files, and leaves each stream open. */
public final class ModelStreams {
  private ModelStreams() {}

  /**
   * Writes a model with all that a reader needs, which it first works out if the rows have changed.
   */
  public static void write(Model model, OutputStream out) throws IOException {
    new ModelFormat().write(model.runtime().toSave(), out);
  }

  /** Writes a model as it stands, such as a shard that is only on its way to be merged. */
  public static void writeAsItStands(Model model, OutputStream out) throws IOException {
    new ModelFormat().write(model.state(), out);
  }

  /** Reads a model that works on at most so many threads. */
  public static Model read(InputStream in, int threads) throws IOException {
    return Model.of(new ModelFormat().read(in), threads);
  }
}
