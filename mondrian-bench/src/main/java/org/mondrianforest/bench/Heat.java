package org.mondrianforest.bench;

import com.google.common.math.Quantiles;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mondrianforest.bench.measure.Meter;

/** One contender's runs on one table. The first only warms it up. */
final class Heat {
  private static final int PREDICTIONS = 3;

  private final Contender.Fit fit;
  private final double[] truth;
  private final boolean classes;
  private final List<Double> fitSeconds = new ArrayList<>();
  private final List<Double> predictSeconds = new ArrayList<>();
  private double error;

  private Heat(Contender contender, Dataset data, int threads) {
    Dataset train = data.train(0);
    Dataset test = data.test(0);
    fit = contender.prepare(train, test, threads);
    truth = test.answers(train.labels());
    classes = data.classes();
  }

  /** Runs contenders in turn, round after round, so that a noisy spell falls on them alike. */
  static List<Heat> race(List<Contender> contenders, Dataset data, int threads, int rounds) {
    List<Heat> heats =
        contenders.stream().map(contender -> new Heat(contender, data, threads)).toList();
    for (int round = 0; round <= rounds; round++) {
      for (Heat heat : heats) {
        heat.run(round > 0);
      }
    }
    return heats;
  }

  private void run(boolean counted) {
    List<Contender.Fitted> fitted = new ArrayList<>();
    double fitting = Meter.seconds(() -> fitted.add(fit.run()));
    List<double[]> answers = new ArrayList<>();
    for (int i = 0; i < PREDICTIONS; i++) {
      double predicting = Meter.seconds(() -> answers.add(fitted.get(0).predict()));
      if (counted) {
        predictSeconds.add(predicting);
      }
    }
    if (counted) {
      fitSeconds.add(fitting);
    }
    error = errorOf(answers.get(0));
  }

  private double errorOf(double[] answers) {
    DoubleStream gaps =
        IntStream.range(0, truth.length).mapToDouble(row -> answers[row] - truth[row]);
    double mean =
        gaps.map(gap -> classes ? Math.abs(Math.signum(gap)) : gap * gap).average().orElseThrow();
    return classes ? mean : Math.sqrt(mean);
  }

  double fitSeconds() {
    return Quantiles.median().compute(fitSeconds);
  }

  double predictSeconds() {
    return Quantiles.median().compute(predictSeconds);
  }

  /** Returns the error rate, or the RMSE. */
  double error() {
    return error;
  }
}
