package org.mondrianforest.cli;

import java.nio.file.Path;
import org.mondrianforest.io.ModelFiles;
import org.mondrianforest.model.Model;
import picocli.CommandLine.Option;

/** The option that limits the threads. */
final class ThreadOption {
  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads to use, which change no result. Default: every core.")
  private int threads = Runtime.getRuntime().availableProcessors();

  int count() {
    return threads;
  }

  Model open(Path model) {
    return ModelFiles.read(model, threads);
  }
}
