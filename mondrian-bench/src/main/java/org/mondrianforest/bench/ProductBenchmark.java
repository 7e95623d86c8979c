package org.mondrianforest.bench;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.primitives.Floats;
import java.util.Random;
import org.mondrianforest.dense.Arithmetic;
import org.mondrianforest.dense.DoubleMatrix;
import org.mondrianforest.dense.FloatMatrix;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Times the products that the networks and the kernel spend their time in. */
@State(Scope.Thread)
@BenchmarkMode(Mode.Throughput)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
@SuppressWarnings("NullAway.Init")
public class ProductBenchmark {
  private static final int ROWS = 128;
  private static final int UNITS = 96;
  private static final int BAND = 64;
  private static final int CENTRES = 512;

  @Param({"plain", "vector"})
  public String loops;

  private Arithmetic arithmetic;
  private final FloatMatrix batch = floats(ROWS);
  private final FloatMatrix weights = floats(UNITS);
  private final FloatMatrix layer = floats(ROWS);
  private final DoubleMatrix band = doubles(BAND);
  private final DoubleMatrix kernels = doubles(CENTRES);
  private final DoubleMatrix system = doubles(BAND);

  private static FloatMatrix floats(int rows) {
    return FloatMatrix.of(
        Floats.toArray(new Random(rows).doubles(rows * (long) UNITS, -1, 1).boxed().toList()),
        0,
        rows,
        UNITS);
  }

  private static DoubleMatrix doubles(int rows) {
    return DoubleMatrix.of(
        new Random(rows).doubles(rows * (long) CENTRES, -1, 1).toArray(), rows, CENTRES);
  }

  @Setup
  public void choose() {
    checkState(!Arithmetic.FASTEST.equals(Arithmetic.PLAIN), "this Java has no vectors");
    arithmetic = loops.equals("plain") ? Arithmetic.PLAIN : Arithmetic.FASTEST;
  }

  @Benchmark
  public FloatMatrix ofFloats() {
    arithmetic.addProduct(batch, weights, layer);
    return layer;
  }

  @Benchmark
  public DoubleMatrix ofDoubles() {
    arithmetic.addProduct(band, kernels, system);
    return system;
  }
}
