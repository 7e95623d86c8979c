package org.mondrianforest.bench;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableSet;
import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mondrianforest.bench.BenchmarkRun.Entry;
import org.mondrianforest.bench.BenchmarkRun.Measure;
import org.mondrianforest.bench.measure.Markdown;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Times our forests beside the peers'. */
@Command(
    name = "speed",
    description = "Time our forests beside Smile, Tribuo and XGBoost4J, on one thread and on all.")
@SuppressWarnings("NullAway.Init")
final class SpeedCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FOLDER", description = "CSV files, with the target last.")
  private Path folder;

  @Option(
      names = "--min-rows",
      description = "Skip tables with no more rows than this. Default: 6000.")
  private int minRows = 6000;

  @Option(names = "--rows", description = "Use only this many rows of each table. Default: all.")
  private int rows = Integer.MAX_VALUE;

  @Option(names = "--rounds", description = "Timed rounds after the warm-up. Default: 5.")
  private int rounds = 5;

  @Option(
      names = "--patience",
      description = "Repeat no fit that has had this many seconds on a table. Default: 30.")
  private double patience = 30;

  @Option(
      names = "--peers",
      split = ",",
      description =
          "Of Smile, SmileDefault, Tribuo and Xgboost. The first is the yardstick."
              + " Default: Smile,Xgboost.")
  private List<String> peers = List.of("Smile", "Xgboost");

  @Override
  public Integer call() throws IOException {
    List<Entry> entries = entries();
    List<Map<Entry, BenchmarkRun>> byTable = new ArrayList<>();
    Markdown.header(
        titles(measure -> measure.title + ", " + measure.unit, "Table", "Forest", "Threads"));
    for (Path file : Dataset.filesIn(folder)) {
      Dataset data = Dataset.read(file, Baseline.beside(folder));
      if (data.table().rows() > minRows) {
        Map<Entry, BenchmarkRun> runs =
            BenchmarkRun.compare(entries, data.head(rows), rounds, patience);
        byTable.add(runs);
        runs.forEach((entry, run) -> printRow(entry, run::median, data.name()));
      }
    }
    Markdown.header(
        titles(
            measure -> measure.title + (measure.isTime() ? ", times as fast" : ", share"),
            "Beside " + entries.get(0).contender().title() + " on one thread",
            "Threads"));
    for (Entry entry : entries) {
      printRow(entry, measure -> summary(byTable, entries.get(0), entry, measure));
    }
    return 0;
  }

  private List<Entry> entries() {
    List<Contender> contenders = new ArrayList<>();
    peers.forEach(peer -> contenders.add(Peers.load(peer + "Forest", Contender.class)));
    Collections.addAll(contenders, OurForest.DEFAULT, OurForest.FAST, OurForest.REGROWN);
    Collections.addAll(contenders, new TreesAlone(), OurForest.PLAIN);
    List<Entry> entries = new ArrayList<>();
    for (int threads : ImmutableSet.of(1, Runtime.getRuntime().availableProcessors())) {
      for (Contender contender : contenders) {
        if (threads == 1 || contender.isThreaded()) {
          entries.add(new Entry(contender, threads));
        }
      }
    }
    return entries;
  }

  private static void printRow(Entry entry, Function<Measure, Object> byMeasure, String... first) {
    List<Object> cells = new ArrayList<>(List.of(first));
    Collections.addAll(cells, entry.contender().title(), entry.threads());
    Stream.of(Measure.values()).map(byMeasure).forEach(cells::add);
    Markdown.row(cells.toArray());
  }

  private static String[] titles(Function<Measure, String> byMeasure, String... first) {
    return Stream.concat(Stream.of(first), Stream.of(Measure.values()).map(byMeasure))
        .toArray(String[]::new);
  }

  /**
   * Gives a speed as a multiple of the reference's, with its range over the rounds; and a size or
   * an error as a share of it.
   */
  private String summary(
      List<Map<Entry, BenchmarkRun>> byTable, Entry reference, Entry entry, Measure measure) {
    double share = ratio(byTable, entry, reference, run -> run.median(measure));
    if (!measure.isTime() || entry.equals(reference) || Double.isNaN(share)) {
      return Markdown.cell(share);
    }
    double[] byRound =
        IntStream.range(0, rounds)
            .mapToDouble(round -> ratio(byTable, reference, entry, run -> run.in(round, measure)))
            .toArray();
    String range = Markdown.cell(Doubles.min(byRound)) + "–" + Markdown.cell(Doubles.max(byRound));
    return Markdown.cell(1 / share) + " (" + range + ")";
  }

  private static double ratio(
      List<Map<Entry, BenchmarkRun>> byTable,
      Entry above,
      Entry below,
      ToDoubleFunction<BenchmarkRun> figure) {
    List<Double> ratios = new ArrayList<>();
    for (Map<Entry, BenchmarkRun> runs : byTable) {
      double numerator = figure.applyAsDouble(requireNonNull(runs.get(above)));
      ratios.add(numerator / figure.applyAsDouble(requireNonNull(runs.get(below))));
    }
    return Markdown.geometricMean(ratios);
  }
}
