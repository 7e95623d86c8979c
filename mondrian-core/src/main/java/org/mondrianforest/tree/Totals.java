package org.mondrianforest.tree;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.stream.IntStream;

/** For each of a number of entries, a weight and the weighted sums of a vector of targets. */
public final class Totals {
  private final int outputs;
  private final int width;
  private double[] values;

  /** Creates entries that are all zero. */
  public Totals(int entries, int outputs) {
    this.outputs = outputs;
    this.width = outputs + 1;
    this.values = new double[Math.multiplyExact(entries, width)];
  }

  /** Returns the length of the target vectors. */
  public int outputs() {
    return outputs;
  }

  /** Returns the number of entries. */
  public int size() {
    return values.length / width;
  }

  /** Returns each entry's weight and sums, one entry after another. The array is shared. */
  public double[] values() {
    return values;
  }

  /** Takes over an array as {@link #values} gives it, after checking that it could be totals. */
  public static Totals adopt(double[] values, int outputs) {
    Totals totals = new Totals(0, outputs);
    totals.values = values;
    checkArgument(
        values.length % totals.width == 0 && Arrays.stream(values).allMatch(Double::isFinite),
        "a total is not finite");
    checkArgument(
        IntStream.range(0, totals.size()).allMatch(entry -> totals.weight(entry) >= 0),
        "a weight is negative");
    return totals;
  }

  /** Adds another's entry to an entry, output j going to {@code columns[j]}; or nowhere, for -1. */
  public void add(int entry, Totals other, int otherEntry, int[] columns) {
    values[entry * width] += other.weight(otherEntry);
    for (int output = 0; output < columns.length; output++) {
      if (columns[output] >= 0) {
        values[entry * width + 1 + columns[output]] += other.sum(otherEntry, output);
      }
    }
  }

  /** Returns an entry's weight. */
  public double weight(int entry) {
    return values[entry * width];
  }

  /** Returns an entry's weighted sum of one output. */
  public double sum(int entry, int output) {
    return values[entry * width + 1 + output];
  }

  /** Adds a row to an entry. */
  public void addRow(int entry, double weight, double[] target) {
    int at = entry * width;
    values[at] += weight;
    for (int output = 0; output < outputs; output++) {
      values[at + 1 + output] += weight * target[output];
    }
  }

  public void add(int entry, Totals other, int otherEntry) {
    int at = entry * width;
    int from = otherEntry * width;
    if (width == 2) { // One output is the usual case, and a loop of two costs more than its body.
      values[at] += other.values[from];
      values[at + 1] += other.values[from + 1];
      return;
    }
    for (int i = 0; i < width; i++) {
      values[at + i] += other.values[from + i];
    }
  }

  void setToSum(int entry, int one, int other) {
    int at = entry * width;
    values[at] = values[one * width] + values[other * width];
    values[at + 1] = values[one * width + 1] + values[other * width + 1];
    for (int i = 2; i < width; i++) {
      values[at + i] = values[one * width + i] + values[other * width + i];
    }
  }

  public void clear(int entry) {
    Arrays.fill(values, entry * width, (entry + 1) * width, 0);
  }

  public void resize(int entries) {
    values = Arrays.copyOf(values, Math.multiplyExact(entries, width));
  }
}
