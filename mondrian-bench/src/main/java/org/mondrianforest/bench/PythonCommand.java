package org.mondrianforest.bench;

import static java.util.Objects.requireNonNull;

import com.google.common.math.Quantiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.mondrianforest.bench.measure.Markdown;
import org.mondrianforest.data.Table;
import org.mondrianforest.io.Tables;
import org.mondrianforest.model.MondrianRegressor;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Measures what a fit costs from Python, beyond the library's own time. */
@Command(
    name = "python",
    description =
        "Time warm fits of Friedman's problem in the Python package and in the library, by turns.")
final class PythonCommand implements Callable<Integer> {
  private static final int COLD_FITS = 2;
  private static final int FITS = 5;

  @Option(names = "--python", description = "One that has our package. Default: python3.")
  private String python = "python3";

  @Option(names = "--rows", description = "Default: 100000.")
  private int rows = 100_000;

  @Option(names = "--rounds", description = "Default: 5.")
  private int rounds = 5;

  @Override
  public Integer call() throws IOException {
    Table table = Friedman.draw(rows, 0).table();
    Path file = Files.createTempFile("friedman", ".csv");
    Tables.write(table, file);
    Markdown.header("Round", "Library, seconds", "Python, seconds", "Times as long");
    List<Double> ratios = new ArrayList<>();
    for (int round = 1; round <= rounds; round++) {
      double library =
          warm(IntStream.range(0, FITS).mapToDouble(fit -> secondsToFit(table)).toArray());
      double wrapped = warm(new Python(python).numbers("fit.py", file, FITS));
      ratios.add(wrapped / library);
      Markdown.row(round, library, wrapped, wrapped / library);
    }
    Markdown.row("Geometric mean", "", "", Markdown.geometricMean(ratios));
    Files.delete(file);
    return 0;
  }

  private static double secondsToFit(Table table) {
    long start = System.nanoTime();
    requireNonNull(MondrianRegressor.builder().fit(table, "y"));
    return (System.nanoTime() - start) / 1e9;
  }

  private static double warm(double[] seconds) {
    return Quantiles.median().compute(Arrays.copyOfRange(seconds, COLD_FITS, seconds.length));
  }
}
