package org.mondrianforest.bench;

/** A forest to be timed. Turning the rows into its own kind of table is not part of the time. */
interface Contender {
  /** Converts the rows, and returns the work of fitting them. */
  Fit prepare(Dataset train, Dataset test, int threads);

  /** Fits a model. */
  @FunctionalInterface
  interface Fit {
    Fitted run();
  }

  /** A fitted model. */
  @FunctionalInterface
  interface Fitted {
    /** Predicts the test rows: each one's number, or its place among the training classes. */
    double[] predict();
  }

  /** Returns a peer, whose class is compiled only in the peers profile. */
  static <T> T peer(String name, Class<T> kind) {
    try {
      return Class.forName(Contender.class.getPackageName() + "." + name)
          .asSubclass(kind)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("the peers are not in this jar; build it with -Ppeers", e);
    }
  }
}
