package org.mondrianforest.tree;

import com.google.errorprone.annotations.CanIgnoreReturnValue;

/**
 * Finds the leaves of many queries at once, by following a tree's stored splits. Immutable.
 *
 * <p>Near the root many queries share a split, and one tight loop parts them. Groups that have
 * become small are pooled, and go down together a level at a time. Neither loop has a branch that
 * depends on the data.
 */
public final class Router {
  /** The largest group that is pooled. Parting fewer costs more in mispredictions than it saves. */
  static final int SMALL_GROUP = 16;

  /** Queries that are walked together: enough to hide memory latency, and few enough for L1. */
  static final int POOL = 256;

  private static final int CACHE_LINE_INTS = 16;

  private final int[] splits;

  /** Takes over some splits, laid out as {@link Splits} says. */
  public Router(int[] splits) {
    this.splits = splits;
  }

  /** Returns the splits, which the caller must not change. */
  public int[] splits() {
    return splits;
  }

  /**
   * Writes one point's leaf in each of several trees to {@code nodes}. They are walked a level at a
   * time, so that their waits for memory overlap. The work array {@code walking} has room for each
   * tree.
   */
  public static void route(Router[] routers, int[] point, int[] nodes, int[] walking) {
    for (int tree = 0; tree < routers.length; tree++) {
      nodes[tree] = routers[tree].root();
      walking[tree] = tree;
    }
    for (int count = Splits.keepUnfinished(walking, routers.length, nodes);
        count > 0;
        count = Splits.keepUnfinished(walking, count, nodes)) {
      for (int i = 0; i < count; i++) {
        int tree = walking[i];
        nodes[tree] = Splits.next(routers[tree].splits, nodes[tree], point);
      }
    }
    for (int tree = 0; tree < routers.length; tree++) {
      nodes[tree] = ~nodes[tree];
    }
  }

  private int root() {
    return splits.length == 0 ? ~0 : 0;
  }

  /** Writes the index of each query's leaf. */
  public void route(Queries queries, int[] leaves) {
    int[] order = queries.order;
    for (int query = 0; query < order.length; query++) {
      order[query] = query;
    }
    int[] waiting = queries.waiting;
    int[] pool = queries.pool;
    pool[0] = warm(order.length);
    int waitingSize = 0;
    int pooled = 0;
    int node = root();
    int from = 0;
    int to = order.length;
    while (true) {
      if (node >= 0 && to - from > SMALL_GROUP) {
        int at = node * Splits.WIDTH;
        int middle =
            Splits.partition(
                queries.byAxis[splits[at]], splits[at + Splits.THRESHOLD], order, from, to);
        if (middle < to) {
          waiting[waitingSize++] = splits[at + Splits.CHILDREN + 1];
          waiting[waitingSize++] = to;
        }
        node = splits[at + Splits.CHILDREN];
        to = middle;
        continue;
      }
      for (int i = from; i < to; i++) {
        leaves[order[i]] = node;
        pool[pooled] = order[i];
        pooled += ~node >>> 31;
      }
      if (pooled >= POOL) {
        pooled = walk(queries, pooled, POOL / 2, leaves);
      }
      if (waitingSize == 0) {
        break;
      }
      from = to;
      to = waiting[--waitingSize];
      node = waiting[--waitingSize];
    }
    walk(queries, pooled, 0, leaves);
    for (int query = 0; query < order.length; query++) {
      leaves[query] = ~leaves[query];
    }
  }

  /**
   * Reads the tree into the cache in order, if the queries will touch much of it. That is many
   * times faster than fetching it as they come. The result serves only to keep the reads.
   */
  private int warm(int queries) {
    int sum = 0;
    if (queries >= splits.length / (8 * CACHE_LINE_INTS)) {
      for (int at = 0; at < splits.length; at += CACHE_LINE_INTS) {
        sum += splits[at];
      }
    }
    return sum;
  }

  /** Takes the pooled queries down until few enough are unfinished, and returns how many are. */
  @CanIgnoreReturnValue
  private int walk(Queries queries, int pooled, int few, int[] nodes) {
    int[] coordinates = queries.byRow;
    int[] pool = queries.pool;
    int axes = queries.byAxis.length;
    int count = pooled;
    while (count > few) {
      for (int i = 0; i < count; i++) {
        int query = pool[i];
        int at = nodes[query] * Splits.WIDTH;
        int side =
            Splits.side(coordinates[query * axes + splits[at]], splits[at + Splits.THRESHOLD]);
        nodes[query] = splits[at + Splits.CHILDREN + side];
      }
      count = Splits.keepUnfinished(pool, count, nodes);
    }
    return count;
  }
}
