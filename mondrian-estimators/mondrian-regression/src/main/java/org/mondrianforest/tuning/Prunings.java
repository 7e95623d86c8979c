package org.mondrianforest.tuning;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.forest.Grove;
import org.mondrianforest.forest.LeaveOneOut;
import org.mondrianforest.forest.Trail;
import org.mondrianforest.forest.Vectors;
import org.mondrianforest.space.Space;
import org.mondrianforest.tree.NodeTotals;
import org.mondrianforest.tree.Queries;
import org.mondrianforest.tree.Tree;

/**
 * The forests of several lifetimes, from one descent of one set of trees. A tree at a smaller
 * lifetime is a pruning, so its answer lies further up the same trail.
 */
public final class Prunings {
  /** Sets a trail to one query, and returns the time from which the query's cell has no rows. */
  @FunctionalInterface
  private interface Walk {
    double follow(int query, Trail trail);
  }

  private final Space space;
  private final Table features;
  private final Targets targets;
  private final double[] lifetimes;
  private final int trees;
  private final Settings settings;

  /**
   * Prepares the trees of a space, for lifetimes in increasing order. They hold the table's first
   * rows, as many as there are targets.
   */
  public Prunings(
      Space space,
      Table features,
      Targets targets,
      double[] lifetimes,
      int trees,
      Settings settings) {
    this.space = space;
    this.features = features;
    this.targets = targets;
    this.lifetimes = lifetimes.clone();
    this.trees = trees;
    this.settings = settings;
  }

  /** Returns, for each lifetime, the estimates of training rows that are left out one at a time. */
  double[][] leavingOut(LeaveOneOut watch) {
    Grove grove = grove(features);
    return estimates(
        grove,
        watch.size(),
        tree ->
            (query, trail) -> {
              watch.follow(query, grove, trail);
              return trail.vacated() < 0 ? Double.POSITIVE_INFINITY : tree.time(trail.vacated());
            });
  }

  /**
   * Returns, for each lifetime, the estimates of the table's rows that come after the last target.
   */
  public double[][] ofTheRest() {
    int known = targets.rows();
    int count = features.rows() - known;
    // A tree that also parts the queries has their empty cells as nodes, and needs no replay.
    Grove grove =
        grove(settings.strict() ? features : features.select(IntStream.range(0, known).toArray()));
    Queries queries = new Queries(space.place(features, known, features.rows()), count);
    int[][] points = IntStream.range(0, count).mapToObj(queries::get).toArray(int[][]::new);
    return estimates(
        grove,
        count,
        tree ->
            (query, trail) -> {
              trail.follow(points[query]);
              return Double.POSITIVE_INFINITY;
            });
  }

  private Grove grove(Table rows) {
    return new Grove(
        space, settings.source(), lifetimes[lifetimes.length - 1], true, rows, targets);
  }

  private double[][] estimates(Grove grove, int queries, Function<Tree, Walk> walks) {
    int outputs = grove.targets().outputs();
    double[][] sums = new double[lifetimes.length][queries * outputs];
    settings
        .workers()
        .inOrder(
            "Comparing lifetimes",
            trees,
            number -> {
              NodeTotals totals = grove.grow(number);
              return new Descent(totals, queries, walks.apply(totals.tree()));
            },
            descent -> descent.addTo(sums));
    for (double[] sum : sums) {
      Vectors.divide(sum, trees);
    }
    return sums;
  }

  /** One tree's answers, as the node that gives each, so that their size is free of the outputs. */
  private final class Descent {
    private final int outputs;

    /** The distinct answers along each query's trail. */
    private double[] means;

    private int meansSize;

    /** By lifetime and query, where the answer starts in the means; or -1 for an empty cell. */
    private final int[][] answers;

    Descent(NodeTotals totals, int queries, Walk walk) {
      outputs = totals.outputs();
      means = new double[4 * queries * outputs];
      answers = new int[lifetimes.length][queries];
      Trail trail = new Trail(totals);
      for (int query = 0; query < queries; query++) {
        double emptied = walk.follow(query, trail);
        read(totals.tree(), trail, query, settings.strict() ? emptied : Double.POSITIVE_INFINITY);
      }
    }

    private void read(Tree tree, Trail trail, int query, double emptied) {
      int level = 0;
      int stored = -1;
      for (int i = 0; i < lifetimes.length; i++) {
        if (trail.length() == 0 || (Double.isFinite(emptied) && emptied <= lifetimes[i])) {
          answers[i][query] = -1;
          continue;
        }
        while (level < trail.length() - 1 && tree.time(trail.node(level)) <= lifetimes[i]) {
          level++;
        }
        if (trail.weight(level) == 0) {
          answers[i][query] = -1;
          continue;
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
