package org.mondrianforest.recipe;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import org.mondrianforest.space.Space;

/**
 * One forest within a model, which answers with the weighted sum of its stages.
 *
 * @param space where the trees are cut
 * @param firstTree the number of its first tree in the random source
 * @param trees how many trees it has
 * @param lifetime λ, which may be infinite
 * @param shrinkage α: going down a tree, estimate = (sum + α · parent's estimate) / (weight + α)
 * @param weight its factor in the model's answer
 * @param corrects whether it learns the leave-one-out residuals of the stages before it
 */
public record Stage(
    Space space,
    int firstTree,
    int trees,
    double lifetime,
    double shrinkage,
    double weight,
    boolean corrects) {
  /** The most trees in one stage. */
  public static final int MAX_TREES = 100_000;

  /** Checks the ranges. */
  public Stage {
    checkTrees(trees);
    checkLifetime(lifetime);
    checkArgument(firstTree >= 0, "a tree's number is negative");
    checkArgument(shrinkage >= 0 && Double.isFinite(shrinkage), "the shrinkage is %s", shrinkage);
    checkArgument(Double.isFinite(weight), "a stage's weight is %s", weight);
  }

  /** Returns the paper's forest, in which each tree answers with the mean of a cell. */
  public static Stage plain(Space space, int trees, double lifetime) {
    return new Stage(space, 0, trees, lifetime, 0, 1, false);
  }

  /** Returns a number of trees after checking it. */
  @CanIgnoreReturnValue
  public static int checkTrees(int trees) {
    checkArgument(
        trees >= 1 && trees <= MAX_TREES, "trees must be from 1 to %s, not %s", MAX_TREES, trees);
    return trees;
  }

  /** Returns a lifetime after checking it. */
  @CanIgnoreReturnValue
  public static double checkLifetime(double lifetime) {
    checkArgument(lifetime >= 0, "the lifetime must be at least 0, not %s", lifetime);
    return lifetime;
  }

  /** Returns this stage with another factor in the model's answer. */
  public Stage withWeight(double factor) {
    return new Stage(space, firstTree, trees, lifetime, shrinkage, factor, corrects);
  }

  /** Returns this stage with other trees. */
  public Stage withTrees(int first, int count) {
    return new Stage(space, first, count, lifetime, shrinkage, weight, corrects);
  }
}
