package org.mondrianforest.boosting.search;

import java.util.function.IntToDoubleFunction;

/**
 * How boosted trees change from round to round. The rate and the depth rise. A noisy table stops
 * early, and so gets only fine steps by simple trees; a clean one still gets far.
 *
 * @param rounds the most rounds
 * @param patience the rounds that are tried beyond the best
 * @param minGain the share by which the error must fall for a round to be the best
 * @param rates the share of a Newton step that each round takes
 * @param firstDepth the depth of the first trees
 * @param roundsALevel the rounds after which trees get a level deeper
 * @param rowsATree about the most rows from which a tree chooses its splits
 * @param rowsForBins the most rows from which the bins are chosen
 * @param rowsForIndices the most rows to which the linear indices are fitted
 */
public record BoostingSchedule(
    int rounds,
    int patience,
    double minGain,
    IntToDoubleFunction rates,
    int firstDepth,
    int roundsALevel,
    int rowsATree,
    int rowsForBins,
    int rowsForIndices) {
  /** That of the default. */
  public static final BoostingSchedule FULL = gradual(20, 0.0005, 8192);

  /** The same, on more rows and for as long as anything is gained. */
  public static final BoostingSchedule BEST = gradual(25, 0, 16_384);

  /** A few long steps. */
  public static final BoostingSchedule FAST =
      new BoostingSchedule(30, 5, 0, round -> 0.4 + 0.01 * round, 5, 5, 3000, 1024, 4096);

  static final int DEPTH = 6;

  // Few cuts make a smooth function out of many trees. Every third tree tries many, to find sharp
  // edges.
  private static final int FEW_CUTS = 4;
  private static final int MANY_CUTS = 32;

  private static BoostingSchedule gradual(int patience, double minGain, int rowsATree) {
    return new BoostingSchedule(
        300,
        patience,
        minGain,
        round -> Math.min(0.2, 0.06 + 0.001 * round),
        3,
        10,
        rowsATree,
        8192,
        100_000);
  }

  /** Returns the levels that a round's tree may split. */
  int depth(int round) {
    return Math.min(DEPTH, firstDepth + round / roundsALevel);
  }

  /** Returns about how many cuts a node of that tree tries on each axis. */
  int cuts(int round) {
    return round % 3 == 2 ? MANY_CUTS : FEW_CUTS;
  }
}
