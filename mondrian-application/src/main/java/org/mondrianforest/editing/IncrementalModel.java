package org.mondrianforest.editing;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.DataException;
import org.mondrianforest.compiled.CompiledModel;
import org.mondrianforest.compiled.Estimator;
import org.mondrianforest.conformal.Uncertainty;
import org.mondrianforest.data.Table;
import org.mondrianforest.message.Message;
import org.mondrianforest.message.Setting;
import org.mondrianforest.message.Words;
import org.mondrianforest.parallel.Cancellation;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.prediction.ModelRuntime;
import org.mondrianforest.rows.RowReader;
import org.mondrianforest.rows.Rows;
import org.mondrianforest.rows.TargetEncoding;
import org.mondrianforest.state.Contents;
import org.mondrianforest.state.ModelState;
import org.mondrianforest.validation.ModelCompletion;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A model that learns and forgets in place. While {@link InPlaceRows} fit its budget, its answers
 * follow each change. From then on it gathers rows or cells as a batch does, and answers as at the
 * last snapshot.
 *
 * <p>There are two locks. {@code edits} is held through a change or a snapshot. {@code answers} is
 * held to predict, and by a change only while it touches the trees. So a prediction waits for a
 * snapshot only where nothing else can answer it.
 */
public final class IncrementalModel {
  private static final double WAITING_SHARE = 1.0 / 16;
  private static final Logger log = LoggerFactory.getLogger(IncrementalModel.class);

  /**
   * Some estimates, with the classes that the model had when it made them.
   *
   * @param encoding what is predicted
   * @param estimates one row's outputs after another
   */
  public record Answers(TargetEncoding encoding, double[] estimates) {}

  /**
   * What is kept of the last snapshot. Of cells that is only their estimates, as the totals are in
   * the accumulator too.
   *
   * @param encoding its classes
   * @param trees its trees, unless it had no rows
   * @param model the whole of it, if it keeps rows
   * @param refusal why it has no intervals otherwise
   */
  private record Snapshot(
      TargetEncoding encoding,
      @Nullable Estimator trees,
      @Nullable ModelRuntime model,
      Message refusal) {
    static Snapshot of(ModelRuntime model) {
      Contents contents = model.state().contents();
      return new Snapshot(
          model.state().encoding(),
          contents.count() > 0 ? model.estimator() : null,
          contents.keptRows().isPresent() ? model : null,
          DataException.messageOf(contents.noIntervals()));
    }
  }

  private final Object edits = new Object();
  private final Object answers = new Object();
  private final ModelState recipe;
  private final Workers workers;

  // Just one of these is set.
  private @Nullable InPlaceRows inPlace;
  private @Nullable ModelAccumulator gathered;

  private volatile Snapshot latest;
  private WeakReference<ModelRuntime> handedOut;
  private boolean changed;

  /** Starts from a model, which is left as it is. */
  public IncrementalModel(ModelRuntime model) {
    ModelState start = model.state();
    start.contents().requireEditable("learn more rows");
    recipe = start.emptied();
    workers = model.workers();
    latest = Snapshot.of(model);
    handedOut = new WeakReference<>(model);
    Rows rows = start.contents().keptRows().orElse(null);
    if (rows != null && rows.size() <= InPlaceRows.capacity(start, start.encoding())) {
      inPlace = new InPlaceRows(start, rows);
    } else {
      gather(start);
    }
  }

  private void gather(ModelState state) {
    if (inPlace != null || state.contents().keptRows().isPresent()) {
      log.warn(
          "a live model of {} cannot change its trees in place within a memory of {}, so it answers"
              + " as at its last snapshot; a larger {} would let it",
          Words.count(state.contents().count(), "row"),
          Words.bytes(state.config().budget()),
          Setting.MEMORY);
    }
    gathered = new ModelAccumulator(state, workers, WAITING_SHARE);
  }

  /** Learns the labelled rows of a table, all or none. */
  public void learn(Table table) {
    Rows rows = read(table);
    Cancellation.deferring(() -> add(rows));
  }

  private void add(Rows rows) {
    synchronized (edits) {
      InPlaceRows trees = inPlace;
      if (trees != null
          && trees.entries() + rows.size()
              <= InPlaceRows.capacity(recipe, trees.encoding().including(rows))) {
        changeInPlace(trees, () -> trees.add(rows));
        return;
      }
      checkFits(rows);
      if (trees != null) {
        gather(trees.state());
      }
      requireNonNull(gathered).add(rows);
      changed = true;
      if (trees != null) {
        takeSnapshot();
      }
    }
  }

