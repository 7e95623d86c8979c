package org.mondrianforest.online;

import org.mondrianforest.tree.incremental.IncrementalTree;

/**
 * Reads the ten forecasts off one tree's path. Going down, estimate = (sum + α · parent's estimate)
 * / (weight + α); this unrolls that from the bottom, and stops where the rest no longer counts.
 */
final class PathForecaster {
  private static final double LIGHT = 1;
  private static final double HEAVY = 16;

  /** The share of a forecast below which the nodes further up are taken as one. */
  private static final double NEGLIGIBLE = 0.1;

  /** Rows older than this many half-lives are passed over. */
  private static final int FADED = 6;

  private final int outputs;
  private final int width;
  private final int stride;
  private double[] path = {};
  private int[] ages = {};
  private int length;

  PathForecaster(int outputs) {
    this.outputs = outputs;
    width = outputs + 1;
    stride = 1 + Decay.SPEEDS * width;
  }

  /** Gathers the totals of a tree's path. The reads are independent, so cache misses overlap. */
  void load(IncrementalTree tree, DecayedTotals bySplit, DecayedTotals byPoint, int time) {
    length = tree.length();
    if (ages.length < length) {
      ages = new int[2 * length];
      path = new double[ages.length * stride];
    }
    for (int level = 0; level < length; level++) {
      int node = tree.node(level);
      (node < 0 ? byPoint : bySplit).copy(node < 0 ? ~node : node, path, level * stride);
    }
    for (int level = 0; level < length; level++) {
      ages[level] = time - (int) path[level * stride];
    }
  }

  /** Adds the forecasts, by speed, shrinkage and output. */
  void addForecasts(double[] sums) {
    int bottom = 0;
    for (int speed = 0; speed < Decay.SPEEDS; speed++) {
      // Ages only rise down a path, and so do the half-lives from speed to speed.
      while (bottom + 1 < length && ages[bottom + 1] < FADED * Decay.halfLife(speed)) {
        bottom++;
      }
      for (int output = 0; output < outputs; output++) {
        add(speed, output, bottom, sums);
      }
    }
  }

  private void add(int speed, int output, int bottom, double[] sums) {
    double light = 0;
    double heavy = 0;
    double lightShare = 1;
    double heavyShare = 1;
    int level = bottom;
    for (; level >= 0 && heavyShare > NEGLIGIBLE; level--) {
      int at = level * stride + 1 + speed * width;
      double factor = Decay.factor(ages[level], speed);
      double weight = factor * path[at];
      double sum = factor * path[at + 1 + output];
      double both = 1 / ((weight + LIGHT) * (weight + HEAVY));
      lightShare *= both * (weight + HEAVY);
      heavyShare *= both * (weight + LIGHT);
      light += lightShare * sum;
      heavy += heavyShare * sum;
      lightShare *= LIGHT;
      heavyShare *= HEAVY;
    }
    // What is left goes to the next node up; or, above the root, to the mean of all the rows.
    int at = level < 0 ? 1 + (Decay.SPEEDS - 1) * width : level * stride + 1 + speed * width;
    double rest = path[at + 1 + output] / path[at];
    sums[2 * speed * outputs + output] += light + lightShare * rest;
    sums[(2 * speed + 1) * outputs + output] += heavy + heavyShare * rest;
  }
}
