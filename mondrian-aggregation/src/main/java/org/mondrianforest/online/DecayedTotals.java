package org.mondrianforest.online;

import java.util.Arrays;

/**
 * For each of a number of entries, a weight and sums at each speed of {@link Decay}. An entry is
 * faded only when it changes, so it also keeps the time that it is faded to.
 */
final class DecayedTotals {
  /** The weight, and then the sums. */
  private final int width;

  /** The time, and then a row of that width for each speed. */
  private final int stride;

  private double[] values;

  DecayedTotals(int entries, int outputs) {
    width = outputs + 1;
    stride = 1 + Decay.SPEEDS * width;
    values = new double[Math.multiplyExact(entries, stride)];
  }

  void reserve(int entries) {
    if (values.length < entries * stride) {
      values = Arrays.copyOf(values, Math.multiplyExact(entries, stride));
    }
  }

  /** Adds a row, given as its weight and weighted sums, at a time no earlier than the entry's. */
  void add(int entry, double[] row, int time) {
    int at = entry * stride;
    int age = time - (int) values[at];
    values[at++] = time;
    for (int speed = 0; speed < Decay.SPEEDS; speed++, at += width) {
      double factor = Decay.factor(age, speed);
      values[at] = factor * values[at] + row[0];
      values[at + 1] = factor * values[at + 1] + row[1];
      for (int i = 2; i < width; i++) {
        values[at + i] = factor * values[at + i] + row[i];
      }
    }
  }

  /** Sets an entry to the sum of two others. */
  void join(int entry, DecayedTotals left, int leftEntry, DecayedTotals right, int rightEntry) {
    int at = entry * stride;
    int from = leftEntry * stride;
    int other = rightEntry * stride;
    int leftTime = (int) left.values[from];
    int rightTime = (int) right.values[other];
    int time = Math.max(leftTime, rightTime);
    values[at] = time;
    for (int speed = 0; speed < Decay.SPEEDS; speed++) {
      double leftFactor = Decay.factor(time - leftTime, speed);
      double rightFactor = Decay.factor(time - rightTime, speed);
      for (int i = 1 + speed * width; i < 1 + (speed + 1) * width; i++) {
        values[at + i] = leftFactor * left.values[from + i] + rightFactor * right.values[other + i];
      }
    }
  }

  /** Copies an entry, as its time and then its totals at each speed, into an array. */
  void copy(int entry, double[] into, int at) {
    System.arraycopy(values, entry * stride, into, at, stride);
  }
}
