package org.mondrianforest.bench;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.IntToDoubleFunction;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The time, and with {@code -prof gc} the allocation, of predicting one row. Each call takes the
 * next of a thousand.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 2)
@Measurement(iterations = 3, time = 1)
@SuppressWarnings("NullAway.Init")
public class RowBenchmark {
  /** Default; or the name of a peer, such as Xgboost. */
  @Param("Default")
  public String forest;

  /** A CSV file with the target last; or none, for 10,000 rows of Friedman's first problem. */
  @Param("")
  public String table;

  private IntToDoubleFunction single;
  private int rows;
  private int next;

  /** Trains the forest on one thread. */
  @Setup
  public void train() {
    Dataset data =
        table.isEmpty() ? Friedman.draw(10_000, 1) : Dataset.read(Path.of(table), Map.of());
    Contender contender =
        forest.equals("Default")
            ? OurForest.DEFAULT
            : Peers.load(forest + "Forest", Contender.class);
    single = contender.prepare(data.train(0), data.test(0), 1).run().single();
    rows = Math.min(BenchmarkRun.SINGLE_ROWS, data.test(0).table().rows());
  }

  /** Predicts a row. */
  @Benchmark
  public double predict() {
    next = (next + 1) % rows;
    return single.applyAsDouble(next);
  }
}
