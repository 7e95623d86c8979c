package org.mondrianforest.io.disk;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.mondrianforest.model.Model;
import org.mondrianforest.store.ModelStore;

/** Keeps a model in a file, which always holds the old model or the new one, whole. */
public record FileModelStore(Path path) implements ModelStore {
  @Override
  public void save(Model model) {
    AtomicFile.write(path, out -> ModelStreams.write(model, out));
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
