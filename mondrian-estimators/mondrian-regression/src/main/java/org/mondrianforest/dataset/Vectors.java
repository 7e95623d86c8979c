package org.mondrianforest.dataset;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.Comparator;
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

  /** Undoes {@link #select}: writes the vectors of some rows to their places among those of all. */
  public static void scatter(double[] vectors, int outputs, int[] rows, double[] all) {
    for (int i = 0; i < rows.length; i++) {
      System.arraycopy(vectors, i * outputs, all, rows[i] * outputs, outputs);
    }
  }

  /** Returns one vector for each of so many rows. */
  public static double[] repeat(double[] vector, int rows) {
    double[] copies = new double[rows * vector.length];
    for (int output = 0; output < vector.length; output++) {
      for (int at = output; at < copies.length; at += vector.length) {
        copies[at] = vector[output];
      }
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
    int[] order = indices.toArray();
    Ints.asList(order).sort(Comparator.comparingDouble(index -> values[index]));
    return order;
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
