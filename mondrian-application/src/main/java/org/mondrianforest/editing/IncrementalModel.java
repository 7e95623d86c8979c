package org.mondrianforest.editing;

import com.google.common.collect.Sets;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.classification.Classes;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.TargetRange;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.ensemble.Ensemble;
import org.mondrianforest.ensemble.StagePipeline;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.prediction.ModelRuntime;
import org.mondrianforest.recipe.ForestStage;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.recipe.Stage;
import org.mondrianforest.recipe.StageInput;
import org.mondrianforest.recipe.TrendStage;
import org.mondrianforest.rows.Rows;
import org.mondrianforest.rows.TargetEncoding;
import org.mondrianforest.state.ModelState;
import org.mondrianforest.state.RowContents;

/**
 * A model that learns and forgets in place. Its forests of the targets change with each row. Its
 * trend answers as at the last snapshot, plus as much as the first forest has changed since. Its
 * correction, and a model of cells, answer as at the last snapshot. For one thread.
 */
public final class IncrementalModel {
  private final ModelState start;
  private final Workers workers;
  private final Map<ForestStage, LiveForestStage> stages = new HashMap<>();
  private final LiveTargets targets = new LiveTargets();
  private RowMultiset multiset;
  private @Nullable ModelAccumulator cells;
  private TargetEncoding encoding;
  private ModelRuntime latest;
  private boolean changed;

  /** Starts from a model, which is left as it is. */
  public IncrementalModel(ModelRuntime model) {
    start = model.state();
    start.contents().requireEditable("learn more rows");
    workers = model.workers();
    encoding = start.encoding();
    latest = model;
    Rows rows = start.contents().keptRows().orElse(null);
    if (rows == null) {
      multiset = new RowMultiset(Rows.none(start.recipe().schema(), start.roles()));
      cells = new ModelAccumulator(start, workers);
      return;
    }
    multiset = new RowMultiset(rows);
    IntStream.range(0, rows.size())
        .mapToObj(rows::key)
        .distinct()
        .forEach(key -> targets.count(key, 1));
    for (ForestStage stage : start.recipe().forests()) {
      if (!stage.corrects() && !stages.containsKey(stage)) {
        stages.put(stage, new LiveForestStage(stage, start, rows, multiset));
      }
    }
    stages.values().forEach(stage -> stage.setEncoding(encoding));
  }

  /** Learns the labelled rows of a table, all or none. */
  public void learn(Table table) {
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
        cells =
            new ModelAccumulator(start.with(encoding, new RowContents(multiset.rows())), workers);
        multiset = new RowMultiset(rows.select(new int[0]));
        stages.clear();
        latest = copyOfCells(cells);
      }
    }
    changed = true;
  }

  /** Forgets the labelled rows of a table, all or none. */
  public void forget(Table table) {
    if (cells != null) {
      throw latest.state().contents().refusal("forget rows");
    }
    change(read(table), multiset::remove);
    if (encoding instanceof TargetEncoding.Labelled labelled) {
      Set<String> left = Sets.union(Set.copyOf(labelled.ofRecipe().labels()), targets.labels());
      setEncoding(new TargetEncoding.Labelled(Classes.of(left), labelled.ofRecipe()));
    }
    changed = true;
  }

  private Rows read(Table table) {
    Rows rows = encoding.respell(start.reader().read(table));
    start.recipe().checkRange(rows.features());
    return rows;
  }

  private void change(Rows rows, Consumer<Rows> edit) {
    Map<List<Object>, Integer> firsts = new LinkedHashMap<>();
    IntStream.range(0, rows.size()).forEach(row -> firsts.putIfAbsent(rows.key(row), row));
    Set<List<Object>> known = new HashSet<>(firsts.keySet());
    known.removeIf(key -> multiset.weightOf(key) == 0);
    edit.accept(rows);
    Targets grouped = start.targets(encoding, rows);
    firsts.forEach(
        (key, row) -> {
          double weight = multiset.weightOf(key);
          targets.count(key, (weight > 0 ? 1 : 0) - (known.contains(key) ? 1 : 0));
          stages.values().forEach(stage -> stage.put(rows.features(), grouped, row, key, weight));
        });
  }

  private void setEncoding(TargetEncoding other) {
    if (!other.equals(encoding)) {
      encoding = other;
      stages.values().forEach(stage -> stage.setEncoding(other));
    }
  }

  /** Returns the answers for the rows of a table. */
  public Table predict(Table table) {
    if (cells != null || multiset.entries() == 0 || start.config().method().isDebiased()) {
      ModelRuntime model = cells != null ? latest : snapshot();
      return table.withColumns(model.state().encoding().columns(model.estimate(table)));
    }
    Recipe recipe = start.recipe();
    Table features = start.roles().features(table, recipe.schema());
    recipe.checkRange(features);
    double[][] byStage = new double[recipe.stages().size()][];
    for (int index = 0; index < byStage.length; index++) {
      Stage stage = recipe.stages().get(index);
      LiveForestStage live = liveOf(stage);
      byStage[index] = live != null ? live.predict(features) : atLastSnapshot(index, features);
      if (stage instanceof TrendStage && changed) {
        Vectors.add(byStage[0], byStage[index]);
        Vectors.add(atLastSnapshot(0, features), -1, byStage[index]);
      }
    }
    double[] estimates =
        recipe.combine(index -> byStage[index], features.rows(), encoding.outputs());
    (recipe.bounded() ? targets.range(encoding) : TargetRange.NONE).clamp(estimates);
    return table.withColumns(encoding.columns(estimates));
  }

  private double[] atLastSnapshot(int index, Table features) {
    // The last snapshot serves, unless it had other classes or no rows.
    boolean usable =
        latest.state().encoding().equals(encoding) && latest.state().contents().count() > 0;
    Ensemble ensemble = (Ensemble) (usable ? latest : snapshot()).estimator();
    double[] estimates = ensemble.stages().get(index).predict(features, 0, features.rows());
    Vectors.rescale(estimates, ensemble.scale());
    return estimates;
  }

  /** Returns the model of the rows as they stand, exactly as a batch would give it. */
  public ModelRuntime snapshot() {
    if (changed) {
      latest = cells != null ? copyOfCells(cells) : copyOfRows();
      changed = false;
    }
    return latest;
  }

  private ModelRuntime copyOfCells(ModelAccumulator accumulator) {
    return new ModelRuntime(new ModelAccumulator(accumulator.state(), workers).state(), workers);
  }

  private ModelRuntime copyOfRows() {
    Rows rows = multiset.rows();
    ModelState state = start.with(encoding, new RowContents(rows));
    if (rows.size() == 0) {
      return new ModelRuntime(state, workers);
    }
    StagePipeline pipeline = new StagePipeline(start.recipe(), state.examples(rows), workers);
    return new ModelRuntime(state, workers, pipeline.run(new int[0], this::grow));
  }

  private Stage.Grown grow(Stage stage, StageInput input) {
    LiveForestStage live = liveOf(stage);
    return live != null ? live.grow(input) : stage.grow(input);
  }

  private @Nullable LiveForestStage liveOf(Stage stage) {
    return stage instanceof ForestStage ? stages.get(stage) : null;
  }
}
