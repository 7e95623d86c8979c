package org.mondrianforest.boosting;

/**
 * The bins of some rows on one axis, as bytes and as bit sets.
 *
 * <p>A bit set for each bin would take 16 bytes a row. So a bin is read as two digits in base 16,
 * each of which has its own sets, and the rows above a bin are found from three of them.
 */
public final class BinnedColumn {
  private static final int BASE = 16;

  public final byte[] bins;

  /** The number of bins on the axis. */
  public final int binCount;

  /** The {@link BinnedAxis#direction} of the axis. */
  public final int direction;

  /** Entry d has the rows whose first digit is at least d. */
  private final long[][] byFirstDigit;

  /** Entry d has the rows whose second digit is at least d. */
  private final long[][] bySecondDigit;

  public BinnedColumn(Bins edges, int direction, double[] values) {
    this.direction = direction;
    bins = edges.assign(values);
    binCount = edges.count();
    int words = BatchRouter.words(bins.length);
    byFirstDigit = new long[Bins.MAX / BASE + 1][words];
    bySecondDigit = new long[BASE + 1][words];
    // The bits lie where BatchRouter needs them: row 8·words·k + 8w + j is bit 8j + k of word w.
    for (int k = 0; k < Byte.SIZE; k++) {
      int first = Byte.SIZE * words * k;
      int count = Math.min(Byte.SIZE * words, bins.length - first);
      for (int i = 0; i < count; i++) {
        long bit = 1L << (Byte.SIZE * (i & 7) + k);
        byFirstDigit[bins[first + i] >> 4][i >> 3] |= bit;
        bySecondDigit[bins[first + i] & (BASE - 1)][i >> 3] |= bit;
      }
    }
    cumulate(byFirstDigit);
    cumulate(bySecondDigit);
  }

  private static void cumulate(long[][] sets) {
    for (int digit = sets.length - 2; digit >= 0; digit--) {
      long[] set = sets[digit];
      long[] higher = sets[digit + 1];
      for (int i = 0; i < set.length; i++) {
        set[i] |= higher[i];
      }
    }
  }

  /** Adds those of some rows that lie above a bin to a set. */
  void markAbove(int bin, long[] rows, long[] marked) {
    long[] higher = byFirstDigit[bin / BASE + 1];
    long[] asHigh = byFirstDigit[bin / BASE];
    long[] second = bySecondDigit[bin % BASE + 1];
    for (int i = 0; i < marked.length; i++) {
      marked[i] |= rows[i] & (higher[i] | (asHigh[i] & second[i]));
    }
  }
}
