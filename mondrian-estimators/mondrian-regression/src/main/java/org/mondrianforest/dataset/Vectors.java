package org.mondrianforest.dataset;

import com.google.common.primitives.Doubles;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Arithmetic on arrays of estimates, which hold one row's outputs after another. */
public final class Vectors {
  private Vectors() {}

  /** Adds {@code values} to {@code sums}. */
  public static void add(double[] values, double[] sums) {
    add(values, 1, sums);
  }

  /** Adds a multiple of {@code values} to {@code sums}. */
  public static void add(double[] values, double factor, double[] sums) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += factor * values[i];
    }
  }

  /** Divides every value. */
  public static void divide(double[] values, double divisor) {
    for (int i = 0; i < values.length; i++) {
      values[i] /= divisor;
    }
  }

  /** Returns the vectors of the given rows, in the given order. */
  public static double[] select(double[] vectors, int outputs, int[] rows) {
    double[] chosen = new double[rows.length * outputs];
    for (int i = 0; i < rows.length; i++) {
      if (outputs == 1) {
        chosen[i] = vectors[rows[i]];
      } else {
        System.arraycopy(vectors, rows[i] * outputs, chosen, i * outputs, outputs);
      }
    }
    return chosen;
  }

  /** Returns the values at some places, in the given order. */
  public static int[] select(int[] values, int[] places) {
    int[] chosen = new int[places.length];
    for (int i = 0; i < places.length; i++) {
      chosen[i] = values[places[i]];
    }
    return chosen;
  }

  /** Undoes {@link #select}: writes the vectors of some rows to their places among those of all. */
  public static void scatter(double[] vectors, int outputs, int[] rows, double[] all) {
    for (int i = 0; i < rows.length; i++) {
      System.arraycopy(vectors, i * outputs, all, rows[i] * outputs, outputs);
    }
  }

  /** Returns one vector for each of so many rows. */
  public static double[] repeat(double[] vector, int rows) {
    double[] copies = new double[rows * vector.length];
    System.arraycopy(vector, 0, copies, 0, Math.min(vector.length, copies.length));
    for (int done = vector.length;
        done < copies.length;
        done += Math.min(done, copies.length - done)) {
      System.arraycopy(copies, 0, copies, done, Math.min(done, copies.length - done));
    }
    return copies;
  }

  /** Multiplies every value by a factor, and keeps it within the range of a double. */
  public static void rescale(double[] values, double factor) {
    for (int i = 0; i < values.length; i++) {
      values[i] = Doubles.constrainToRange(values[i] * factor, -Double.MAX_VALUE, Double.MAX_VALUE);
    }
  }

  /** Returns some indices in increasing order of their values. Equals keep their order. */
  public static int[] sortByValue(IntStream indices, double[] values) {
    int[] given = indices.toArray();
    return select(given, Sorting.order(select(values, 1, given)));
  }

  /** Returns the numbers from 0 to {@code count - 1}. */
  public static int[] range(int count) {
    int[] numbers = new int[count];
    for (int i = 0; i < count; i++) {
      numbers[i] = i;
    }
    return numbers;
  }

  /** Returns the sum of some arrays of one length, each multiplied by its weight. */
  public static double[] weightedSum(IntFunction<double[]> arrays, double[] weights, int length) {
    double[] sums = new double[length];
    for (int i = 0; i < weights.length; i++) {
      add(arrays.apply(i), weights[i], sums);
    }
    return sums;
  }

  /**
   * Solves a positive definite system in place, by Gaussian elimination. Each row ends in its
   * right-hand sides, which become the solutions.
   */
  public static void eliminate(double[][] system) {
    for (int pivot = 0; pivot < system.length; pivot++) {
      divide(system[pivot], system[pivot][pivot]);
      for (int i = 0; i < system.length; i++) {
        if (i != pivot) {
          add(system[pivot], -system[i][pivot], system[i]);
        }
      }
    }
  }
}
