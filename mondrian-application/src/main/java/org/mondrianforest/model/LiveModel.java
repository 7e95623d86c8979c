package org.mondrianforest.model;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.collect.Sets;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.classification.Classes;
import org.mondrianforest.data.Table;
import org.mondrianforest.forest.Ensemble;
import org.mondrianforest.forest.Recipe;
import org.mondrianforest.forest.Stage;
import org.mondrianforest.forest.Vectors;
import org.mondrianforest.forest.Workers;
import org.mondrianforest.space.PlainSpace;
import org.mondrianforest.state.Intake;
import org.mondrianforest.state.Ledger;
import org.mondrianforest.state.ModelState;
import org.mondrianforest.state.Outcome;
import org.mondrianforest.state.Rows;

/**
 * A model that learns and forgets in place, a row or a few at a time. No tree is grown again,
 * except those of a correction stage at a {@link #snapshot}.
 *
 * <p>Any thread may call any method; they take turns. Threads that must never wait should predict
 * from a snapshot, which is immutable. {@link #predict} reflects each change at once, but for two
 * parts, which are those of the last snapshot: a correction stage, and a model that has outgrown
 * its memory.
 */
public final class LiveModel {
  private final ModelState start;
  private final Workers workers;
  private final Map<Stage, LiveStage> stages = new HashMap<>();
  private final Multiset<String> labels = HashMultiset.create();
  private Ledger ledger;
  private @Nullable Intake cells;
  private Outcome outcome;
  private Model latest;
  private boolean changed;

  LiveModel(Model model, Workers workers) {
    model.form().require("learn more rows", Form.ROWS, Form.CELLS);
    this.workers = workers;
    start = model.state();
    outcome = start.outcome();
    latest = model;
    Rows rows = (Rows) (model.form() == Form.ROWS ? start : start.emptied()).contents();
    ledger = new Ledger(rows);
    if (model.form() == Form.CELLS) {
      cells = new Intake(start, workers);
      return;
    }
    IntStream.range(0, rows.size()).mapToObj(rows::key).distinct().forEach(key -> count(key, 1));
    for (Stage stage : start.recipe().stages()) {
      if (!stage.corrects()) {
        stages
            .computeIfAbsent(stage, same -> new LiveStage(stage, start.recipe(), rows, ledger))
            .setOutcome(outcome);
      }
    }
  }

  /**
   * Learns the labelled rows of a table.
   *
   * @throws org.mondrianforest.DataException if they do not fit the model, in which case none is
   *     learned
   */
  public synchronized void learn(Table table) {
    Rows rows = read(table);
    if (cells != null) {
      cells.add(rows);
    } else {
      if (ledger.entries() + rows.size() > start.capacity(outcome.including(rows))) {
        Intake.checkCanSpill(start);
      }
      setOutcome(outcome.including(rows));
      change(rows, ledger::add);
      if (ledger.entries() > start.capacity(outcome)) {
        cells = new Intake(start.with(outcome, ledger.rows()), workers);
        ledger = new Ledger(rows.select(new int[0]));
        stages.clear();
        latest = copyOfCells(cells);
      }
    }
    changed = true;
  }

  /**
   * Forgets the labelled rows of a table.
   *
   * @throws org.mondrianforest.DataException if the model does not have one of them, in which case
   *     none is forgotten; or if it has outgrown its memory
   */
  public synchronized void forget(Table table) {
    (cells == null ? Form.ROWS : Form.CELLS).require("forget rows", Form.ROWS);
    change(read(table), ledger::remove);
    if (outcome instanceof Outcome.Labelled labelled) {
      setOutcome(
          new Outcome.Labelled(
              Classes.of(Sets.union(Set.copyOf(labelled.ofRecipe().labels()), labels.elementSet())),
              labelled.ofRecipe()));
    }
    changed = true;
  }

  private Rows read(Table table) {
    Rows rows = outcome.respell(start.reader().read(table));
    if (start.recipe().strict()) {
      PlainSpace.requireUnitCube(rows.features());
    }
    return rows;
  }

  private void change(Rows rows, Consumer<Rows> toLedger) {
    Map<List<Object>, Integer> firsts = new LinkedHashMap<>();
    IntStream.range(0, rows.size()).forEach(row -> firsts.putIfAbsent(rows.key(row), row));
    Set<List<Object>> known =
        firsts.keySet().stream()
            .filter(key -> ledger.weightOf(key) > 0)
            .collect(Collectors.toSet());
    toLedger.accept(rows);
    firsts.forEach(
        (key, row) -> {
          double weight = ledger.weightOf(key);
          count(key, (weight > 0 ? 1 : 0) - (known.contains(key) ? 1 : 0));
          stages.values().forEach(stage -> stage.put(rows.features(), row, key, weight));
        });
  }

  /** Keeps count of the distinct rows of each class. */
  private void count(List<Object> key, int change) {
    if (key.get(key.size() - 1) instanceof String label) {
      labels.setCount(label, labels.count(label) + change);
    }
  }

  private void setOutcome(Outcome other) {
    if (!other.equals(outcome)) {
      outcome = other;
      stages.values().forEach(stage -> stage.setOutcome(other));
    }
  }

  /** Returns the columns that {@link Predictions#of} gives, for the rows of a table. */
  public synchronized Table predict(Table table) {
    if (cells != null || ledger.entries() == 0 || start.recipe().isDebiased()) {
      return Predictions.of(cells != null ? latest : snapshot()).on(table);
    }
    Recipe recipe = start.recipe();
    Table features = start.roles().features(table, recipe.schema());
    if (recipe.strict()) {
      PlainSpace.requireUnitCube(features);
    }
    double[] sums = new double[features.rows() * outcome.outputs()];
    for (int i = 0; i < recipe.stages().size(); i++) {
      Stage stage = recipe.stages().get(i);
      LiveStage live = stages.get(stage);
      Vectors.add(
          live != null ? live.predict(features) : correction().predictStage(i, features),
          stage.weight(),
          sums);
    }
    return table.withColumns(
        Predictions.columns(outcome, recipe.calibration().apply(sums, outcome.outputs())));
  }

  /** The last snapshot serves, unless it had other classes or no rows. */
  private Ensemble correction() {
    boolean usable =
        latest.state().outcome().equals(outcome) && latest.state().contents().count() > 0;
    return (Ensemble) (usable ? latest : snapshot()).estimator();
  }

  /** Returns the model of the rows as they stand, exactly as a batch would give it. */
  public synchronized Model snapshot() {
    if (changed) {
      latest = cells != null ? copyOfCells(cells) : copyOfRows();
      changed = false;
    }
    return latest;
  }

  private Model copyOfCells(Intake intake) {
    return Model.of(new Intake(intake.state(), workers).state(), workers, null);
  }

  private Model copyOfRows() {
    Rows rows = ledger.rows();
    ModelState state = start.with(outcome, rows);
    return Model.of(
        state,
        workers,
        rows.size() == 0
            ? null
            : Ensemble.grow(
                start.recipe(),
                state.examples(rows),
                new int[0],
                workers,
                (stage, grove) -> {
                  LiveStage live = stages.get(stage);
                  if (live != null) {
                    live.lendTo(grove);
                  }
                }));
  }
}
