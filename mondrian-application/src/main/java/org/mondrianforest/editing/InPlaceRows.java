package org.mondrianforest.editing;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.classification.Classes;
import org.mondrianforest.compiled.CompiledModel;
import org.mondrianforest.compiled.LevelOffsets;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.TargetRange;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.ensemble.Ensemble;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.prediction.ModelRuntime;
import org.mondrianforest.recipe.ForestStage;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.recipe.Stage;
import org.mondrianforest.recipe.StageInput;
import org.mondrianforest.rows.Rows;
import org.mondrianforest.rows.TargetEncoding;
import org.mondrianforest.space.KnownLevels;
import org.mondrianforest.space.RowBlock;
import org.mondrianforest.state.ModelState;
import org.mondrianforest.state.RowContents;
import org.mondrianforest.validation.ModelCompletion;

/**
 * The rows of an {@link IncrementalModel}, with the forests of the targets, which change with each
 * row. For one thread.
 */
final class InPlaceRows {
  // What a row is reckoned to take as a key, and then for each column; and in a tree, beside its
  // totals.
  private static final int KEY_BYTES = 500;
  private static final int KEY_COLUMN_BYTES = 24;
  private static final int TREE_BYTES = 28;

  private final ModelState recipe;
  private final Map<ForestStage, LiveForestStage> stages = new HashMap<>();
  private final LiveTargets targets = new LiveTargets();

  /** Those of the rows that the stages learn, which have no new level. */
  private final LiveTargets known = new LiveTargets();

  private final LiveOffsets offsets;
  private final RowMultiset multiset;
  private TargetEncoding encoding;
  private double knownWeight;

  InPlaceRows(ModelState start, Rows rows) {
    recipe = start.emptied().with(start.metadata());
    encoding = start.encoding();
    multiset = new RowMultiset(rows);
    offsets = new LiveOffsets(start.recipe());
    BitSet isNew = start.recipe().levels().newRows(rows.features());
    Rows learned = rows.filter(row -> !isNew.get(row));
    targets.countAll(rows);
    known.countAll(learned);
    knownWeight = Arrays.stream(learned.totalWeights()).sum();
    for (ForestStage stage : start.recipe().forests()) {
      if (!stage.corrects() && !stages.containsKey(stage)) {
        stages.put(stage, new LiveForestStage(stage, start, learned, multiset));
      }
    }
    stages.values().forEach(stage -> stage.setEncoding(encoding));
  }

  /**
   * Returns how many distinct rows fit a model's budget in this form, beside a snapshot. The arrays
   * double as they grow.
   */
  static long capacity(ModelState state, TargetEncoding classes) {
    Recipe recipe = state.recipe();
    long bytes =
        recipe.bytesPerRow(classes.outputs())
            + KEY_BYTES
            + (long) KEY_COLUMN_BYTES * recipe.schema().fields().size();
    long treeBytes = TREE_BYTES + 8L * (classes.outputs() + 1);
    for (ForestStage stage : recipe.forests()) {
      if (!stage.corrects()) {
        bytes += 2 * (stage.trees() * treeBytes + 4L * stage.space().axes().size());
      }
    }
    return state.config().budget() / bytes;
  }

  TargetEncoding encoding() {
    return encoding;
  }

  long entries() {
    return multiset.entries();
  }

  Rows rows() {
    return multiset.rows();
  }

  boolean contains(List<Object> identity) {
    return multiset.contains(identity);
  }

  ModelState state() {
    return recipe.with(multiset.rows());
  }

  void add(Rows rows) {
    setEncoding(encoding.including(rows));
    change(rows, multiset::add);
    offsets.add(rows);
  }

  void remove(Rows rows) {
    change(rows, multiset::remove);
    if (!recipe.recipe().levels().newRows(rows.features()).isEmpty()) {
      offsets.reset();
    }
    if (encoding instanceof TargetEncoding.Labelled labelled) {
      Set<String> left = Sets.union(Set.copyOf(labelled.ofRecipe().labels()), targets.labels());
      setEncoding(new TargetEncoding.Labelled(Classes.of(left), labelled.ofRecipe()));
    }
  }

