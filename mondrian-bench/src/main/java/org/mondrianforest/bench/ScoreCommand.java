package org.mondrianforest.bench;

import com.google.common.collect.ImmutableMap;
import com.google.common.math.Stats;
import com.google.common.math.StatsAccumulator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.mondrianforest.bench.measure.Markdown;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.model.Method;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.MondrianClassifier;
import org.mondrianforest.model.Predictions;
import org.mondrianforest.model.Trainer;
import org.mondrianforest.score.ClassificationScore;
import org.mondrianforest.score.Coverage;
import org.mondrianforest.score.RegressionScore;
import org.mondrianforest.score.Score;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Scores a method on a folder of tables, beside the stored errors of its peers. */
@Command(
    name = "score",
    description = {
      "Score a method on a folder of tables, beside the baselines.csv next to the folder.",
      "Each score is a ratio to CatBoost's: of the error rate, of the Brier score, or of the RMSE."
    })
@SuppressWarnings("NullAway.Init")
final class ScoreCommand implements Callable<Integer> {

  @Parameters(paramLabel = "FOLDER", description = "Shuffled CSV files, with the target last.")
  private Path folder;

  @Option(names = "--method", description = "auto, plain or star. Default: auto.")
  private Method method = Method.AUTO;

  @Option(names = "--fast", description = "Score the fast setting.")
  private boolean fast;

  @Option(names = "--best", description = "Score the best setting.")
  private boolean best;

  @Option(names = "--seed", description = "Default: 0.")
  private long seed;

  @Option(
      names = "--reported",
      description =
          "Also show the error that training reports, and how many standard errors it is off.")
  private boolean reported;

  @Option(
      names = "--intervals",
      description = "Also show the coverage and the mean width of 90%% intervals or label sets.")
  private boolean intervals;

  /** The scores of each table, for this method and then for each peer. */
  private final Map<String, List<Baseline.Scores>> scores = new LinkedHashMap<>();

  @Override
  public Integer call() throws IOException {
    Map<String, Baseline> baselines = Baseline.beside(folder);
    Markdown.header(
        "Table",
        "Error",
        "Brier",
        "Score",
        "Release's score",
        "Reported error",
        "Its z",
        "90% covers",
        "Width");
    for (Path file : Dataset.filesIn(folder)) {
      Dataset data = Dataset.read(file, baselines);
      Baseline unknown = new Baseline(data.classes(), Dataset.FOLDS, ImmutableMap.of());
      print(data, baselines.getOrDefault(data.name(), unknown));
    }
    Markdown.header("CatBoost = 1", "Error", "Brier", "RMSE", "Median", "Tables won");
    scores.forEach((name, tables) -> Markdown.row(Baseline.Scores.summary(name, tables).toArray()));
    return 0;
  }

  private void print(Dataset data, Baseline baseline) {
    StatsAccumulator losses = new StatsAccumulator();
    StatsAccumulator claims = new StatsAccumulator();
    List<Coverage> coverages = new ArrayList<>();
    double briers = 0;
    long claimRows = 0;
    for (int fold = 0; fold < baseline.folds(); fold++) {
      Trainer<?> trainer =
          data.trainer().method(method).fast(fast).best(best).seed(seed).validate(reported);
      Model model = trainer.fit(data.train(fold).table(), data.target().name());
      Dataset test = data.test(fold);
      losses.addAll(losses(model, test));
      if (model instanceof MondrianClassifier classifier) {
        briers += classifier.evaluate(test.table()).brier() * test.table().rows();
      }
      if (intervals) {
        coverages.addAll(model.examine(test.table(), 0.9).coverages());
      }
      if (model.validation().isPresent()) {
        Score claim = model.validation().get().score();
        claims.add(
            claim instanceof RegressionScore numbers
                ? numbers.rmse() * numbers.rmse()
                : 1 - ((ClassificationScore) claim).accuracy());
        claimRows = claim.rows();
      }
    }
    double error = Baseline.Errors.error(data.classes(), losses.mean());
    Baseline.Errors ours =
        new Baseline.Errors(error, data.classes() ? briers / losses.count() : Double.NaN);
    keep("Mondrian", baseline.score(ours));
    baseline.peers().forEach((peer, errors) -> keep(peer, baseline.score(errors)));
    double spread =
        losses.sampleStandardDeviation() * Math.sqrt(1.0 / losses.count() + 1.0 / claimRows);
    Markdown.row(
        data.name(),
        ours.error(),
        ours.brier(),
        Baseline.Scores.spell(baseline.score(ours).deciding()),
        Baseline.Scores.spell(baseline.score(baseline.errorsOf("release")).deciding()),
        claimRows > 0 ? Baseline.Errors.error(data.classes(), claims.mean()) : "",
        claimRows > 0
            ? String.format(Locale.ROOT, "%.1f", (claims.mean() - losses.mean()) / spread)
            : "",
        intervals ? Stats.of(coverages.stream().mapToDouble(Coverage::share)).mean() : "",
        intervals ? Stats.of(coverages.stream().mapToDouble(Coverage::width)).mean() : "");
  }

  private void keep(String name, Baseline.Scores table) {
    scores.computeIfAbsent(name, absent -> new ArrayList<>()).add(table);
  }

  /** Returns each row's squared error, which for classes is 0 or 1. */
  private static double[] losses(Model model, Dataset test) {
    Column predicted = Predictions.of(model).on(test.table()).column("prediction");
    Column actual = test.target();
    return IntStream.range(0, actual.size())
        .mapToDouble(
            row ->
                predicted instanceof NumberColumn numbers
                    ? Math.pow(numbers.get(row) - ((NumberColumn) actual).get(row), 2)
                    : predicted.text(row).equals(actual.text(row)) ? 0 : 1)
        .toArray();
  }
}
