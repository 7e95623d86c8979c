package org.mondrianforest.tree;

import java.util.Arrays;

/** Finds the leaves of many queries at once, by following a tree's stored splits. Immutable. */
public final class Router {
  /** Queries that are walked together: enough to hide memory latency, and few enough for L1. */
  private static final int BATCH = 256;

  private final int[] splits;

  Router(int[] splits) {
    this.splits = splits;
  }

  /** Returns the number of leaves. */
  public int leafCount() {
    return splits.length / Splits.WIDTH + 1;
  }

  /** Writes the index of each query's leaf. */
  public void route(Queries queries, int[] leaves) {
    if (splits.length == 0) {
      Arrays.fill(leaves, 0, queries.count(), 0);
      return;
    }
    for (int from = 0; from < queries.count(); from += BATCH) {
      walk(queries, from, Math.min(queries.count(), from + BATCH), leaves);
    }
  }

  /**
   * Takes every unfinished query down one level, again and again. The steps are independent and
   * have no branch, so the processor overlaps them.
   */
  private void walk(Queries queries, int from, int to, int[] nodes) {
    int[] coordinates = queries.coordinates;
    int[] active = queries.active;
    int axes = queries.axes();
    int count = to - from;
    for (int i = 0; i < count; i++) {
      active[i] = from + i;
      nodes[from + i] = 0;
    }
    while (count > 0) {
      int kept = 0;
      for (int i = 0; i < count; i++) {
        int query = active[i];
        int at = nodes[query] * Splits.WIDTH;
        int side =
            Splits.side(coordinates[query * axes + splits[at]], splits[at + Splits.THRESHOLD]);
        int next = splits[at + Splits.CHILDREN + side];
        nodes[query] = next;
        active[kept] = query;
        kept += ~next >>> 31;
      }
      count = kept;
    }
    for (int query = from; query < to; query++) {
      nodes[query] = ~nodes[query];
    }
  }
}
