package org.mondrianforest.cli;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test seeded tables, and a file for the model that it trains on them. */
abstract class TrainingFixture {
  @TempDir Path folder;
  Generated data;
  Path model;

  @BeforeEach
  final void start() {
    data = new Generated(folder);
    model = folder.resolve("model");
  }

  /** Trains a small forest on the column y, and saves it as {@link #model}. */
  final Run train(Path table, Object... more) {
    return Run.of(
        Stream.concat(
                Stream.of("train", table, "--target", "y", "--trees", 20, "--model", model),
                Stream.of(more))
            .toArray());
  }
}
