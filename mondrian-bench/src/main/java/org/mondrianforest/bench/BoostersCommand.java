package org.mondrianforest.bench;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.ListMultimap;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.bench.measure.ErrorAgainstTime;
import org.mondrianforest.bench.measure.Markdown;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Sets the errors and the times of our three settings beside those of the boosters and the random
 * forests.
 */
@Command(
    name = "boosters",
    description =
        "Race the default, --fast and --best against XGBoost4J, LightGBM, CatBoost and two random"
            + " forests.")
@SuppressWarnings("NullAway.Init")
final class BoostersCommand implements Callable<Integer> {
  /** Only tables of more rows than this are timed. */
  private static final int MIN_ROWS = 6000;

  /** A fit is not repeated once it has had this many seconds on a table. */
  private static final double PATIENCE = 3;

  private static final String CATBOOST = "CatBoost";
  private static final ImmutableSet<String> IN_PYTHON =
      ImmutableSet.of("LightGBM", CATBOOST, "scikit-learn");

  @Parameters(
      paramLabel = "FOLDER",
      description = "Shuffled CSV files, with the target last, beside their baselines.csv.")
  private Path folder;

  @Option(names = "--python", description = "One that has pandas and the peers. Default: python3.")
  private String python = "python3";

  @Option(
      names = "--peers",
      split = ",",
      description = "Default: Xgboost,LightGBM,CatBoost,scikit-learn,Smile.")
  private List<String> peers = List.of("Xgboost", "LightGBM", CATBOOST, "scikit-learn", "Smile");

  @Option(names = "--rounds", description = "The most times to repeat a timed fit. Default: 3.")
  private int rounds = 3;

  @Option(names = "--chart", paramLabel = "FILE", description = "Draw error against time, as SVG.")
  private @Nullable Path chart;

  /**
   * A model that is raced, and its results so far. The contender is null where Python trains it.
   */
  private record Entry(
      String title,
      @Nullable Contender contender,
      int threads,
      List<Result> timed,
      List<Baseline.Scores> scores) {
    Entry(String title, @Nullable Contender contender, int threads) {
      this(title, contender, threads, new ArrayList<>(), new ArrayList<>());
    }

    double mean(Function<Result, Double> time) {
      return Markdown.geometricMean(timed.stream().map(time).toList());
    }
  }

  @Override
  public Integer call() throws IOException {
    Map<String, Baseline> baselines = Baseline.beside(folder);
    List<Entry> entries = entries();
    Markdown.header("Table", "Model", "Threads", "Fit, s", "Batch, ms", "Error", "Brier");
    for (Path file : Dataset.filesIn(folder)) {
      Dataset data = Dataset.read(file, baselines);
      Baseline baseline = baselines.get(data.name());
      checkArgument(baseline != null, "baselines.csv has no row for %s", data.name());
      race(entries, file, data, baseline);
    }
    Markdown.header(
        "Model",
        "Error",
        "Brier",
        "RMSE",
        "Median",
        "Tables won",
        "Threads",
        "Fit, s",
        "Batch, ms");
    for (Entry entry : entries) {
      List<Object> cells = new ArrayList<>(Baseline.Scores.summary(entry.title(), entry.scores()));
      if (entry.title().equals(CATBOOST)) {
        // It is the reference, against which it could win only by rounding.
        cells.set(cells.size() - 1, "");
      }
      Collections.addAll(
          cells, entry.threads(), entry.mean(Result::fit), 1e3 * entry.mean(Result::batch));
      Markdown.row(cells.toArray());
    }
    if (chart != null) {
      Stream<Entry> drawn = entries.stream().filter(entry -> entry.threads() == 1);
      Files.writeString(chart, ErrorAgainstTime.draw(drawn.map(BoostersCommand::point).toList()));
    }
    return 0;
  }

  private List<Entry> entries() {
    List<Entry> entries = new ArrayList<>();
    entries.add(new Entry("Mondrian", OurForest.DEFAULT, 1));
    entries.add(new Entry("Mondrian", OurForest.DEFAULT, 2));
    entries.add(new Entry("Mondrian --fast", OurForest.FAST, 1));
    entries.add(new Entry("Mondrian --best", OurForest.BEST, 1));
    for (String peer : peers) {
      Contender inJava =
          IN_PYTHON.contains(peer) ? null : Peers.load(peer + "Forest", Contender.class);
      entries.add(new Entry(inJava == null ? peer : inJava.title(), inJava, 1));
    }
    return entries;
  }

  /** The entries take turns, so that background noise affects them equally. */
  private void race(List<Entry> entries, Path file, Dataset data, Baseline baseline) {
    boolean timed = data.table().rows() > MIN_ROWS;
    ListMultimap<Integer, Result> repeats = ArrayListMultimap.create();
    for (int round = 0; round < (timed ? rounds : 1); round++) {
      for (int i = 0; i < entries.size(); i++) {
        if (!timed && entries.get(i).threads() > 1) {
          // The errors are those of the entry before it, which is the same model on one thread.
          repeats.putAll(i, List.copyOf(repeats.get(i - 1)));
        } else if (repeats.get(i).stream().mapToDouble(Result::fit).sum() < PATIENCE) {
          repeats.put(i, run(entries.get(i), file, data, baseline));
        }
      }
    }
    for (int i = 0; i < entries.size(); i++) {
      Entry entry = entries.get(i);
      Result result = Result.median(repeats.get(i));
      entry.scores().add(baseline.score(result.errors()));
      if (timed) {
        entry.timed().add(result);
      }
      Markdown.row(
          data.name(),
          entry.title(),
          entry.threads(),
          timed ? result.fit() : "",
          timed ? 1e3 * result.batch() : "",
          result.errors().error(),
          result.errors().brier());
    }
  }

  private Result run(Entry entry, Path file, Dataset data, Baseline baseline) {
    Contender contender = entry.contender();
    if (contender != null) {
      if (entry.scores().isEmpty()) {
        // The first table also warms Java up.
        Result.of(contender, data, 1, entry.threads());
      }
      return Result.of(contender, data, baseline.folds(), entry.threads());
    }
    // CatBoost's errors are the baselines' own, so it runs only where it is timed.
    if (entry.title().equals(CATBOOST) && data.table().rows() <= MIN_ROWS) {
      return new Result(Double.NaN, Double.NaN, baseline.errorsOf(Baseline.REFERENCE));
    }
    return Result.of(new Python(python), entry.title(), file, baseline, entry.threads());
  }

  private static ErrorAgainstTime.Point point(Entry entry) {
    double error =
        Baseline.Scores.mean(
            entry.scores(), table -> Double.isNaN(table.rmse()) ? table.error() : table.rmse());
    return new ErrorAgainstTime.Point(
        entry.title(), entry.contender() instanceof OurForest, entry.mean(Result::fit), error);
  }
}
