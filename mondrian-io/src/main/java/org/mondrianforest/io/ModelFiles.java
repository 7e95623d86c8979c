package org.mondrianforest.io;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.mondrianforest.io.disk.AtomicFile;
import org.mondrianforest.io.disk.FileModelStore;
import org.mondrianforest.io.export.OnnxFormat;
import org.mondrianforest.io.model.SavedModels;
import org.mondrianforest.model.Model;

/**
 * Saves and opens models. <b>A model file contains the training rows</b>, from which the trees grow
 * again when the model is first used. {@link SavedModels} does the same in an artifact that has no
 * table parser.
 */
public final class ModelFiles {
  private ModelFiles() {}

  /**
   * Saves a model. Whatever happens, the path holds its old content or the new, whole.
   *
   * @throws org.mondrianforest.DataException if the file cannot be written
   * @throws IllegalArgumentException if the model was drawn from the user's own random source
   */
  public static void write(Model model, Path path) {
    SavedModels.write(model, path);
  }

  /**
   * Saves the {@link Model#export compiled model}, which only predicts and is the quickest to open.
   * A name that ends in .onnx gets an ONNX graph instead, where {@code mondrian-onnx} is present.
   *
   * @throws org.mondrianforest.DataException if the file cannot be written, the model has no rows,
   *     or it has something that ONNX cannot hold, such as text
   */
  public static void export(Model model, Path path) {
    if (FileModelStore.namesOnnx(path)) {
      OnnxFormat onnx = OnnxFormat.load();
      AtomicFile.write(path, out -> onnx.write(model, out));
    } else {
      write(model.export(), path);
    }
  }

  /** Changes a saved model so that no other change is lost, as {@link SavedModels#edit} does. */
  @CanIgnoreReturnValue
  public static Model edit(Path path, UnaryOperator<Model> change) {
    return SavedModels.edit(path, change);
  }

  /** Writes a model to a stream, which is left open. */
  public static void write(Model model, OutputStream out) throws IOException {
    SavedModels.write(model, out);
  }

  /**
   * Opens a model that works on every core.
   *
   * @throws org.mondrianforest.DataException if the file cannot be read, is damaged, or is from a
   *     newer release
   */
  public static Model read(Path path) {
    return SavedModels.read(path);
  }

  /** Opens a model that works on at most this many threads. */
  public static Model read(Path path, int threads) {
    return SavedModels.read(path, threads);
  }

  /** Reads a model from the rest of a stream, which is left open. */
  public static Model read(InputStream in) throws IOException {
    return SavedModels.read(in);
  }
}
