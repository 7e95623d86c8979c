package org.mondrianforest.tuning;

import java.util.Arrays;
import org.mondrianforest.forest.Examples;
import org.mondrianforest.forest.Grove;
import org.mondrianforest.forest.LeaveOneOut;
import org.mondrianforest.forest.Trail;
import org.mondrianforest.forest.Vectors;
import org.mondrianforest.space.Space;
import org.mondrianforest.tree.NodeTotals;
import org.mondrianforest.tree.Tree;

/**
 * The leave-one-out estimates of the forests of several lifetimes, from one descent of one set of
 * trees. A tree at a smaller lifetime is a pruning, so its answer lies further up the same trail.
 */
final class Prunings {
  private final Grove grove;
  private final double[] lifetimes;
  private final LeaveOneOut watch;
  private final boolean strict;
  private final int outputs;

  private Prunings(Grove grove, double[] lifetimes, LeaveOneOut watch, boolean strict) {
    this.grove = grove;
    this.lifetimes = lifetimes;
    this.watch = watch;
    this.strict = strict;
    outputs = grove.targets().outputs();
  }

  /** Returns the watched rows' estimates for each of some lifetimes, in increasing order. */
  static double[][] estimates(
      Space space, Examples examples, double[] lifetimes, LeaveOneOut watch, Settings settings) {
    Grove grove =
        new Grove(
            space,
            settings.source(),
            lifetimes[lifetimes.length - 1],
            true,
            examples.features(),
            examples.targets());
    Prunings prunings = new Prunings(grove, lifetimes, watch, settings.strict());
    double[][] sums = new double[lifetimes.length][watch.size() * prunings.outputs];
    settings
        .workers()
        .inOrder(
            "Comparing lifetimes",
            settings.treesOrDefault(),
            number -> prunings.new Descent(grove.grow(number)),
            descent -> descent.addTo(sums));
    for (double[] sum : sums) {
      Vectors.divide(sum, settings.treesOrDefault());
    }
    return sums;
  }

  /** One tree's answers. Many lifetimes share one, so each is stored once. */
  private final class Descent {
    /** The distinct answers along each row's trail. */
    private double[] means = new double[4 * watch.size() * outputs];

    private int meansSize;

    /** By lifetime and row, where the answer starts in the means; or -1 for an empty cell. */
    private final int[][] answers = new int[lifetimes.length][watch.size()];

    Descent(NodeTotals totals) {
      Trail trail = new Trail(totals);
      for (int query = 0; query < watch.size(); query++) {
        watch.follow(query, grove, trail);
        read(totals.tree(), trail, query);
      }
    }

    private void read(Tree tree, Trail trail, int query) {
      int level = 0;
      int stored = -1;
      for (int i = 0; i < lifetimes.length; i++) {
        if (trail.length() == 0
            || (strict && trail.vacated() >= 0 && tree.time(trail.vacated()) <= lifetimes[i])) {
          answers[i][query] = -1;
          continue;
        }
        while (level < trail.length() - 1 && tree.time(trail.node(level)) <= lifetimes[i]) {
          level++;
        }
        if (level != stored) {
          if (meansSize == means.length) {
            means = Arrays.copyOf(means, 2 * meansSize);
          }
          trail.addSums(level, 1 / trail.weight(level), means, meansSize);
          meansSize += outputs;
          stored = level;
        }
        answers[i][query] = meansSize - outputs;
      }
    }

    void addTo(double[][] sums) {
      for (int i = 0; i < sums.length; i++) {
        for (int query = 0; query < answers[i].length; query++) {
          for (int output = 0; answers[i][query] >= 0 && output < outputs; output++) {
            sums[i][query * outputs + output] += means[answers[i][query] + output];
          }
        }
      }
    }
  }
}
