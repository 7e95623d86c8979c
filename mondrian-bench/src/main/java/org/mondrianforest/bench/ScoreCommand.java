package org.mondrianforest.bench;

import com.google.common.math.Stats;
import com.google.common.math.StatsAccumulator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mondrianforest.bench.measure.Markdown;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.model.Method;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.MondrianClassifier;
import org.mondrianforest.model.Predictions;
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
      "A table's score is our RMSE over random forest's, or (our error + 0.005) / (its error +"
          + " 0.005)."
    })
@SuppressWarnings("NullAway.Init")
final class ScoreCommand implements Callable<Integer> {
  private static final double SLACK = 0.005;

  @Parameters(paramLabel = "FOLDER", description = "Shuffled CSV files, with the target last.")
  private Path folder;

  @Option(names = "--method", description = "auto, plain or star. Default: auto.")
  private Method method = Method.AUTO;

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

  /** Our score, extra trees' and boosting's, for each table of a task. */
  private final Map<String, List<double[]>> scores = new TreeMap<>();

  @Override
  public Integer call() throws IOException {
    Map<String, Baseline> baselines = Baseline.beside(folder);
    Markdown.header(
        "Table",
        "Error",
        "Random forest's",
        "Score",
        "Extra trees",
        "Boosting",
        "Log loss",
        "Reported error",
        "Its z",
        "90% covers",
        "Width");
    for (Path file : Dataset.filesIn(folder)) {
      Dataset data = Dataset.read(file, baselines);
      print(
          data,
          baselines.getOrDefault(
              data.name(),
              new Baseline(data.classes(), Dataset.FOLDS, Double.NaN, Double.NaN, Double.NaN)));
    }
    scores.forEach(
        (task, rows) ->
            Markdown.row(
                "**" + task + "**",
                "",
                "",
                mean(rows, 0),
                mean(rows, 1),
                mean(rows, 2),
                "",
                "",
                "",
                "",
                ""));
    return 0;
  }

  private static double mean(List<double[]> rows, int column) {
    return Markdown.geometricMean(
        rows.stream().map(row -> row[column]).filter(Double::isFinite).toList());
  }

  private void print(Dataset data, Baseline baseline) {
    StatsAccumulator losses = new StatsAccumulator();
    StatsAccumulator logLosses = new StatsAccumulator();
    StatsAccumulator claims = new StatsAccumulator();
    List<Coverage> coverages = new ArrayList<>();
    long claimRows = 0;
    for (int fold = 0; fold < baseline.folds(); fold++) {
      Model model =
          data.trainer()
              .method(method)
              .seed(seed)
              .validate(reported)
              .fit(data.train(fold).table(), data.target().name());
      Dataset test = data.test(fold);
      losses.addAll(losses(model, test));
      if (model instanceof MondrianClassifier classifier) {
        logLosses.add(classifier.evaluate(test.table()).logLoss());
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
    DoubleUnaryOperator error = loss -> data.classes() ? loss : Math.sqrt(loss);
    double slack = data.classes() ? SLACK : 0;
    double[] ratios =
        DoubleStream.of(
                error.applyAsDouble(losses.mean()), baseline.extraTrees(), baseline.boosting())
            .map(value -> (value + slack) / (baseline.randomForest() + slack))
            .toArray();
    scores
        .computeIfAbsent(data.classes() ? "Classes" : "Regression", task -> new ArrayList<>())
        .add(ratios);
    double spread =
        losses.sampleStandardDeviation() * Math.sqrt(1.0 / losses.count() + 1.0 / claimRows);
    Markdown.row(
        data.name(),
        error.applyAsDouble(losses.mean()),
        baseline.randomForest(),
        ratios[0],
        ratios[1],
        ratios[2],
        data.classes() ? logLosses.mean() : "",
        claimRows > 0 ? error.applyAsDouble(claims.mean()) : "",
        claimRows > 0
            ? String.format(Locale.ROOT, "%.1f", (claims.mean() - losses.mean()) / spread)
            : "",
        intervals ? Stats.of(coverages.stream().mapToDouble(Coverage::share)).mean() : "",
        intervals ? Stats.of(coverages.stream().mapToDouble(Coverage::width)).mean() : "");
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
