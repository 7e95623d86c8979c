package org.mondrianforest.forest;

import org.mondrianforest.dataset.SingleRow;
import org.mondrianforest.tree.Totals;

/**
 * Each point's weight and sums, shared by all trees. A point of one class stores a single sum. It
 * is also the leaf values of an unshrunk tree whose leaves are numbered as their points.
 */
public final class PointSums implements LeafValues {
  private final int outputs;
  private final double[] weights;

  /** The first output that each point stores. */
  private final int[] firsts;

  /** Where each point's means start; they end where the next point's start. */
  private final int[] starts;

  private final double[] means;

  public PointSums(Totals byPoint) {
    outputs = byPoint.outputs();
    weights = new double[byPoint.size()];
    firsts = new int[weights.length];
    starts = new int[weights.length + 1];
    for (int point = 0; point < weights.length; point++) {
      weights[point] = byPoint.weight(point);
      int end = outputs;
      while (end > 1 && byPoint.sum(point, end - 1) == 0) {
        end--;
      }
      while (firsts[point] < end - 1 && byPoint.sum(point, firsts[point]) == 0) {
        firsts[point]++;
      }
      starts[point + 1] = starts[point] + end - firsts[point];
    }
    means = new double[starts[weights.length]];
    for (int point = 0; point < weights.length; point++) {
      for (int i = starts[point]; i < starts[point + 1]; i++) {
        means[i] =
            byPoint.sum(point, firsts[point] + i - starts[point])
                / (weights[point] + Double.MIN_NORMAL);
      }
    }
  }

  /** Returns the totals that this was made from, within rounding. */
  public Totals totals() {
    Totals totals = new Totals(weights.length, outputs);
    for (int point = 0; point < weights.length; point++) {
      totals.values()[point * (outputs + 1)] = weights[point];
      addTo(point, 1, totals.values(), point * (outputs + 1) + 1);
    }
    return totals;
  }

  public double weight(int point) {
    return weights[point];
  }

  /** Adds a multiple of a point's sums to {@code out}, from index {@code at}. */
  void addTo(int point, double factor, double[] out, int at) {
    addMean(point, factor * weights[point], out, at);
  }

  @Override
  public void addTo(int[] points, double[] out) {
    for (int i = 0; i < points.length; i++) {
      if (points[i] < 0) {
        continue;
      }
      if (outputs == 1) {
        out[i] += means[points[i]];
      } else {
        addMean(points[i], 1, out, i * outputs);
      }
    }
  }

  @Override
  public void addTo(int point, double[] out, SingleRow work) {
    addMean(point, 1, out, 0);
  }

  private void addMean(int point, double factor, double[] out, int at) {
    int start = starts[point];
    int count = starts[point + 1] - start;
    int first = at + firsts[point];
    out[first] += factor * means[start];
    for (int i = 1; i < count; i++) {
      out[first + i] += factor * means[start + i];
    }
  }
}
