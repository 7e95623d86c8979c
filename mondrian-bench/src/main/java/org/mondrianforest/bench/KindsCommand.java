package org.mondrianforest.bench;

import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.mondrianforest.bench.measure.Markdown;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.model.ColumnSummary;
import org.mondrianforest.model.MondrianRegressor;
import org.mondrianforest.model.Trainer;
import org.mondrianforest.score.ClassificationScore;
import org.mondrianforest.score.RegressionScore;
import org.mondrianforest.score.Score;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Measures text, series, constraints and an exposure, each beside a peer that is made for it. */
@Command(
    name = "kinds",
    description = "Score text, forecasts, monotone answers and an exposure, beside their peers.")
@SuppressWarnings("NullAway.Init")
final class KindsCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FOLDER", description = "It has the folders special, series and tables.")
  private Path folder;

  @Option(
      names = "--python",
      description = "One that has pandas, lightgbm and catboost. Default: python3.")
  private String python = "python3";

  @Override
  public Integer call() throws IOException {
    Markdown.header("Text", "RMSE", "CatBoost's", "Seconds to fit", "CatBoost's");
    text("text_wine_reviews");
    text("text_salaries");
    Markdown.header("Series", "Error, %", "Repeating the last year", "Ratio");
    List<Double> ratios = new ArrayList<>();
    for (Path file : Dataset.filesIn(folder.resolve("series"))) {
      ratios.add(forecast(Dataset.read(file, Map.of())));
    }
    Markdown.row("Geometric mean", "", "", Markdown.geometricMean(ratios));
    Markdown.header("Constraints", "Measure", "Ours", "The peer's");
    monotone("california", "medianIncome,totalRooms", "population");
    monotone("heloc", "ExternalRiskEstimate,PercentTradesNeverDelq", "NetFractionRevolvingBurden");
    exposure("claims_datacar", "exposure");
    return 0;
  }

  private Path file(String kind, String name) {
    return folder.resolve(kind).resolve(name + ".csv.gz");
  }

  private double[] peer(Object... arguments) {
    return new Python(python).numbers("kinds.py", arguments);
  }

  private void text(String name) {
    Dataset data = Dataset.read(file("special", name), Map.of());
    long start = System.nanoTime();
    MondrianRegressor model =
        MondrianRegressor.builder().fit(data.train(0).table(), data.target().name());
    double seconds = (System.nanoTime() - start) / 1e9;
    // The peer reads the words of the most important column of text.
    String text =
        model.columns().stream()
            .filter(
                column -> model.state().roles().rules().columns().text().contains(column.name()))
            .max(Comparator.comparingDouble(ColumnSummary::importance))
            .orElseThrow()
            .name();
    double[] peer = peer("text", file("special", name), text);
    Markdown.row(name, model.evaluate(data.test(0).table()).rmse(), peer[0], seconds, peer[1]);
  }

  /** Forecasts the last tenth of a series whose dates come first, and returns the ratio. */
  private static double forecast(Dataset data) {
    Table table = data.table();
    int known = table.rows() - (int) Math.round(table.rows() / 10.0);
    NumberColumn dates = (NumberColumn) table.columns().get(0);
    NumberColumn actual = (NumberColumn) data.target();
    int year =
        (int)
            Math.round(
                365.25
                    * 86_400
                    * (table.rows() - 1)
                    / (dates.get(table.rows() - 1) - dates.get(0)));
    double[] answers =
        MondrianRegressor.builder()
            .time(dates.name())
            .fit(table.slice(0, known), actual.name())
            .predict(table.slice(known, table.rows()));
    double error = 0;
    double naive = 0;
    for (int i = 0; i < answers.length; i++) {
      error += 100 * Math.abs(answers[i] / actual.get(known + i) - 1) / answers.length;
      naive +=
          100
              * Math.abs(actual.get(known - year + i % year) / actual.get(known + i) - 1)
              / answers.length;
    }
    Markdown.row(data.name(), error, naive, error / naive);
    return error / naive;
  }

  private void monotone(String name, String increasing, String decreasing) {
    Dataset data = Dataset.read(file("tables", name), Map.of());
    Trainer<?> trainer =
        data.trainer()
            .increasing(Iterables.toArray(Splitter.on(',').split(increasing), String.class))
            .decreasing(decreasing);
    if (data.classes()) {
      trainer.positive(data.labels().labels().get(1));
    }
    Score score =
        trainer.fit(data.train(0).table(), data.target().name()).evaluate(data.test(0).table());
    double error =
        score instanceof RegressionScore numbers
            ? numbers.rmse()
            : 1 - ((ClassificationScore) score).accuracy();
    Markdown.row(
        name + ", monotone",
        data.classes() ? "Error rate" : "RMSE",
        error,
        peer("monotone", file("tables", name), increasing, decreasing)[0]);
  }

  private void exposure(String name, String column) {
    Dataset data = Dataset.read(file("special", name), Map.of());
    MondrianRegressor model =
        MondrianRegressor.builder()
            .exposure(column)
            .fit(data.train(0).table(), data.target().name());
    Markdown.row(
        name + ", exposure",
        "Poisson deviance",
        NumberColumn.brief(model.evaluate(data.test(0).table()).poissonDeviance()),
        NumberColumn.brief(peer("exposure", file("special", name), column)[0]));
  }
}
