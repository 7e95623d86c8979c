package org.mondrianforest.io.disk;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.mondrianforest.io.format.ModelFormat;
import org.mondrianforest.model.Model;
import org.mondrianforest.state.ModelState;
import org.mondrianforest.store.ModelStore;

/** Keeps a model in a file, which always holds the old model or the new one, whole. */
public record FileModelStore(Path path) implements ModelStore {
  @Override
  public void save(Model model) {
    // Measuring the intervals may take as long as training. A process that is stopped meanwhile
    // must leave no temporary file.
    AtomicFile.check(path);
    ModelState state = model.runtime().toSave();
    AtomicFile.write(path, out -> new ModelFormat().write(state, out));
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
