package org.mondrianforest.bench;

import com.google.common.base.Joiner;
import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import com.google.common.math.Quantiles;
import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mondrianforest.bench.measure.Markdown;
import org.mondrianforest.bench.measure.Processes;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times whole processes on generated tables of many columns. */
@Command(
    name = "wide",
    description = "Time train and explain on sparse and on wide tables, beside LightGBM.")
final class WideCommand implements Callable<Integer> {
  private static final int ROWS = 2000;
  private static final int SET = 40;
  private static final int ROUNDS = 5;

  @Option(names = "--python", description = "One that has lightgbm. Default: python3.")
  private String python = "python3";

  @Option(names = "--jar", description = "Default: mondrian-cli/target/mondrian.jar.")
  private String jar = "mondrian-cli/target/mondrian.jar";

  private final Random random = new Random(0);

  @Override
  public Integer call() throws IOException {
    Path folder = Files.createTempDirectory("mondrian-wide");
    try {
      Markdown.header("Table", "Train, s", "LightGBM's", "Explain two rows, s");
      for (int columns : new int[] {500, 5000}) {
        measure("Sparse, " + columns + " columns", sparse(columns), folder.resolve("rows.svm"));
      }
      for (int columns : new int[] {200, 2000}) {
        measure("Dense, " + columns + " columns", dense(columns), folder.resolve("rows.csv"));
      }
    } finally {
      MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
    }
    return 0;
  }

  private void measure(String title, List<String> lines, Path file) throws IOException {
    boolean sparse = file.toString().endsWith(".svm");
    Path model = file.resolveSibling("model");
    Path two =
        Files.write(
            file.resolveSibling("two-" + file.getFileName()), lines.subList(0, sparse ? 2 : 3));
    Files.write(file, lines);
    List<List<String>> commands =
        List.of(
            ours("train", file, "--target", "label", "--fast", "--model", model),
            new Python(python).command("wide.py", file),
            ours("explain", model, two));
    double[][] seconds = new double[commands.size()][ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      for (int i = 0; i < commands.size(); i++) {
        long start = System.nanoTime();
        Processes.run(commands.get(i));
        seconds[i][round] = (System.nanoTime() - start) / 1e9;
      }
    }
    Markdown.row(
        title,
        Quantiles.median().compute(seconds[0]),
        Quantiles.median().compute(seconds[1]),
        Quantiles.median().compute(seconds[2]));
  }

  private List<String> ours(Object... arguments) {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    return Stream.concat(
            Stream.of(java, "-Xmx512m", "-jar", jar), Arrays.stream(arguments).map(String::valueOf))
        .toList();
  }

  /** Column j is set about as often as 1 / j, as words are, and the first 30 decide the class. */
  private List<String> sparse(int columns) {
    List<String> lines = new ArrayList<>();
    while (lines.size() < ROWS) {
      Map<Integer, Double> values = new TreeMap<>();
      while (values.size() < SET) {
        values.put(
            (int) Math.pow(columns + 1, random.nextDouble()), random.nextInt(1, 1000) / 1000.0);
      }
      double score =
          IntStream.rangeClosed(1, 30)
              .mapToDouble(j -> (j % 2 - 0.5) * values.getOrDefault(j, 0.0))
              .sum();
      lines.add((score > 0 ? "1 " : "0 ") + Joiner.on(' ').withKeyValueSeparator(':').join(values));
    }
    return lines;
  }

  /** Three normal columns decide the class. */
  private List<String> dense(int columns) {
    List<String> lines =
        new ArrayList<>(
            List.of(
                IntStream.rangeClosed(1, columns)
                    .mapToObj(j -> "x" + j)
                    .collect(Collectors.joining(",", "label,", ""))));
    while (lines.size() <= ROWS) {
      double[] x =
          DoubleStream.generate(() -> Math.rint(1000 * random.nextGaussian()) / 1000)
              .limit(columns)
              .toArray();
      lines.add((2 * x[0] - x[1] + x[2] > 0 ? "1," : "0,") + Doubles.join(",", x));
    }
    return lines;
  }
}
