package org.mondrianforest.bench.theory;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.mondrianforest.bench.measure.Markdown;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs the paper's experiments. */
@Command(
    name = "theory",
    description = "Measure the paper's rates and STAR. Prints the tables, and writes the plots.")
public final class TheoryCommand implements Callable<Integer> {
  @Option(
      names = "--output",
      paramLabel = "FOLDER",
      description = "Where the plots go. Default: target/theory.")
  private Path output = Path.of("target", "theory");

  @Option(names = "--star-only", description = "Skip the rates.")
  private boolean starOnly;

  @Override
  public Integer call() throws IOException {
    if (!starOnly) {
      Files.createDirectories(output);
      Markdown.header(
          "Experiment", "Curve", "Slope", "The paper's", "At the smallest size", "At the largest");
      for (Supplier<Figure> experiment : Rates.all()) {
        Figure figure = experiment.get();
        Files.writeString(output.resolve(figure.file() + ".svg"), figure.toSvg());
        figure.curves().forEach(curve -> print(figure, curve));
      }
    }
    Adaptivity.print();
    return 0;
  }

  private static void print(Figure figure, Curve curve) {
    int last = curve.sizes().length - 1;
    boolean rate = !Double.isNaN(curve.theory());
    Markdown.row(
        figure.title(),
        curve.name(),
        rate ? Markdown.withError(curve.slope(), curve.slopeError()) : "",
        rate ? curve.theory() : "",
        Markdown.withError(curve.means()[0], curve.errors()[0]),
        Markdown.withError(curve.means()[last], curve.errors()[last]));
  }
}
