package org.mondrianforest.editing;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.DataException;
import org.mondrianforest.budget.CellForest;
import org.mondrianforest.budget.MemoryCosts;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.rows.Rows;
import org.mondrianforest.rows.TargetEncoding;
import org.mondrianforest.space.PlainSpace;
import org.mondrianforest.state.Contents;
import org.mondrianforest.state.FeatureSummary;
import org.mondrianforest.state.ModelState;
import org.mondrianforest.tree.cells.LifetimeGrid;

/**
 * Gathers rows and models of one recipe. It keeps the rows while their distinct ones fit the
 * budget, and cells from then on. What comes out does not depend on the order of what went in. For
 * one thread.
 */
public final class ModelAccumulator {
  /** Keeps the totals of a batch well within one array. */
  private static final int MAX_BATCH_VALUES = 1 << 26;

  private static final int MIN_SLICE = 1 << 13;

  private final ModelState base;
  private final Workers workers;

  /** All the rows; or, once there are cells, those that wait to be added to them. */
  private final List<Rows> kept = new ArrayList<>();

  private TargetEncoding encoding;
  private long entries;
  private long compactAt;
  private long count;
  private int setAside;
  private @Nullable CellForest forest;
  private FeatureSummary summary = new FeatureSummary(new double[0], Map.of());

  /** Starts with what a model has, which is left as it is. */
  public ModelAccumulator(ModelState start, Workers workers) {
    base = start.emptied();
    this.workers = workers;
    encoding = base.encoding();
    kept.add((Rows) base.contents());
    add(start);
  }

  /** Adds rows. */
  public void add(Rows given) {
    Rows rows = encoding.respell(given);
    if (base.recipe().strict()) {
      PlainSpace.requireUnitCube(rows.features());
    }
    widen(encoding.including(rows));
    count += rows.count();
    kept.add(rows);
    entries += rows.size();
    if (forest == null && entries > Math.max(compactAt, base.capacity(encoding))) {
      compact();
    }
    if (forest != null && entries >= batch()) {
      flushToCells(forest);
    }
  }

  /** Adds all that a model of the same recipe has learned. */
  public void add(ModelState other) {
    setAside += other.metadata().rowsSetAside();
    if (encoding instanceof TargetEncoding.Labelled labelled) {
      widen(labelled.including((TargetEncoding.Labelled) other.encoding()));
    }
    if (other.contents() instanceof Rows rows) {
      add(rows);
      return;
    }
    Contents.Cells cells = (Contents.Cells) other.contents();
    summary = forest == null ? cells.summary() : summary.with(cells.summary().levels());
    count += cells.count();
    (forest == null ? switchToCells(cells.forest().gridIndex()) : forest)
        .absorb(cells.forest(), columns(other.encoding(), encoding), workers);
  }

  private void widen(TargetEncoding wider) {
    if (forest != null && wider.width() > encoding.width()) {
      forest.widen(wider.width(), columns(encoding, wider), workers);
    }
    encoding = wider;
  }

  private static int[] columns(TargetEncoding from, TargetEncoding to) {
    return from instanceof TargetEncoding.Labelled labelled
        ? labelled.classes().labels().stream()
            .mapToInt(((TargetEncoding.Labelled) to).classes()::indexOf)
            .toArray()
        : new int[1];
  }

  private void compact() {
    Rows rows = Rows.concat(kept).compact();
    kept.clear();
    kept.add(rows);
    entries = rows.size();
    compactAt = 2 * entries;
    if (entries > base.capacity(encoding)) {
      summary =
          FeatureSummary.of(
              base.recipe(), new Examples(rows.features(), encoding.targets(rows)), workers);
      switchToCells(LifetimeGrid.TOP);
    }
  }

  @CanIgnoreReturnValue
  private CellForest switchToCells(int gridIndex) {
    checkCanKeepCells(base);
    forest = new CellForest(base.recipe(), base.config().budget(), encoding.width(), gridIndex);
    return forest;
  }

  /** Refuses to turn into cells a model that would then no longer be what was asked for. */
  public static void checkCanKeepCells(ModelState state) {
    if (state.recipe().isDebiased() || state.config().isHalved(state.recipe().strict())) {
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
        MAX_BATCH_VALUES / (encoding.width() + 1),
        base.config().budget()
            / 2
            / MemoryCosts.ofRow(recipe.schema().fields().size(), axes, 0, encoding.width()));
  }

  private void flushToCells(CellForest cells) {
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
        cells.add(slice.features(), encoding.targets(slice), workers);
      }
      summary = summary.with(FeatureSummary.levelsOf(rows.features()));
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
      flushToCells(forest);
    }
    ModelState state =
        base.with(
            encoding, forest == null ? kept.get(0) : new Contents.Cells(forest, count, summary));
    return state.with(state.metadata().with(Optional.empty(), setAside));
  }
}
