package org.mondrianforest.state;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.DataException;
import org.mondrianforest.budget.CellForest;
import org.mondrianforest.forest.Examples;
import org.mondrianforest.forest.Workers;
import org.mondrianforest.space.PlainSpace;
import org.mondrianforest.tree.Ladder;

/**
 * Gathers rows and models of one recipe. It keeps the rows while their distinct ones fit the
 * budget, and cells from then on. What comes out does not depend on the order of what went in. For
 * one thread.
 */
public final class Intake {
  private static final int SLICE = 1 << 16;

  private final ModelState base;
  private final Workers workers;
  private final List<Rows> kept = new ArrayList<>();
  private Outcome outcome;
  private long entries;
  private long compactAt;
  private long count;
  private int setAside;
  private @Nullable CellForest forest;
  private Digest digest = new Digest(new double[0], Map.of());

  /** Starts with what a model has, which is left as it is. */
  public Intake(ModelState start, Workers workers) {
    base = start.emptied();
    this.workers = workers;
    outcome = base.outcome();
    kept.add((Rows) base.contents());
    add(start);
  }

  /** Adds rows. */
  public void add(Rows given) {
    Rows rows = outcome.respell(given);
    if (base.recipe().strict()) {
      PlainSpace.requireUnitCube(rows.features());
    }
    widen(outcome.including(rows));
    count += rows.count();
    if (forest != null) {
      pour(rows, forest);
      return;
    }
    kept.add(rows);
    entries += rows.size();
    if (entries > Math.max(compactAt, base.capacity(outcome))) {
      compact();
    }
  }

  /** Adds all that a model of the same recipe has learned. */
  public void add(ModelState other) {
    setAside += other.findings().rowsSetAside();
    if (outcome instanceof Outcome.Labelled labelled) {
      widen(labelled.including((Outcome.Labelled) other.outcome()));
    }
    if (other.contents() instanceof Rows rows) {
      add(rows);
      return;
    }
    Contents.Cells cells = (Contents.Cells) other.contents();
    digest = forest == null ? cells.digest() : digest.with(cells.digest().levels());
    count += cells.count();
    (forest == null ? spill(cells.forest().rung()) : forest)
        .absorb(cells.forest(), columns(other.outcome(), outcome), workers);
  }

  private void widen(Outcome wider) {
    if (forest != null && wider.width() > outcome.width()) {
      forest.widen(wider.width(), columns(outcome, wider), workers);
    }
    outcome = wider;
  }

  private static int[] columns(Outcome from, Outcome to) {
    return from instanceof Outcome.Labelled labelled
        ? labelled.classes().labels().stream()
            .mapToInt(((Outcome.Labelled) to).classes()::indexOf)
            .toArray()
        : new int[1];
  }

  private void compact() {
    Rows rows = Rows.concat(kept).compact();
    kept.clear();
    kept.add(rows);
    entries = rows.size();
    compactAt = 2 * entries;
    if (entries > base.capacity(outcome)) {
      digest =
          Digest.of(base.recipe(), new Examples(rows.features(), outcome.targets(rows)), workers);
      spill(Ladder.TOP);
    }
  }

  @CanIgnoreReturnValue
  private CellForest spill(int rung) {
    checkCanSpill(base);
    CellForest cells = new CellForest(base.recipe(), base.plan().budget(), outcome.width(), rung);
    forest = cells;
    kept.forEach(rows -> pour(rows, cells));
    kept.clear();
    return cells;
  }

  /** Refuses to turn into cells a model that would then no longer be what was asked for. */
  public static void checkCanSpill(ModelState state) {
    if (state.recipe().isDebiased() || state.plan().isHalved(state.recipe().strict())) {
      throw new DataException(
          "a debiased forest, or strict STAR, needs its rows, and these are too many for its"
              + " memory; raise --memory");
    }
  }

  private void pour(Rows rows, CellForest cells) {
    for (int from = 0; from < rows.size(); from += SLICE) {
      Rows slice =
          rows.size() <= SLICE
              ? rows
              : rows.select(IntStream.range(from, Math.min(rows.size(), from + SLICE)).toArray());
      cells.add(slice.features(), outcome.targets(slice), workers);
    }
    digest = digest.with(Digest.levelsOf(rows.features()));
  }

  /**
   * Returns what has been gathered. A state of cells shares them, and holds only until the next
   * add.
   */
  public ModelState state() {
    if (forest == null) {
      compact();
    }
    ModelState state =
        base.with(
            outcome, forest == null ? kept.get(0) : new Contents.Cells(forest, count, digest));
    return state.with(state.findings().with(Optional.empty(), setAside));
  }
}
