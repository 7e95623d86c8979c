package org.mondrianforest.evaluation;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.mondrianforest.message.Words;
import org.mondrianforest.rows.CopyDetector;
import org.mondrianforest.rows.Rows;
import org.mondrianforest.state.ModelState;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Counts the rows that a model has learned already, among those that it scores, learns or is merged
 * with. For one thread.
 */
public final class TrainingOverlap {
  /** A smaller share of learned rows moves a score by less than its sampling error mostly does. */
  private static final double MIN_SHARE = 0.02;

  private static final Logger log = LoggerFactory.getLogger(TrainingOverlap.class);

  private final Rows learned;
  private final long[] known;
  private final Supplier<Double> naturalShare = Suppliers.memoize(this::naturalShare);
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

  /** Logs a note if two models of a merge hold the same rows. */
  public static void noteShared(List<ModelState> merged) {
    List<TrainingOverlap> overlaps =
        merged.stream()
            .flatMap(state -> state.contents().keptRows().stream())
            .map(TrainingOverlap::new)
            .toList();
    for (int later = 1; later < overlaps.size(); later++) {
      long[] hashes = overlaps.get(later).known;
      for (TrainingOverlap earlier : overlaps.subList(0, later)) {
        long shared = earlier.repeated(earlier.countKnown(hashes), hashes.length);
        if (shared > 0) {
          log.info(
              "two of the models share {}, which the merged model holds from both; if one"
                  + " already has all the rows of the other, merge only that one",
              Words.count(shared, "row"));
          return;
        }
      }
    }
  }

  /** Counts some more scored rows. */
  public void add(Rows scored) {
    rows += scored.size();
    found += countKnown(scored.hashes());
  }

  private long countKnown(long[] hashes) {
    return Arrays.stream(hashes).filter(hash -> Arrays.binarySearch(known, hash) >= 0).count();
  }

  /** Returns the number of learned rows, or 0 where they are too few to move the score. */
  public long flattering() {
    return beyondChance(found, rows, MIN_SHARE * rows);
  }

  /**
   * Returns the number of learned rows, or 0 where natural repeats explain them and not every row
   * is one.
   */
  long repeated() {
    return repeated(found, rows);
  }

  private long repeated(long matches, long among) {
    return matches == among ? matches : beyondChance(matches, among, Double.MIN_NORMAL);
  }

  private long beyondChance(long matches, long among, double least) {
    if (matches < least) {
      return 0;
    }
    double expected = among * naturalShare.get();
    double chance = 3 * Math.sqrt(expected * (1 - expected / among));
    return matches - expected >= least + chance ? matches : 0;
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
