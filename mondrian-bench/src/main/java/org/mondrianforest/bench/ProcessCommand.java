package org.mondrianforest.bench;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.ObjectArrays;
import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import com.google.common.math.Quantiles;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.bench.measure.Markdown;
import org.mondrianforest.bench.measure.Processes;
import org.mondrianforest.io.Tables;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times whole processes, from start to exit. */
@Command(
    name = "process",
    description =
        "Time 'mondrian train' as a whole process, beside Python's peers and another checkout.")
final class ProcessCommand implements Callable<Integer> {
  private static final int UPDATE_ROWS = 20;

  @Option(names = "--launcher", description = "Default: ./mondrian.")
  private String launcher = "./mondrian";

  @Option(names = "--python", description = "One that has pandas and the peers. Default: python3.")
  private String python = "python3";

  @Option(
      names = "--peers",
      split = ",",
      description = "Of xgboost, lightgbm, catboost and scikit-learn. Default: the first three.")
  private List<String> peers = List.of("xgboost", "lightgbm", "catboost");

  @Option(
      names = "--table",
      description = "A CSV file with the target last, in place of Friedman's first problem.")
  private @Nullable Path table;

  @Option(names = "--beside", description = "The launcher of another checkout.")
  private @Nullable String beside;

  @Option(names = "--option", description = "An option of train, such as --group=shop.")
  private String[] options = {};

  @Option(
      names = "--ready",
      description = "Time updating and opening the model, in place of --fast and the peers.")
  private boolean ready;

  @Option(names = "--rows", description = "Default: 300000.")
  private int rows = 300_000;

  @Option(names = "--rounds", description = "Default: 3.")
  private int rounds = 3;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("friedman");
    try {
      Path file = table == null ? folder.resolve("friedman.csv") : table;
      if (table == null) {
        Tables.write(Friedman.draw(rows, 1).table(), file);
      }
      Map<String, List<String>> commands =
          ready ? gettingReady(file, folder) : training(file, folder);
      ListMultimap<String, Double> seconds = LinkedListMultimap.create();
      ListMultimap<String, Double> megabytes = LinkedListMultimap.create();
      Stream.of(launcher, beside)
          .filter(Objects::nonNull)
          .forEach(each -> Processes.run(List.of(each, "--version")));
      for (int round = 0; round < rounds; round++) {
        for (Map.Entry<String, List<String>> command : commands.entrySet()) {
          Processes.Usage usage = Processes.measure(command.getValue());
          seconds.put(command.getKey(), usage.seconds());
          megabytes.put(command.getKey(), usage.megabytes());
        }
      }
      double ours = Quantiles.median().compute(seconds.get(seconds.keySet().iterator().next()));
      Markdown.header(
          "Process", "Seconds", "Least", "Most", "Times the first", "Peak MB", "Model, MB");
      for (String name : seconds.keySet()) {
        List<Double> times = seconds.get(name);
        double median = Quantiles.median().compute(times);
        List<String> command = new ArrayList<>(requireNonNull(commands.get(name)));
        command.add("--sizes");
        String sizes = name.startsWith("ready") ? Processes.run(command) : "";
        Markdown.row(
            name,
            median,
            Collections.min(times),
            Collections.max(times),
            median / ours,
            Quantiles.median().compute(megabytes.get(name)),
            sizes);
      }
    } finally {
      MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
    }
    return 0;
  }

  private Map<String, List<String>> training(Path file, Path folder) {
    Map<String, List<String>> commands = new LinkedHashMap<>();
    Path model = folder.resolve("model");
    String target = Dataset.read(file, Map.of()).target().name();
    commands.put("train", train(launcher, file, target, model, options));
    commands.put(
        "train --fast",
        train(launcher, file, target, model, ObjectArrays.concat(options, "--fast")));
    if (beside != null) {
      commands.put("train, the other", train(beside, file, target, model, options));
    }
    peers.forEach(peer -> commands.put(peer, new Python(python).command("train.py", peer, file)));
    return commands;
  }

  private Map<String, List<String>> gettingReady(Path file, Path folder) {
    Dataset data = Dataset.read(file, Map.of());
    String target = data.target().name();
    String rows = folder.resolve("rows.csv").toString();
    Tables.write(data.head(UPDATE_ROWS).table(), Path.of(rows));
    Map<String, List<String>> commands = new LinkedHashMap<>();
    for (String program : beside == null ? List.of(launcher) : List.of(launcher, beside)) {
      String other = program.equals(launcher) ? "" : ", the other";
      Path model = folder.resolve("model" + other);
      commands.put("train" + other, train(program, file, target, model, options));
      commands.put("ready" + other, ready(program, model.toString()));
      commands.put(
          "update" + other, List.of(program, "update", "" + model, rows, "--model", model + "+"));
      commands.put("ready after that" + other, ready(program, model + "+"));
    }
    String exported = folder.resolve("exported").toString();
    commands.put(
        "export", List.of(launcher, "export", "" + folder.resolve("model"), "--output", exported));
    commands.put("ready, exported", ready(launcher, exported));
    return commands;
  }

  /** The checkout's own jar comes first, so that only {@link Ready} is taken from this one. */
  private static List<String> ready(String program, String model) {
    String jar = Path.of(program).resolveSibling("mondrian-cli/target/mondrian.jar").toString();
    return List.of(
        "java",
        "-cp",
        jar + File.pathSeparator + System.getProperty("java.class.path"),
        Ready.class.getName(),
        model);
  }

  private static List<String> train(
      String program, Path file, String target, Path model, String... options) {
    return Stream.concat(
            Stream.of(
                program, "train", file.toString(), "--target", target, "--model", model.toString()),
            Stream.of(options))
        .toList();
  }
}
