package org.mondrianforest.bench;

import java.util.function.DoubleSupplier;

/**
 * A classifier of streams to be timed. Turning the rows into its own kind is not part of the time.
 */
interface StreamPeer {
  /**
   * Converts the rows, and returns the work of predicting and then learning each, which gives the
   * accuracy.
   */
  DoubleSupplier prepare(Dataset stream, int trees);
}
