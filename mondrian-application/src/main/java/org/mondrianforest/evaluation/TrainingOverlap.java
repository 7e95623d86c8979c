package org.mondrianforest.evaluation;

import java.util.Arrays;
import java.util.Optional;
import org.mondrianforest.rows.CopyDetector;
import org.mondrianforest.rows.Rows;
import org.mondrianforest.state.ModelState;

/**
 * Counts the scored rows that a model has learned, to tell whether they flatter its score. For one
 * thread.
 */
public final class TrainingOverlap {
  /** A smaller share of learned rows moves a score by less than its sampling error mostly does. */
  private static final double MIN_SHARE = 0.02;

  private final Rows learned;
  private final long[] known;
  private long rows;
  private long found;

  TrainingOverlap(Rows learned) {
    this.learned = learned;
    known = learned.hashes();
    Arrays.sort(known);
  }

  /** Starts a count, if the model keeps its rows. */
  public static Optional<TrainingOverlap> of(ModelState state) {
    Optional<Rows> rows = state.contents().keptRows();
    return rows.map(kept -> new TrainingOverlap(kept.withoutIdentifiers()));
  }

  /** Counts some more scored rows. */
  public void add(Rows scored) {
    rows += scored.size();
    for (long hash : scored.hashes()) {
      found += Arrays.binarySearch(known, hash) >= 0 ? 1 : 0;
    }
  }

  /** Returns the number of learned rows, or 0 where they are too few to move the score. */
  public long flattering() {
    return beyondChance(MIN_SHARE * rows);
  }

  /**
   * Returns the number of learned rows, or 0 where natural repeats explain them and not every row
   * is one.
   */
  long repeated() {
    return found == rows ? found : beyondChance(Double.MIN_NORMAL);
  }

  private long beyondChance(double least) {
    if (found < least) {
      return 0;
    }
    double expected = rows * naturalShare();
    double chance = 3 * Math.sqrt(expected * (1 - expected / rows));
    return found - expected >= least + chance ? found : 0;
  }

  /**
   * Where rows repeat by nature, a new row equals a learned one as often as a learned one equals
   * another.
   */
  private double naturalShare() {
    if (CopyDetector.find(learned.expanded(), 1).isPresent()) {
      return 0;
    }
    double single = Arrays.stream(learned.compact().copies()).filter(copies -> copies == 1).count();
    return 1 - single / learned.count();
  }
}
