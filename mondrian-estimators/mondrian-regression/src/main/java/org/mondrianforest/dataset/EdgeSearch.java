package org.mondrianforest.dataset;

import java.util.Arrays;

/**
 * Places many values among a few increasing edges. A grid of equal cells says how many edges lie in
 * earlier cells, and few cells hold more than one edge.
 */
public final class EdgeSearch {
  private static final int CELLS_AN_EDGE = 8;

  /** The edges, and then infinity. */
  private final double[] edges;

  private final int[] before;
  private final double least;
  private final double scale;

  public EdgeSearch(double[] finiteEdges) {
    int count = finiteEdges.length;
    edges = Arrays.copyOf(finiteEdges, count + 1);
    edges[count] = Double.POSITIVE_INFINITY;
    before = new int[CELLS_AN_EDGE * count + 1];
    least = count == 0 ? 0 : edges[0];
    scale = count == 0 ? 0 : (before.length - 1) / Math.max(1e-12, edges[count - 1] - least);
    for (int edge = 0, from = 0; edge <= count; edge++) {
      int to = Math.max(from, cell(edges[edge]) + 1);
      Arrays.fill(before, from, to, edge);
      from = to;
    }
  }

  /** Returns the number of edges below a value. */
  public int countBelow(double value) {
    int count = before[cell(value)];
    count = Math.min(edges.length - 1, count + passes(value, edges[count]));
    while (edges[count] < value) {
      count++;
    }
    return count;
  }

  private int cell(double value) {
    return Math.max(0, Math.min(before.length - 1, (int) ((value - least) * scale)));
  }

  /** Returns 1 for a value above an edge, and otherwise 0, with no branch to mispredict. */
  public static int passes(double value, double edge) {
    return (int) (Double.doubleToRawLongBits(edge - value) >>> 63);
  }
}
