package org.mondrianforest.bench;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Maps;
import com.google.common.io.ByteStreams;
import com.google.common.io.CountingOutputStream;
import com.google.common.math.Quantiles;
import com.google.common.math.Stats;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import org.mondrianforest.bench.measure.Meter;
import org.mondrianforest.io.disk.AtomicFile;

/** One contender's rounds on one table, with some number of threads. */
final class BenchmarkRun {
  static final int SINGLE_ROWS = 1000;
  private static final int PREDICTIONS = 3;

  /** Enough that the default holds rows out, as it does in the timed rounds. */
  private static final int WARM_UP_ROWS = 4000;

  /** What is measured. Less is better in each. */
  enum Measure {
    FIT("Fit", "s"),
    BATCH("Batch", "ms"),
    SINGLE("One row", "µs"),
    HEAP("Heap", "MB"),
    FILE("File", "MB"),
    ERROR("Error", "rate or RMSE");

    final String title;
    final String unit;

    Measure(String title, String unit) {
      this.title = title;
      this.unit = unit;
    }

    boolean isTime() {
      return compareTo(SINGLE) <= 0;
    }
  }

  /** A contender, and its number of threads. */
  record Entry(Contender contender, int threads) {}

  private final Contender.Fit fit;
  private final double[] truth;
  private final boolean classes;
  private final ListMultimap<Measure, Double> rounds = ArrayListMultimap.create();

  private BenchmarkRun(Entry entry, Dataset data) {
    Dataset train = data.train(0);
    Dataset test = data.test(0);
    fit = entry.contender().prepare(train, test, entry.threads());
    truth = test.answers(train.labels());
    classes = data.classes();
  }

  /**
   * Warms each entry up on part of a table, and then runs them in turn, round after round, so that
   * background noise affects them equally. One whose fits have taken {@code timeLimit} seconds
   * skips the remaining rounds.
   */
  static Map<Entry, BenchmarkRun> compare(
      List<Entry> entries, Dataset data, int rounds, double timeLimit) {
    Dataset part = data.head(WARM_UP_ROWS);
    entries.forEach(entry -> new BenchmarkRun(entry, part).run());
    Map<Entry, BenchmarkRun> runs = Maps.toMap(entries, entry -> new BenchmarkRun(entry, data));
    for (int round = 0; round < rounds; round++) {
      for (BenchmarkRun run : runs.values()) {
        if (run.rounds.get(Measure.FIT).stream().mapToDouble(seconds -> seconds).sum()
            < timeLimit) {
          run.run();
        }
      }
    }
    return runs;
  }

  private void run() {
    List<Contender.Fitted> fitted = new ArrayList<>();
    double heap =
        Meter.retainedBytes(
            () -> rounds.put(Measure.FIT, Meter.seconds(() -> fitted.add(fit.run()))));
    Contender.Fitted model = fitted.get(0);
    if (model.equals(Contender.Fitted.NOTHING)) {
      EnumSet.complementOf(EnumSet.of(Measure.FIT))
          .forEach(measure -> rounds.put(measure, Double.NaN));
      return;
    }
    double[] answers = model.batch().get();
    Runnable batch = () -> checkState(model.batch().get().length == truth.length);
    rounds.put(Measure.BATCH, 1e3 * Meter.medianSeconds(PREDICTIONS, batch));
    int singles = Math.min(SINGLE_ROWS, truth.length);
    Runnable singly = () -> predictSingly(model, singles, answers);
    rounds.put(Measure.SINGLE, 1e6 / singles * Meter.medianSeconds(PREDICTIONS, singly));
    if (!rounds.containsKey(Measure.ERROR)) {
      rounds.put(Measure.ERROR, errorOf(answers));
      rounds.put(Measure.HEAP, model.release().isPresent() ? Double.NaN : heap / 1e6);
      rounds.put(Measure.FILE, bytesOf(model.file()) / 1e6);
    }
    model.release().ifPresent(Runnable::run);
  }

  private static void predictSingly(Contender.Fitted model, int rows, double[] batch) {
    for (int row = 0; row < rows; row++) {
      checkState(
          Math.abs(model.single().applyAsDouble(row) - batch[row]) <= 1e-5 * Math.abs(batch[row]),
          "a row alone is predicted differently");
    }
  }

  private static long bytesOf(AtomicFile.Content file) {
    try (CountingOutputStream out = new CountingOutputStream(ByteStreams.nullOutputStream())) {
      file.writeTo(out);
      return out.getCount();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private double errorOf(double[] answers) {
    return Baseline.Errors.error(
        classes, Stats.meanOf(Baseline.Errors.losses(classes, answers, truth)));
  }

  double median(Measure measure) {
    return Quantiles.median().compute(rounds.get(measure));
  }

  /** Returns a round's figure, or the last one if there were fewer rounds. */
  double in(int round, Measure measure) {
    List<Double> figures = rounds.get(measure);
    return figures.get(Math.min(round, figures.size() - 1));
  }
}
