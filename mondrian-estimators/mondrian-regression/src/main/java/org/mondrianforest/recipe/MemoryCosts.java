package org.mondrianforest.recipe;

/**
 * What a model is reckoned to take in memory, in bytes. A budget applies to these figures and not
 * to the heap as measured, so that the form of a model is the same on every machine.
 */
// Frozen: saved models depend on these results.
public final class MemoryCosts {
  /** Two links and an index into the grid of lifetimes. */
  private static final int CUT = 10;

  private static final int SPLIT = 16;

  private MemoryCosts() {}

  /** Returns the cost of one distinct row in a model of a single forest. */
  public static long ofRow(int columns, int axes, int trees, int outputs) {
    return 16L * (columns + 3) + 64L * (outputs + 1) + inForest(axes, trees, outputs);
  }

  /** Beyond four outputs, leaves are pooled and their cost no longer grows. */
  static long inForest(int axes, int trees, int outputs) {
    return 4L * axes + trees * (SPLIT + (outputs <= 4 ? 8L * outputs : 64));
  }

  /** Returns the cost of a cut of a tree of cells. A strict tree keeps an empty cell beside it. */
  public static long ofCut(boolean strict, int outputs) {
    return CUT + (strict ? SPLIT + 8L * outputs : 0);
  }

  /** Returns the cost of a cell with rows: its totals, its split and its estimate. */
  public static long ofLeaf(int outputs) {
    return 8L * (outputs + 1) + SPLIT + 8L * outputs;
  }
}
