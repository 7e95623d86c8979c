package org.mondrianforest.io.disk;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Ascii;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.mondrianforest.model.Model;
import org.mondrianforest.store.ModelStore;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a model in a file, which always holds the old model or the new one, whole. */
public record FileModelStore(Path path) implements ModelStore {

  private static final Logger log = LoggerFactory.getLogger(FileModelStore.class);

  /** Tells whether a file's name asks for ONNX. */
  public static boolean namesOnnx(Path path) {
    return Ascii.toLowerCase(path.toString()).endsWith(".onnx");
  }

  @Override
  public void save(Model model) {
    save(() -> model);
  }

  /**
   * Saves the model that a task gives, and returns it. No other save to this file comes between the
   * start of the task and its end, so the task may read the file and change what it finds.
   */
  @CanIgnoreReturnValue
  public Model save(Supplier<? extends Model> task) {
    if (namesOnnx(path)) {
      log.warn("{} is saved as a model file, whatever its name says; only an export is ONNX", path);
    }
    AtomicReference<Model> saved = new AtomicReference<>();
    AtomicFile.write(
        path,
        out -> {
          Model model = task.get();
          saved.set(model);
          ModelStreams.write(model, out);
        });
    return requireNonNull(saved.get());
  }

  @Override
  public Model load(int threads) {
    try (InputStream in = Files.newInputStream(path)) {
      return ModelStreams.read(in, threads);
    } catch (IOException e) {
      throw Failures.reading(path.toString(), e);
    }
  }
}