  private void change(Rows rows, Consumer<Rows> edit) {
    Map<List<Object>, Integer> firsts = new LinkedHashMap<>();
    IntStream.range(0, rows.size()).forEach(row -> firsts.putIfAbsent(rows.identity(row), row));
    Map<List<Object>, Double> before = Maps.toMap(firsts.keySet(), multiset::weightOf);
    edit.accept(rows);
    Targets grouped = recipe.targets(encoding, rows);
    BitSet isNew = recipe.recipe().levels().newRows(rows.features());
    firsts.forEach(
        (key, row) -> {
          double weight = multiset.weightOf(key);
          double old = requireNonNull(before.get(key));
          int change = (weight > 0 ? 1 : 0) - (old > 0 ? 1 : 0);
          targets.count(key, change);
          if (!isNew.get(row)) {
            known.count(key, change);
            knownWeight += weight - old;
            stages.values().forEach(stage -> stage.put(rows.features(), grouped, row, key, weight));
          }
        });
  }

  private void setEncoding(TargetEncoding other) {
    if (!other.equals(encoding)) {
      encoding = other;
      offsets.reset();
      stages.values().forEach(stage -> stage.setEncoding(other));
    }
  }

  /**
   * Tells whether only a snapshot can answer: where there is a baseline, or the stages may have to
   * learn the rows with new levels too.
   */
  boolean needsSnapshot() {
    double least = (KnownLevels.MIN_ROWS + 1) * recipe.recipe().rowWeight();
    return !recipe.recipe().baseline().isNone()
        || (targets.rows() > known.rows() && (known.rows() == 0 || knownWeight < least));
  }

  /** Takes note that the stages which do not change in place have been grown again. */
  void onSnapshot() {
    offsets.reset();
  }

  /** Tells whether every stage changes in place, so that no answer needs a snapshot. */
  boolean hasEveryStage() {
    return recipe.recipe().stages().stream().allMatch(stage -> liveOf(stage) != null);
  }

  /**
   * Returns the estimates of some rows. There must be a row.
   *
   * @param snapshot the last snapshot, if it had these classes. Without one, the first forest
   *     stands in for the other stages of the targets
   * @param changed whether the rows have changed since
   */
  double[] estimate(Table features, @Nullable CompiledModel snapshot, boolean changed) {
    Recipe rules = recipe.recipe();
    TargetRange range = rules.bounded() ? known.range(encoding) : TargetRange.NONE;
    CompiledModel.Link link =
        new CompiledModel.Link(encoding.outputs(), rules.calibration(), 1, range);
    Function<Table, double[]> sums = rows -> sumOfStages(rows, snapshot, changed);
    LevelOffsets added =
        rules.levels().newRows(features).isEmpty()
            ? LevelOffsets.NONE
            : new LevelOffsets(
                offsets.get(multiset::rows, encoding, sums), targets.range(encoding));
    return added.answers(
        sums.apply(features), link, (row, column) -> features.columns().get(column).text(row));
  }

  private double[] sumOfStages(Table features, @Nullable CompiledModel snapshot, boolean changed) {
    Recipe rules = recipe.recipe();
    double[][] byStage = new double[rules.stages().size()][];
    for (int index = 0; index < byStage.length; index++) {
      LiveForestStage live = liveOf(rules.stages().get(index));
      byStage[index] = live != null ? live.predict(features) : ofStage(snapshot, index, features);
    }
    int first = rules.stages().indexOf(rules.firstForest());
    for (int index = 0; changed && index < byStage.length; index++) {
      Stage stage = rules.stages().get(index);
      if (!stage.corrects() && liveOf(stage) == null) {
        Vectors.add(byStage[first], byStage[index]);
        Vectors.add(ofStage(snapshot, first, features), -1, byStage[index]);
      }
    }
    return Vectors.weightedSum(index -> byStage[index], rules.weights(), byStage[first].length);
  }

  private double[] ofStage(@Nullable CompiledModel snapshot, int index, Table features) {
    if (snapshot == null) {
      return new double[features.rows() * encoding.outputs()];
    }
    double[] estimates = snapshot.predict(index, new RowBlock(features));
    Vectors.rescale(estimates, snapshot.link().scale());
    return estimates;
  }

  /** Returns the model of the rows as they stand. Another thread may estimate meanwhile. */
  ModelRuntime snapshot(Workers workers) {
    ModelState state = state();
    Rows rows = state.contents().requireRows("be copied");
    if (rows.size() == 0) {
      return ModelCompletion.runtime(state, workers);
    }
    Ensemble grown = state.pipeline(rows, workers).grow(this::grow);
    return ModelCompletion.runtime(
        state.keeping(new RowContents(rows).with(grown)), workers, grown.compiled());
  }

  private Stage.Grown grow(Stage stage, StageInput input) {
    LiveForestStage live = liveOf(stage);
    return live != null && !needsSnapshot() ? live.grow(input) : stage.grow(input);
  }

  private @Nullable LiveForestStage liveOf(Stage stage) {
    return stage instanceof ForestStage ? stages.get(stage) : null;
  }
}
