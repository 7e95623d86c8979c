package org.mondrianforest.ensemble;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.dataset.HeldOut;
import org.mondrianforest.dataset.PlacedRows;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.forest.ForestPredictor;
import org.mondrianforest.leaveoneout.LeaveOneOut;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.recipe.Stage;
import org.mondrianforest.space.PlainSpace;

/** A recipe grown on rows: the weighted sum of its stages. Immutable. */
public final class Ensemble implements Estimator {
  /** Rows that go through each tree together. More reuse the tree; fewer stay in the cache. */
  private static final int MAX_BLOCK = 16_384;

  private static final int MIN_BLOCK = 256;
  private static final int MAX_BLOCK_VALUES = 1 << 18;

  private final Recipe recipe;
  private final List<ForestPredictor> stages;
  private final int outputs;
  private final double scale;
  private final HeldOut heldOut;

  /** Joins stages that were grown from a recipe on some examples. */
  public Ensemble(Recipe recipe, List<ForestPredictor> stages, Examples examples, HeldOut heldOut) {
    this(recipe, stages, examples.targets().outputs(), examples.scale(), heldOut);
  }

  /** Joins stages that have no rows. */
  public Ensemble(Recipe recipe, List<ForestPredictor> stages, int outputs, double scale) {
    this(
        recipe,
        stages,
        outputs,
        scale,
        new HeldOut(ImmutableIntArray.of(), ImmutableDoubleArray.of()));
  }

  private Ensemble(
      Recipe recipe, List<ForestPredictor> stages, int outputs, double scale, HeldOut heldOut) {
    this.recipe = recipe;
    this.stages = ImmutableList.copyOf(stages);
    this.outputs = outputs;
    this.scale = scale;
    this.heldOut =
        new HeldOut(
            heldOut.rows(),
            ImmutableDoubleArray.copyOf(
                recipe.calibration().apply(heldOut.estimates().toArray(), outputs)));
  }

  /** Grows a recipe, and predicts the {@code held} rows by leaving each out. */
  public static Ensemble grow(Recipe recipe, Examples examples, int[] held, Workers workers) {
    return grow(recipe, examples, held, workers, (stage, placed) -> {});
  }

  /** Grows a recipe, and shows each stage's grove to a caller before its trees are asked for. */
  @CanIgnoreReturnValue
  public static Ensemble grow(
      Recipe recipe,
      Examples examples,
      int[] held,
      Workers workers,
      BiConsumer<Stage, PlacedRows> caller) {
    int outputs = examples.targets().outputs();
    List<Stage> all = recipe.stages();
    double[] ofAllRows =
        new double[all.stream().anyMatch(Stage::corrects) ? examples.rows() * outputs : 0];
    double[] ofHeldRows = new double[held.length * outputs];
    List<ForestPredictor> stages = new ArrayList<>();
    for (Stage stage : all) {
      boolean corrected = all.stream().skip(stages.size() + 1L).anyMatch(Stage::corrects);
      Targets targets = stage.corrects() ? examples.targets().minus(ofAllRows) : examples.targets();
      PlacedRows placed =
          new PlacedRows(
              stage.space(),
              recipe.source(),
              stage.lifetime(),
              false,
              examples.features(),
              targets);
      caller.accept(stage, placed);
      LeaveOneOut leftOutRows =
          new LeaveOneOut(examples, corrected ? examples.all() : held, recipe.rowWeight());
      ForestPredictor.Growth growth =
          ForestPredictor.grow(stage, placed, recipe.emptyRule(), leftOutRows, workers);
      stages.add(growth.stage());
      if (corrected) {
        Vectors.add(growth.leftOut(), stage.weight(), ofAllRows);
      }
      Vectors.add(
          corrected ? Vectors.select(growth.leftOut(), outputs, held) : growth.leftOut(),
          stage.weight(),
          ofHeldRows);
    }
    return new Ensemble(recipe, stages, examples, HeldOut.of(examples, held, ofHeldRows));
  }

  @Override
  public double[] predict(Table table, Workers workers) {
    Table features = recipe.schema().conform(table);
    if (recipe.strict()) {
      PlainSpace.requireUnitCube(features);
    }
    int rows = features.rows();
    int width = outputs + recipe.stages().get(0).space().axes().size();
    int share = (rows - 1) / workers.threads() + 1;
    int block = Math.max(MIN_BLOCK, Math.min(share, Math.min(MAX_BLOCK, MAX_BLOCK_VALUES / width)));
    double[] estimates = new double[Math.multiplyExact(rows, outputs)];
    workers.forEach(
        (rows + block - 1) / block,
        index -> {
          int from = index * block;
          int to = Math.min(rows, from + block);
          double[] sums = new double[(to - from) * outputs];
          for (int i = 0; i < stages.size(); i++) {
            Vectors.add(
                stages.get(i).predict(features, from, to), recipe.stages().get(i).weight(), sums);
          }
          sums = recipe.calibration().apply(sums, outputs);
          for (int i = 0; i < sums.length; i++) {
            estimates[from * outputs + i] = rescale(sums[i], scale);
          }
        });
    return estimates;
  }

  /** Returns one stage's estimates of some rows in the schema's order, before its weight. */
  public double[] predictStage(int index, Table features) {
    double[] estimates = stages.get(index).predict(features, 0, features.rows());
    Arrays.setAll(estimates, i -> rescale(estimates[i], scale));
    return estimates;
  }

  /** Returns an estimate in the user's units, kept within the range of a double. */
  public static double rescale(double estimate, double scale) {
    return Doubles.constrainToRange(estimate * scale, -Double.MAX_VALUE, Double.MAX_VALUE);
  }

  /** Returns the recipe. */
  public Recipe recipe() {
    return recipe;
  }

  /** Returns the length of each estimate. */
  public int outputs() {
    return outputs;
  }

  /** Returns the predictions of the held-out rows, if they were asked for. */
  public HeldOut heldOut() {
    return heldOut;
  }

  @Override
  public long leafCount() {
    return stages.stream().mapToLong(ForestPredictor::leafCount).sum();
  }
}
