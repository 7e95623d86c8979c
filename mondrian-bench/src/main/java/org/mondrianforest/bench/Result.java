package org.mondrianforest.bench;

import com.google.common.math.Quantiles;
import com.google.common.math.StatsAccumulator;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.mondrianforest.bench.measure.Meter;

/**
 * One model's results on one table.
 *
 * @param fit the seconds that the first fold took to fit
 * @param batch the seconds that its test rows took to predict
 * @param errors pooled over the folds
 */
record Result(double fit, double batch, Baseline.Errors errors) {
  private static final int PREDICTIONS = 3;

  /** Tests a contender on the first folds of a table. */
  @CanIgnoreReturnValue
  static Result of(Contender contender, Dataset data, int folds, int threads) {
    StatsAccumulator losses = new StatsAccumulator();
    StatsAccumulator briers = new StatsAccumulator();
    double[] fit = new double[folds];
    double[] batch = new double[folds];
    for (int fold = 0; fold < folds; fold++) {
      Contender.Fit work = contender.prepare(data.train(fold), data.test(fold), threads);
      List<Contender.Fitted> fitted = new ArrayList<>();
      fit[fold] = Meter.seconds(() -> fitted.add(work.run()));
      Contender.Fitted model = fitted.get(0);
      List<double[]> answers = new ArrayList<>();
      batch[fold] = Meter.medianSeconds(PREDICTIONS, () -> answers.add(model.batch().get()));
      double[] truth = data.test(fold).answers(data.train(fold).labels());
      losses.addAll(Baseline.Errors.losses(data.classes(), answers.get(0), truth));
      if (data.classes()) {
        model.probabilities().ifPresent(rows -> briers.addAll(briers(rows.get(), truth)));
      }
      model.release().ifPresent(Runnable::run);
    }
    double error = Baseline.Errors.error(data.classes(), losses.mean());
    double brier = briers.count() > 0 ? briers.mean() : Double.NaN;
    return new Result(fit[0], batch[0], new Baseline.Errors(error, brier));
  }

  private static double[] briers(double[][] probabilities, double[] labels) {
    double[] briers = new double[labels.length];
    for (int row = 0; row < labels.length; row++) {
      // A class that training did not see has no probability.
      briers[row] = labels[row] < 0 ? 1 : 0;
      for (int label = 0; label < probabilities[row].length; label++) {
        briers[row] +=
            Math.pow(probabilities[row][label] - (label == (int) labels[row] ? 1 : 0), 2);
      }
    }
    return briers;
  }

  /** Does the same for a peer that only Python can train. */
  static Result of(Python python, String peer, Path file, Baseline baseline, int threads) {
    String task = baseline.classes() ? "classification" : "regression";
    double[] figures = python.numbers("peer.py", peer, file, task, baseline.folds(), threads);
    return new Result(figures[0], figures[1], new Baseline.Errors(figures[2], figures[3]));
  }

  /** Returns the median times of some repeats, with the errors of the first. */
  static Result median(List<Result> repeats) {
    return new Result(
        Quantiles.median().compute(repeats.stream().mapToDouble(Result::fit).toArray()),
        Quantiles.median().compute(repeats.stream().mapToDouble(Result::batch).toArray()),
        repeats.get(0).errors());
  }
}
