package org.mondrianforest.bench;

import static com.google.common.base.Preconditions.checkState;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import com.google.common.io.Resources;
import com.google.common.math.Quantiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.mondrianforest.bench.measure.Markdown;
import org.mondrianforest.bench.measure.Meter;
import org.mondrianforest.io.Tables;
import org.mondrianforest.message.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times whole processes, from start to exit. */
@Command(
    name = "process",
    description =
        "Time 'mondrian train' beside scikit-learn, as whole processes on Friedman's first"
            + " problem.")
final class ProcessCommand implements Callable<Integer> {
  @Option(names = "--launcher", description = "Default: ./mondrian.")
  private String launcher = "./mondrian";

  @Option(
      names = "--python",
      description = "One that has pandas and scikit-learn. Default: python3.")
  private String python = "python3";

  @Option(names = "--rows", description = "Default: 300000.")
  private int rows = 300_000;

  @Option(names = "--rounds", description = "Default: 3.")
  private int rounds = 3;

  @Override
  public Integer call() throws IOException {
    Path folder = Files.createTempDirectory("friedman");
    try {
      Map<String, List<String>> commands = commands(folder);
      ListMultimap<String, Double> seconds = LinkedListMultimap.create();
      run(List.of(launcher, "--version"));
      for (int round = 0; round < rounds; round++) {
        commands.forEach((name, command) -> seconds.put(name, Meter.seconds(() -> run(command))));
      }
      double ours = Quantiles.median().compute(seconds.get(seconds.keySet().iterator().next()));
      Markdown.header("Process", "Seconds", "Least", "Most", "Times the first");
      for (String name : seconds.keySet()) {
        List<Double> times = seconds.get(name);
        double median = Quantiles.median().compute(times);
        Markdown.row(name, median, Collections.min(times), Collections.max(times), median / ours);
      }
    } finally {
      MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
    }
    return 0;
  }

  private Map<String, List<String>> commands(Path folder) throws IOException {
    Map<String, List<String>> commands = new LinkedHashMap<>();
    String model = folder.resolve("model").toString();
    for (int size : new int[] {rows, rows / 10, rows * 10}) {
      Path table = folder.resolve(size + ".csv");
      Tables.write(Friedman.draw(size, 1).table(), table);
      commands.put(
          "train, " + Words.count(size, "row"),
          List.of(launcher, "train", table.toString(), "--target", "y", "--model", model));
    }
    String script = Resources.toString(Resources.getResource(Bench.class, "train.py"), UTF_8);
    for (String peer : List.of("RandomForestRegressor", "ExtraTreesRegressor")) {
      commands.put(
          peer, List.of(python, "-c", script, peer, folder.resolve(rows + ".csv").toString()));
    }
    return commands;
  }

  private static void run(List<String> command) {
    try {
      Process process =
          new ProcessBuilder(command)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      checkState(process.onExit().join().exitValue() == 0, "%s failed", command.get(0));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
