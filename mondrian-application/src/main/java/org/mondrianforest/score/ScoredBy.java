package org.mondrianforest.score;

/** What was held out to make a score, and so what kind of new row the score is for. */
public enum ScoredBy {
  /** Single rows. The score is for rows that are drawn as the training rows were. */
  ROWS,

  /**
   * Each row with its copies, which chance could not explain. A row and its copies are scored as
   * one.
   */
  DISTINCT_ROWS,

  /** Whole groups. The score is for the rows of new groups. */
  GROUPS,

  /** The latest rows, which were predicted from the earlier ones. */
  TIME
}
