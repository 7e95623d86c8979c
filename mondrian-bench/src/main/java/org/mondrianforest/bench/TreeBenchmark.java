package org.mondrianforest.bench;

import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.random.RandomSource;
import org.mondrianforest.regression.MondrianForest;
import org.mondrianforest.regression.Regressor;
import org.mondrianforest.space.PlacedRows;
import org.mondrianforest.space.PlainSpace;
import org.mondrianforest.tree.NodeTotals;
import org.mondrianforest.tree.Points;
import org.mondrianforest.tree.incremental.IncrementalForest;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Nanoseconds a row and tree to build, insert and predict, on Friedman's first problem. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(TreeBenchmark.ROWS * TreeBenchmark.TREES)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class TreeBenchmark {
  static final int ROWS = 20_000;
  static final int TREES = 10;

  private final Dataset data = Friedman.draw(ROWS, 1);
  private final Table queries = Friedman.draw(ROWS, 2).features();
  private final Targets targets = Targets.of(data.answers(data.labels()));
  private final PlacedRows placed =
      new PlacedRows(
          PlainSpace.scaled(data.features()),
          RandomSource.seeded(0),
          Double.POSITIVE_INFINITY,
          false,
          data.features(),
          targets);
  private final Regressor forest =
      MondrianForest.builder()
          .lifetime(Double.POSITIVE_INFINITY)
          .threads(1)
          .trees(TREES)
          .fit(data.features(), targets);

  /** Grows trees in batch, with the totals of their nodes. */
  @Benchmark
  public List<NodeTotals> build() {
    return IntStream.range(0, TREES).mapToObj(placed::grow).toList();
  }

  /** Grows the same trees one row at a time. */
  @Benchmark
  public IncrementalForest<Integer> insert() {
    IncrementalForest<Integer> store =
        new IncrementalForest<>(
            placed.process(),
            0,
            TREES,
            Points.of(new int[placed.process().lattice().axes()][0], 0),
            Map.of());
    store.setTargets(1, row -> new double[] {targets.get(row, 0)});
    for (int row = 0; row < ROWS; row++) {
      store.put(placed.points().get(placed.points().ofRow(row)), row, 1);
    }
    return store;
  }

  /** Predicts new rows in batch. */
  @Benchmark
  public double[] predict() {
    return forest.predict(queries);
  }
}
