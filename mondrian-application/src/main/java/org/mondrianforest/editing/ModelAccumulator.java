package org.mondrianforest.editing;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.DataException;
import org.mondrianforest.budget.CellEnsemble;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.message.Setting;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.recipe.MemoryCosts;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.rows.Rows;
import org.mondrianforest.rows.TargetEncoding;
import org.mondrianforest.state.CellContents;
import org.mondrianforest.state.Contents;
import org.mondrianforest.state.FeatureSummary;
import org.mondrianforest.state.ModelState;
import org.mondrianforest.state.RowContents;
import org.mondrianforest.state.TunedRows;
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

  /** The share of the budget that rows may take while they wait for the cells. */
  private final double waitingShare;

  private TargetEncoding encoding;
  private long entries;
  private long compactAt;
  private long count;
  private int setAside;
  private TunedRows tunedRows = TunedRows.NONE;
  private @Nullable CellEnsemble ensemble;
  private FeatureSummary summary = FeatureSummary.NONE;

  /** Starts with what a model has, which is left as it is. */
  public ModelAccumulator(ModelState start, Workers workers) {
    this(start, workers, 0.5);
  }

  ModelAccumulator(ModelState start, Workers workers, double waitingShare) {
    this.waitingShare = waitingShare;
    base = start.emptied();
    this.workers = workers;
    encoding = base.encoding();
    kept.add(Rows.none(base.recipe().schema(), base.roles()));
    add(start);
  }

  public void add(Rows given) {
    Rows rows = encoding.respell(given).narrowedTo(base.recipe().schema());
    base.recipe().checkRange(rows.features());
    widen(encoding.including(rows));
    count += rows.count();
    kept.add(rows);
    joinSmallParts();
    entries += rows.size();
    if (ensemble == null && entries > Math.max(compactAt, base.capacity(encoding))) {
      compact();
    }
    if (ensemble != null && entries >= batch()) {
      flushToCells(ensemble);
    }
  }

  /** Adds all that a model of the same recipe has learned. */
  public void add(ModelState other) {
    setAside += other.metadata().rowsSetAside();
    TunedRows tuned = other.metadata().provenance().tunedRows();
    tunedRows = tuned.size() > tunedRows.size() ? tuned : tunedRows;
    widen(encoding.including(other.encoding()));
    if (other.contents() instanceof CellContents cells) {
      add(cells, other.encoding());
    } else {
      add(other.contents().requireRows("be merged"));
    }
  }

  private void add(CellContents cells, TargetEncoding classes) {
    summary = ensemble == null ? cells.summary() : summary.with(cells.summary());
    count += cells.count();
    CellEnsemble target = ensemble == null ? switchToCells(cells.forest().gridIndex()) : ensemble;
    target.absorb(cells.ensemble(), classes.indicesIn(encoding), workers);
  }

  /** A part costs as much memory as dozens of rows, so single rows are joined as they come. */
  private void joinSmallParts() {
    for (int last = kept.size() - 1;
        last > 0
            && kept.get(last).size() < MIN_SLICE
            && kept.get(last - 1).size() <= kept.get(last).size();
        last--) {
      kept.set(last - 1, Rows.concat(List.of(kept.get(last - 1), kept.remove(last))));
    }
  }

  private void widen(TargetEncoding wider) {
    if (ensemble != null && wider.width() > encoding.width()) {
      ensemble.widen(wider.width(), encoding.indicesIn(wider), workers);
    }
    encoding = wider;
  }

  private void compact() {
    Rows rows = Rows.concat(kept).compact();
    kept.clear();
    kept.add(rows);
    entries = rows.size();
    compactAt = 2 * entries;
    if (entries > base.capacity(encoding)) {
      Examples examples = new Examples(rows.features(), base.targets(encoding, rows));
      summary =
          FeatureSummary.of(rows, base.importance(examples, workers))
              .preparedFor(rows, base.roles().rules().columns());
      switchToCells(LifetimeGrid.TOP);
    }
  }

  @CanIgnoreReturnValue
  private CellEnsemble switchToCells(int gridIndex) {
    checkCanKeepCells(base);
    ensemble = base.emptyCells(encoding, gridIndex);
    return ensemble;
  }

  /** Refuses to turn into cells a model that would then no longer be what was asked for. */
  static void checkCanKeepCells(ModelState state) {
    if (!state.canKeepCells()) {
      throw DataException.of(
          "a debiased forest, or strict STAR, needs its rows, and these are too many for its"
              + " memory; raise %s",
          Setting.MEMORY);
    }
  }

  /**
   * Returns how many rows to gather before adding them to the cells. A pass over the trees costs
   * much the same for few rows as for many, so they may take a good share of the budget.
   */
  private long batch() {
    Recipe recipe = base.recipe();
    int axes = recipe.firstForest().space().axes().size();
    long rowBytes = MemoryCosts.ofRow(recipe.schema().fields().size(), axes, 0, encoding.width());
    long affordable = (long) (base.config().budget() * waitingShare) / rowBytes;
    return Math.min(MAX_BATCH_VALUES / (encoding.width() + 1), affordable);
  }

  private void flushToCells(CellEnsemble cells) {
    if (entries > 0) {
      Rows rows = Rows.concat(kept);
      kept.clear();
      entries = 0;
      int size = (int) Math.max(MIN_SLICE, 2 * batch());
      for (int from = 0; from < rows.size(); from += size) {
        IntStream range = IntStream.range(from, Math.min(rows.size(), from + size));
        Rows slice = rows.size() <= size ? rows : rows.select(range.toArray());
        cells.add(slice.features(), base.targets(encoding, slice), workers);
      }
      summary = summary.with(rows);
    }
  }

  /** Returns the model so far. Its cells are not copied, so it is valid only until the next add. */
  public ModelState state() {
    if (ensemble == null) {
      compact();
    }
    if (ensemble != null) {
      flushToCells(ensemble);
    }
    Contents contents =
        ensemble == null
            ? new RowContents(kept.get(0))
            : new CellContents(ensemble, count, summary);
    return base.with(encoding, contents)
        .with(base.metadata().with(Optional.empty(), setAside).with(tunedRows));
  }

  /** Returns what has been gathered, after warning if the rows have outgrown the budget. */
  public ModelState finish() {
    ModelState state = state();
    if (state.contents() instanceof CellContents cells) {
      cells.warnOfLimits(state);
    }
    return state;
  }
}
