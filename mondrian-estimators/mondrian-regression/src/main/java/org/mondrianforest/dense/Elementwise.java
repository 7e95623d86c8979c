package org.mondrianforest.dense;

/**
 * Functions of every element of an array, by polynomials. StrictMath would be ten times as slow,
 * and Math differs between machines. Each loop is short, or the JIT would not vectorise it.
 */
// Frozen: saved models depend on these results.
public final class Elementwise {
  /** The exponential of anything less is taken to be that of this, which is under 1e-17. */
  private static final double LEAST_POWER = -40;

  /** Adding this to a float, and taking it away again, leaves the nearest whole number. */
  private static final float ROUNDER = 0x1.8p23f;

  private static final float PI = (float) Math.PI;

  /** So many elements stay in the fastest cache between one loop and the next. */
  private static final int BLOCK = 1024;

  private Elementwise() {}

  /** Replaces numbers of at most 0 by their exponentials, to about 13 digits. */
  public static void exp(double[] values) {
    double[] small = new double[Math.min(BLOCK, values.length)];
    double[] sums = new double[small.length];
    for (int from = 0; from < values.length; from += BLOCK) {
      int count = Math.min(BLOCK, values.length - from);
      System.arraycopy(values, from, small, 0, count);
      exp(small, sums);
      System.arraycopy(sums, 0, values, from, count);
    }
  }

  /** Sums Taylor's series at a 256th of each number, and squares that eight times. */
  private static void exp(double[] small, double[] sums) {
    for (int i = 0; i < sums.length; i++) {
      small[i] = Math.max(LEAST_POWER, small[i]) * (1.0 / 256);
    }
    for (int i = 0; i < sums.length; i++) {
      double x = small[i];
      sums[i] = 1.0 / 24 + x * (1.0 / 120 + x * (1.0 / 720 + x * (1.0 / 5040)));
    }
    for (int i = 0; i < sums.length; i++) {
      double x = small[i];
      sums[i] = 1 + x * (1 + x * (0.5 + x * (1.0 / 6 + x * sums[i])));
    }
    toSixteenthPower(sums);
    toSixteenthPower(sums);
  }

  private static void toSixteenthPower(double[] values) {
    for (int i = 0; i < values.length; i++) {
      double power = values[i] * values[i];
      power *= power;
      power *= power;
      values[i] = power * power;
    }
  }

  /**
   * Replaces each row's scores by probabilities. A single score is that of the second of two
   * classes.
   */
  public static void softmax(double[] scores, int outputs) {
    if (outputs == 1) {
      double[] odds = new double[scores.length];
      for (int i = 0; i < odds.length; i++) {
        odds[i] = -Math.abs(scores[i]);
      }
      exp(odds);
      for (int i = 0; i < odds.length; i++) {
        scores[i] = (scores[i] > 0 ? 1 : odds[i]) / (1 + odds[i]);
      }
      return;
    }
    for (int at = 0; at < scores.length; at += outputs) {
      double largest = scores[at];
      for (int i = at; i < at + outputs; i++) {
        largest = Math.max(largest, scores[i]);
      }
      for (int i = at; i < at + outputs; i++) {
        scores[i] -= largest;
      }
    }
    exp(scores);
    for (int at = 0; at < scores.length; at += outputs) {
      double total = 0;
      for (int i = at; i < at + outputs; i++) {
        total += scores[i];
      }
      for (int i = at; i < at + outputs; i++) {
        scores[i] /= total;
      }
    }
  }

  /** Writes the sines and cosines of some angles, which are in whole turns and are overwritten. */
  public static void sineAndCosine(float[] turns, float[] sines, float[] cosines) {
    // Half of the angle is within a quarter turn of 0, where Taylor's series are short.
    for (int i = 0; i < turns.length; i++) {
      turns[i] = PI * (turns[i] - (turns[i] + ROUNDER - ROUNDER));
    }
    for (int i = 0; i < turns.length; i++) {
      float square = turns[i] * turns[i];
      sines[i] = -1f / 5040 + square * (1f / 362_880 - square * (1f / 39_916_800));
    }
    for (int i = 0; i < turns.length; i++) {
      float square = turns[i] * turns[i];
      sines[i] = turns[i] * (1 + square * (-1f / 6 + square * (1f / 120 + square * sines[i])));
    }
    for (int i = 0; i < turns.length; i++) {
      float square = turns[i] * turns[i];
      cosines[i] =
          -1f / 720
              + square * (1f / 40_320 + square * (-1f / 3_628_800 + square * (1f / 479_001_600)));
    }
    for (int i = 0; i < turns.length; i++) {
      float square = turns[i] * turns[i];
      cosines[i] = 1 + square * (-0.5f + square * (1f / 24 + square * cosines[i]));
    }
    for (int i = 0; i < turns.length; i++) {
      float half = sines[i];
      sines[i] = 2 * half * cosines[i];
      cosines[i] = 1 - 2 * half * half;
    }
  }
}
