package org.mondrianforest.tree;

import java.util.Arrays;

/** Points to route, by axis and by row, with a {@link Router}'s scratch space. For one thread. */
public final class Queries {
  final int[][] byAxis;
  final int[] byRow;

  /** The queries, in the order in which the last tree left them. */
  final int[] order;

  /** Pairs of a node and the end of its group. The groups are disjoint, and none is empty. */
  final int[] waiting;

  final int[] pool;

  /** Takes over points whose coordinates are given as {@code [axis][query]}. */
  public Queries(int[][] byAxis, int count) {
    this.byAxis = byAxis;
    byRow = new int[Math.multiplyExact(byAxis.length, count)];

    order = new int[count];
    waiting = new int[2 * count];
    pool = new int[Math.min(count, Router.POOL + Router.SMALL_GROUP) + 1];
    fillByRow();
  }

  /** Returns the number of queries. */
  public int count() {
    return order.length;
  }

  /** Returns a copy of one query's coordinates. */
  public int[] get(int query) {
    return Arrays.copyOfRange(byRow, query * byAxis.length, (query + 1) * byAxis.length);
  }

  /**
   * Renumbers the queries so that neighbours in a tree come together, and returns the former number
   * of each. Every other tree then finds them faster, as they are near in memory too. Their leaves
   * in this one are written by their new numbers.
   */
  public int[] sortBy(Router router, int[] leaves) {
    int[] byFormer = new int[order.length];
    router.route(this, byFormer);
    int[] former = order.clone();
    for (int query = 0; query < former.length; query++) {
      leaves[query] = byFormer[former[query]];
    }
    for (int[] axis : byAxis) {
      int[] unsorted = axis.clone();
      for (int query = 0; query < former.length; query++) {
        axis[query] = unsorted[former[query]];
      }
    }
    fillByRow();
    return former;
  }

  private void fillByRow() {
    for (int axis = 0; axis < byAxis.length; axis++) {
      int[] values = byAxis[axis];
      for (int query = 0, at = axis; at < byRow.length; query++, at += byAxis.length) {
        byRow[at] = values[query];
      }
    }
  }
}