  /**
   * Refuses, before anything changes, the rows that would turn a model which needs its rows into
   * cells.
   */
  private void checkFits(Rows rows) {
    if (!recipe.canKeepCells()) {
      ModelState state = inPlace != null ? inPlace.state() : requireNonNull(gathered).state();
      if (state.contents().requireRows("grow").size() + (long) rows.size()
          > recipe.capacity(state.encoding().including(rows))) {
        ModelAccumulator.checkCanKeepCells(recipe);
      }
    }
  }

  /** Forgets the labelled rows of a table, all or none. */
  public void forget(Table table) {
    Cancellation.deferring(() -> remove(table));
  }

  private void remove(Table table) {
    synchronized (edits) {
      InPlaceRows trees = inPlace;
      if (trees != null) {
        Removal removal = new Removal(recipe, table);
        Rows rows = removal.from(trees::rows);
        changeInPlace(trees, () -> trees.remove(rows));
        removal.noteCopies(trees::contains);
      } else {
        ModelState rest = ModelEdits.forget(requireNonNull(gathered).state(), table);
        gathered = new ModelAccumulator(rest, workers, WAITING_SHARE);
        changed = true;
      }
    }
  }

  private Rows read(Table table) {
    RowReader reader = recipe.reader();
    Rows rows = recipe.encoding().respell(reader.read(table));
    reader.reportOutliers();
    recipe.recipe().checkRange(rows.features());
    recipe.roles().rules().checkClasses(recipe.encoding().including(rows));
    return rows;
  }

  private void changeInPlace(InPlaceRows trees, Runnable change) {
    // A snapshot's stages may then have learned rows with new levels, which they now must not hold.
    boolean neededSnapshot = trees.needsSnapshot();
    synchronized (answers) {
      change.run();
      changed = true;
    }
    boolean stale = stagesFor(trees) == null || (neededSnapshot && !trees.needsSnapshot());
    if (!trees.hasEveryStage() && trees.entries() > 0 && stale) {
      takeSnapshot();
    }
  }

  /** Returns the last snapshot's stages, unless it had other classes or no rows. */
  private @Nullable CompiledModel stagesFor(InPlaceRows trees) {
    return latest.encoding().equals(trees.encoding()) ? (CompiledModel) latest.trees() : null;
  }

  public Answers predict(Table table) {
    Table features = recipe.roles().features(table, recipe.recipe().schema());
    recipe.recipe().checkRange(features);
    boolean needsSnapshot;
    Snapshot last;
    synchronized (answers) {
      InPlaceRows trees = inPlace;
      needsSnapshot =
          recipe.config().method().isDebiased() || (trees != null && trees.needsSnapshot());
      if (!needsSnapshot && trees != null && trees.entries() > 0) {
        return new Answers(trees.encoding(), trees.estimate(features, stagesFor(trees), changed));
      }
      last = trees == null ? latest : null;
    }
    if (needsSnapshot) {
      ModelRuntime model = snapshot();
      return new Answers(model.state().encoding(), model.estimateQuietly(features));
    }
    // With no rows, growing the recipe throws the error that says so.
    Estimator trees = last == null || last.trees() == null ? recipe.grow(workers) : last.trees();
    return new Answers(requireNonNull(last).encoding(), trees.predict(features, workers));
  }

  /** Returns the held-out errors of the last snapshot. */
  public Uncertainty uncertainty() {
    Snapshot last = latest;
    if (last.model() == null) {
      throw DataException.of("%s", last.refusal());
    }
    return last.model().uncertainty();
  }

  /** Returns the model of the rows as they stand, exactly as a batch would give it. */
  public ModelRuntime snapshot() {
    synchronized (edits) {
      ModelRuntime known = changed ? null : handedOut.get();
      return known != null ? known : takeSnapshot();
    }
  }

  @CanIgnoreReturnValue
  private ModelRuntime takeSnapshot() {
    if (gathered != null) {
      // This adds the rows that wait to the cells, which must not stop halfway.
      Cancellation.deferring(gathered::state);
    }
    ModelRuntime model =
        gathered == null
            ? requireNonNull(inPlace).snapshot(workers)
            : ModelCompletion.runtime(
                new ModelAccumulator(gathered.state(), workers).state(), workers);
    Snapshot taken = Snapshot.of(model);
    handedOut = new WeakReference<>(model);
    synchronized (answers) {
      latest = taken;
      inPlace = gathered == null ? inPlace : null;
      if (inPlace != null) {
        inPlace.onSnapshot();
      }
      changed = false;
    }
    return model;
  }
}
