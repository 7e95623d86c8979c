package org.mondrianforest.io.model;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.mondrianforest.io.disk.FileModelStore;
import org.mondrianforest.io.disk.ModelStreams;
import org.mondrianforest.model.Model;

/**
 * Saves and opens models, with no table parser. <b>A model file contains the training rows</b>,
 * from which the trees grow again when the model is first used.
 */
public final class SavedModels {
  private SavedModels() {}

  /**
   * Saves a model. If it has not been scored since its rows last changed, the errors for its
   * intervals are measured first, so that no reader has to. Whatever happens, the path holds its
   * old content or the new, whole.
   *
   * @throws org.mondrianforest.DataException if the file cannot be written
   * @throws IllegalArgumentException if the model was drawn from the user's own random source
   */
  public static void write(Model model, Path path) {
    new FileModelStore(path).save(model);
  }

  /**
   * Opens a model, changes it, and saves the result in its place. Any other thread or process that
   * edits or writes the file meanwhile waits, so no change is lost. A {@link #read} followed by a
   * {@link #write} has no such protection.
   *
   * <pre>{@code
   * SavedModels.edit(path, model -> model.update(thisWeek));
   * }</pre>
   *
   * @return the model that was saved
   * @throws org.mondrianforest.DataException if the file cannot be read or written, in which case
   *     it is unchanged
   */
  @CanIgnoreReturnValue
  public static Model edit(Path path, UnaryOperator<Model> change) {
    return new FileModelStore(path).save(() -> change.apply(read(path)));
  }

  /** Writes a model to a stream, which is left open. */
  public static void write(Model model, OutputStream out) throws IOException {
    ModelStreams.write(model, out);
  }

  /**
   * Opens a model that works on every core.
   *
   * @throws org.mondrianforest.DataException if the file cannot be read, is damaged, or is from a
   *     newer release
   */
  public static Model read(Path path) {
    return read(path, Runtime.getRuntime().availableProcessors());
  }

  /** Opens a model that works on at most this many threads. */
  public static Model read(Path path, int threads) {
    return new FileModelStore(path).load(threads);
  }

  /** Reads a model from the rest of a stream, which is left open. */
  public static Model read(InputStream in) throws IOException {
    return ModelStreams.read(in, Runtime.getRuntime().availableProcessors());
  }
}
