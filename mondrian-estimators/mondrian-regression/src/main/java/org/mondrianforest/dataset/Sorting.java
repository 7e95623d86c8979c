package org.mondrianforest.dataset;

/**
 * Sorts by radix. On long arrays that is several times as fast as the JDK's sorts, and a short run
 * is spared compiling them.
 */
public final class Sorting {
  private static final int DIGIT_BITS = 11;
  private static final int DIGITS = 1 << DIGIT_BITS;

  /** Fewer keys than this are sorted by insertion. */
  private static final int FEW = 128;

  private Sorting() {}

  /** Returns the places of some keys, in increasing order of the keys. Equals keep their order. */
  public static int[] order(long[] keys) {
    return orderUsingUp(keys.clone());
  }

  /** Does the same in the order of {@link Double#compare}. */
  public static int[] order(double[] values) {
    long[] keys = new long[values.length];
    for (int i = 0; i < keys.length; i++) {
      long bits = Double.doubleToLongBits(values[i]);
      keys[i] = bits ^ (bits >> 63 >>> 1);
    }
    return orderUsingUp(keys);
  }

  /** Returns a sorted copy. */
  public static double[] sorted(double[] values) {
    return Vectors.select(values, 1, order(values));
  }

  private static int[] orderUsingUp(long[] given) {
    int[] order = Vectors.range(given.length);
    if (given.length < FEW) {
      insert(given, order);
      return order;
    }
    long differing = differingBits(given);
    long[] keys = given;
    long[] nextKeys = new long[keys.length];
    int[] nextOrder = new int[keys.length];
    for (int shift = 0; shift < Long.SIZE; shift += DIGIT_BITS) {
      if ((differing >>> shift & (DIGITS - 1)) != 0) {
        deal(keys, order, shift, starts(keys, shift), nextKeys, nextOrder);
        long[] spareKeys = keys;
        keys = nextKeys;
        nextKeys = spareKeys;
        int[] spareOrder = order;
        order = nextOrder;
        nextOrder = spareOrder;
      }
    }
    return order;
  }

  private static void insert(long[] keys, int[] order) {
    for (int i = 1; i < keys.length; i++) {
      int place = i;
      for (; place > 0 && keys[order[place - 1]] > keys[i]; place--) {
        order[place] = order[place - 1];
      }
      order[place] = i;
    }
  }

  private static long differingBits(long[] keys) {
    long differing = 0;
    for (long key : keys) {
      differing |= key ^ keys[0];
    }
    return differing;
  }

  /** The sign is flipped, so that negative keys come first. */
  private static int digit(long key, int shift) {
    return (int) ((key ^ Long.MIN_VALUE) >>> shift) & (DIGITS - 1);
  }

  /** Returns, for each digit, how many keys have a smaller one. */
  private static int[] starts(long[] keys, int shift) {
    int[] starts = new int[DIGITS + 1];
    for (long key : keys) {
      starts[digit(key, shift) + 1]++;
    }
    for (int digit = 1; digit < DIGITS; digit++) {
      starts[digit] += starts[digit - 1];
    }
    return starts;
  }

  private static void deal(
      long[] keys, int[] order, int shift, int[] places, long[] toKeys, int[] toOrder) {
    for (int i = 0; i < keys.length; i++) {
      int place = places[digit(keys[i], shift)]++;
      toKeys[place] = keys[i];
      toOrder[place] = order[i];
    }
  }
}
