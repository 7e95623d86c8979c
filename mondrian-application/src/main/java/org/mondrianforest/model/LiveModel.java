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
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.editing.ModelAccumulator;
import org.mondrianforest.editing.RowMultiset;
import org.mondrianforest.ensemble.Ensemble;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.recipe.Stage;
import org.mondrianforest.rows.Rows;
import org.mondrianforest.rows.TargetEncoding;
import org.mondrianforest.space.PlainSpace;
import org.mondrianforest.state.ModelState;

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
  private final Map<Stage, LiveForestStage> stages = new HashMap<>();
  private final Multiset<String> labels = HashMultiset.create();
  private RowMultiset multiset;
  private @Nullable ModelAccumulator cells;
  private TargetEncoding encoding;
  private Model latest;
  private boolean changed;

  LiveModel(Model model, Workers workers) {
    model.form().require("learn more rows", Form.ROWS, Form.CELLS);
    this.workers = workers;
    start = model.state();
    encoding = start.encoding();
    latest = model;
    Rows rows = (Rows) (model.form() == Form.ROWS ? start : start.emptied()).contents();
    multiset = new RowMultiset(rows);
    if (model.form() == Form.CELLS) {
      cells = new ModelAccumulator(start, workers);
      return;
    }
    IntStream.range(0, rows.size()).mapToObj(rows::key).distinct().forEach(key -> count(key, 1));
    for (Stage stage : start.recipe().stages()) {
      if (!stage.corrects()) {
        stages
            .computeIfAbsent(
                stage, same -> new LiveForestStage(stage, start.recipe(), rows, multiset))
            .setEncoding(encoding);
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
      if (multiset.entries() + rows.size() > start.capacity(encoding.including(rows))) {
        ModelAccumulator.checkCanKeepCells(start);
      }
      setEncoding(encoding.including(rows));
      change(rows, multiset::add);
      if (multiset.entries() > start.capacity(encoding)) {
        cells = new ModelAccumulator(start.with(encoding, multiset.rows()), workers);
        multiset = new RowMultiset(rows.select(new int[0]));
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
    change(read(table), multiset::remove);
    if (encoding instanceof TargetEncoding.Labelled labelled) {
      setEncoding(
          new TargetEncoding.Labelled(
              Classes.of(Sets.union(Set.copyOf(labelled.ofRecipe().labels()), labels.elementSet())),
              labelled.ofRecipe()));
    }
    changed = true;
  }

  private Rows read(Table table) {
    Rows rows = encoding.respell(start.reader().read(table));
    if (start.recipe().strict()) {
      PlainSpace.requireUnitCube(rows.features());
    }
    return rows;
  }

  private void change(Rows rows, Consumer<Rows> edit) {
    Map<List<Object>, Integer> firsts = new LinkedHashMap<>();
    IntStream.range(0, rows.size()).forEach(row -> firsts.putIfAbsent(rows.key(row), row));
    Set<List<Object>> known =
        firsts.keySet().stream()
            .filter(key -> multiset.weightOf(key) > 0)
            .collect(Collectors.toSet());
    edit.accept(rows);
    firsts.forEach(
        (key, row) -> {
          double weight = multiset.weightOf(key);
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

  private void setEncoding(TargetEncoding other) {
    if (!other.equals(encoding)) {
      encoding = other;
      stages.values().forEach(stage -> stage.setEncoding(other));
    }
  }

  /** Returns the columns that {@link Predictions#of} gives, for the rows of a table. */
  public synchronized Table predict(Table table) {
    if (cells != null || multiset.entries() == 0 || start.recipe().isDebiased()) {
      return Predictions.of(cells != null ? latest : snapshot()).on(table);
    }
    Recipe recipe = start.recipe();
    Table features = start.roles().features(table, recipe.schema());
    if (recipe.strict()) {
      PlainSpace.requireUnitCube(features);
    }
    double[] sums = new double[features.rows() * encoding.outputs()];
    for (int i = 0; i < recipe.stages().size(); i++) {
      Stage stage = recipe.stages().get(i);
      LiveForestStage live = stages.get(stage);
      Vectors.add(
          live != null ? live.predict(features) : correction().predictStage(i, features),
          stage.weight(),
          sums);
    }
    return table.withColumns(
        Predictions.columns(encoding, recipe.calibration().apply(sums, encoding.outputs())));
  }

  /** The last snapshot serves, unless it had other classes or no rows. */
  private Ensemble correction() {
    boolean usable =
        latest.state().encoding().equals(encoding) && latest.state().contents().count() > 0;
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

  private Model copyOfCells(ModelAccumulator accumulator) {
    return Model.of(new ModelAccumulator(accumulator.state(), workers).state(), workers, null);
  }

  private Model copyOfRows() {
    Rows rows = multiset.rows();
    ModelState state = start.with(encoding, rows);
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
                (stage, placed) -> {
                  LiveForestStage live = stages.get(stage);
                  if (live != null) {
                    live.lendTo(placed);
                  }
                }));
  }
}
