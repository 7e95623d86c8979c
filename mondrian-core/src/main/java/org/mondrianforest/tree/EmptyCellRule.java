package org.mondrianforest.tree;

/** What a tree answers for a query whose own cell has no rows. */
public enum EmptyCellRule {
  /** The leaf that its stored splits lead to. This needs no replay. */
  FOLLOW,
  /** 0, as in the paper. */
  ZERO,
  /** Nothing: the forest is the mean of its other trees, unless there are none. */
  SKIP;

  /** The weight of a skipped tree, which decides only where all are skipped. */
  public static final double FAINT = 1e-14;
}
