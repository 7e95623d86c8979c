package org.mondrianforest.bench;

import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.mondrianforest.io.disk.AtomicFile;

/**
 * A forest to be timed. Turning the rows into its own kind of table is not part of the time, unless
 * that table cannot be used twice.
 */
interface Contender {
  /** How many trees a peer grows. Our default chooses its own number. */
  int TREES = 100;

  String title();

  /** Tells whether it can use more than one thread. */
  default boolean isThreaded() {
    return true;
  }

  /** Converts the rows, and returns the work of fitting them. */
  Fit prepare(Dataset train, Dataset test, int threads);

  /** Fits a model. */
  @FunctionalInterface
  interface Fit {
    Fitted run();
  }

  /**
   * A fitted model. An answer is a number, or an index into the training classes.
   *
   * @param batch predicts all the test rows
   * @param single predicts one test row
   * @param file saves the model in its own format
   * @param release frees what the garbage collector cannot, if the model is off the heap
   * @param probabilities for classes, gives each test row's probability of each, if the model can
   */
  record Fitted(
      Supplier<double[]> batch,
      IntToDoubleFunction single,
      AtomicFile.Content file,
      Optional<Runnable> release,
      Optional<Supplier<double[][]>> probabilities) {
    /** Stands for work that gives no model. */
    static final Fitted NOTHING = new Fitted(() -> new double[0], row -> Double.NaN, out -> {});

    Fitted(Supplier<double[]> batch, IntToDoubleFunction single, AtomicFile.Content file) {
      this(batch, single, file, Optional.empty(), Optional.empty());
    }

    Fitted with(Supplier<double[][]> ofClasses) {
      return new Fitted(batch, single, file, release, Optional.of(ofClasses));
    }
  }
}
