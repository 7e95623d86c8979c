package org.mondrianforest.bench.measure;

import com.google.common.math.Quantiles;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;

/** Measures time and memory. */
public final class Meter {
  private Meter() {}

  /** Returns the seconds that some work takes, from a collected heap. */
  public static double seconds(Runnable work) {
    return medianSeconds(1, work);
  }

  /** Returns the median seconds of several runs of some work, after one collection of the heap. */
  public static double medianSeconds(int runs, Runnable work) {
    System.gc();
    return Quantiles.median()
        .compute(DoubleStream.generate(() -> elapsed(work)).limit(runs).toArray());
  }

  private static double elapsed(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e9;
  }

  /** Returns how much the live heap grows by holding something. */
  public static double retainedBytes(Supplier<?> maker) {
    long before = liveBytes();
    Object held = maker.get();
    try {
      return (double) (liveBytes() - before);
    } finally {
      Reference.reachabilityFence(held);
    }
  }

  private static long liveBytes() {
    System.gc();
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}
