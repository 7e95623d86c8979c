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
import org.mondrianforest.budget.Costs;
import org.mondrianforest.forest.Examples;
import org.mondrianforest.forest.Recipe;
import org.mondrianforest.forest.Workers;
import org.mondrianforest.space.PlainSpace;
import org.mondrianforest.tree.Ladder;

/**
 * Gathers rows and models of one recipe. It keeps the rows while their distinct ones fit the
 * budget, and cells from then on. What comes out does not depend on the order of what went in. For
 * one thread.
 */
public final class Intake {
  /** Keeps the totals of a batch well within one array. */
  private static final int MAX_BATCH_VALUES = 1 << 26;

  private static final int MIN_SLICE = 1 << 13;

  private final ModelState base;
  private final Workers workers;

  /** All the rows; or, once there are cells, those that wait to be added to them. */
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
    kept.add(rows);
    entries += rows.size();
    if (forest == null && entries > Math.max(compactAt, base.capacity(outcome))) {
      compact();
    }
    if (forest != null && entries >= batch()) {
      pour(forest);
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
    forest = new CellForest(base.recipe(), base.plan().budget(), outcome.width(), rung);
    return forest;
  }

  /** Refuses to turn into cells a model that would then no longer be what was asked for. */
  public static void checkCanSpill(ModelState state) {
    if (state.recipe().isDebiased() || state.plan().isHalved(state.recipe().strict())) {
      throw new DataException(
          "a debiased forest, or strict STAR, needs its rows, and these are too many for its"
              + " memory; raise --memory");
    }
  }

  /**
   * Returns how many rows to gather before a pour. A pass over the trees costs much the same for
   * few rows as for many, so they may take half as much memory as the trees.
   */
  private long batch() {
    Recipe recipe = base.recipe();
    int axes = recipe.stages().get(0).space().axes().size();
    return Math.min(
        MAX_BATCH_VALUES / (outcome.width() + 1),
        base.plan().budget()
            / 2
            / Costs.ofRow(recipe.schema().fields().size(), axes, 0, outcome.width()));
  }

  private void pour(CellForest cells) {
    if (entries > 0) {
      Rows rows = Rows.concat(kept);
      kept.clear();
      entries = 0;
      int size = (int) Math.max(MIN_SLICE, 2 * batch());
      for (int from = 0; from < rows.size(); from += size) {
        Rows slice =
            rows.size() <= size
                ? rows
                : rows.select(IntStream.range(from, Math.min(rows.size(), from + size)).toArray());
        cells.add(slice.features(), outcome.targets(slice), workers);
      }
      digest = digest.with(Digest.levelsOf(rows.features()));
    }
  }

  /**
   * Returns what has been gathered. A state of cells shares them, and holds only until the next
   * add.
   */
  public ModelState state() {
    if (forest == null) {
      compact();
    }
    if (forest != null) {
      pour(forest);
    }
    ModelState state =
        base.with(
            outcome, forest == null ? kept.get(0) : new Contents.Cells(forest, count, digest));
    return state.with(state.findings().with(Optional.empty(), setAside));
  }
}
