package org.mondrianforest.bench;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.math.Quantiles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.zip.GZIPOutputStream;
import org.mondrianforest.bench.measure.Markdown;
import org.mondrianforest.bench.measure.Meter;
import org.mondrianforest.io.ModelFiles;
import org.mondrianforest.model.Model;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Measures the size of default model files, and times their loading. */
@Command(
    name = "files",
    description =
        "Compare each default model's file with its gzipped table, and its loading with growing its"
            + " trees.")
@SuppressWarnings("NullAway.Init")
final class FilesCommand implements Callable<Integer> {
  private static final int ROUNDS = 5;

  @Parameters(paramLabel = "FOLDER", description = "CSV files, with the target last.")
  private Path folder;

  @Override
  public Integer call() throws IOException {
    Markdown.header(
        "Table",
        "Gzipped, kB",
        "Model, kB",
        "Times the table",
        "Growing, ms",
        "Loading, ms",
        "Times growing",
        "Heap, MB",
        "Without rows, MB");
    Path saved = Files.createTempFile("model", ".mondrian");
    try {
      for (Path file : Dataset.filesIn(folder)) {
        measure(file, saved);
      }
    } finally {
      Files.delete(saved);
    }
    return 0;
  }

  private void measure(Path file, Path saved) throws IOException {
    Dataset data = Dataset.read(file, Baseline.beside(folder));
    Model model = data.trainer().threads(1).fit(data.table(), data.target().name());
    ModelFiles.write(model, saved);
    double[] growing = new double[ROUNDS];
    double[] loading = new double[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      growing[round] =
          Meter.seconds(() -> checkState(Model.of(model.state(), 1).cells() == model.cells()));
      loading[round] =
          Meter.seconds(() -> checkState(ModelFiles.read(saved, 1).cells() == model.cells()));
    }
    double table = gzippedBytes(file) / 1e3;
    double size = Files.size(saved) / 1e3;
    double grown = 1e3 * Quantiles.median().compute(growing);
    double loaded = 1e3 * Quantiles.median().compute(loading);
    double heap = Meter.retainedBytes(() -> grown(ModelFiles.read(saved, 1))) / 1e6;
    ModelFiles.write(model.withoutRows(), saved);
    Markdown.row(
        data.name(),
        table,
        size,
        size / table,
        grown,
        loaded,
        loaded / grown,
        heap,
        Files.size(saved) / 1e6);
  }

  private static Model grown(Model model) {
    checkState(model.cells() > 0, "counting the cells grows the trees");
    return model;
  }

  private static long gzippedBytes(Path file) throws IOException {
    if (file.toString().endsWith(".gz")) {
      return Files.size(file);
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      Files.copy(file, out);
    }
    return bytes.size();
  }
}
