package org.mondrianforest.dataset;

import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Deals out random batches of rows. No row comes again before nearly all the others have come. For
 * one thread.
 */
public final class Shuffler {
  private final int[] rows;
  private final SplittableRandom random;
  private int dealt;

  /** Deals the rows from 0 to {@code count - 1}. */
  public Shuffler(int count, long seed) {
    rows = IntStream.range(0, count).toArray();
    random = new SplittableRandom(seed);
  }

  /** Returns so many different rows. */
  public int[] next(int count) {
    dealt = dealt + count > rows.length ? 0 : dealt;
    int[] batch = new int[count];
    for (int i = 0; i < count; i++, dealt++) {
      int place = dealt + random.nextInt(rows.length - dealt);
      batch[i] = rows[place];
      rows[place] = rows[dealt];
      rows[dealt] = batch[i];
    }
    return batch;
  }
}
