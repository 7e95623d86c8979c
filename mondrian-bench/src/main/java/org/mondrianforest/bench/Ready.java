package org.mondrianforest.bench;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Locale;
import org.mondrianforest.bench.measure.Meter;
import org.mondrianforest.io.ModelFiles;

/**
 * Opens a model and gets its predictor, as a service does when it starts. With a second argument it
 * then prints the sizes.
 */
public final class Ready {
  private Ready() {}

  public static void main(String[] args) {
    Path file = Path.of(args[0]);
    if (args.length == 1) {
      requireNonNull(ModelFiles.read(file).predictor());
    } else {
      double heap = Meter.retainedBytes(() -> ModelFiles.read(file).predictor());
      System.out.printf(
          Locale.ROOT, "%.1f of heap, %.1f of file", heap / 1e6, file.toFile().length() / 1e6);
    }
  }
}
