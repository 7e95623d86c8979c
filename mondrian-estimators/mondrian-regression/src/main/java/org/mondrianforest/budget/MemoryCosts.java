package org.mondrianforest.budget;

import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.recipe.Stage;

/**
 * What a model is reckoned to take in memory, in bytes. A budget applies to these figures and not
 * to the heap as measured, so that the form of a model is the same on every machine.
 */
public final class MemoryCosts {
  /** Two links and a rung. */
  private static final int CUT = 10;

  private static final int SPLIT = 16;

  private MemoryCosts() {}

  /** Returns the cost of one distinct row, with its place in every tree. */
  public static long ofRow(int columns, int axes, int trees, int outputs) {

    long whileGrowing = 4L * axes + 64L * (outputs + 1);
    return 16L * (columns + 3) + whileGrowing + trees * inTree(outputs);
  }

  /** Beyond four outputs, leaves are pooled and their cost no longer grows. */
  static long inTree(int outputs) {
    return SPLIT + (outputs <= 4 ? 8L * outputs : 64);
  }

  /** Returns the cost of one distinct row under a recipe. */
  public static long ofRow(Recipe recipe, int outputs) {
    int axes = recipe.stages().stream().mapToInt(stage -> stage.space().axes().size()).sum();
    return ofRow(
        recipe.schema().fields().size(),
        axes,
        recipe.stages().stream().mapToInt(Stage::trees).sum(),
        outputs);
  }

  /** Returns the cost of a cut of a tree of cells. A strict tree keeps an empty cell beside it. */
  static long ofCut(boolean strict, int outputs) {
    return CUT + (strict ? SPLIT + 8L * outputs : 0);
  }

  /**
   * Returns the cost of a cell with rows: its totals, and its split and estimate for prediction.
   */
  static long ofLeaf(int outputs) {
    return 8L * (outputs + 1) + SPLIT + 8L * outputs;
  }
}
