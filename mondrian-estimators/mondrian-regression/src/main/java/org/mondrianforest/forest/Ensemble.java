package org.mondrianforest.forest;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.ArrayList;
import java.util.List;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.space.PlainSpace;

/** A recipe grown on rows: the weighted sum of its stages. Immutable. */
public final class Ensemble {
  /** Rows that go through each tree together. More reuse the tree; fewer stay in the cache. */
  private static final int MAX_BLOCK = 16_384;

  private static final int MIN_BLOCK = 256;
  private static final int MAX_BLOCK_VALUES = 1 << 18;

  private final Recipe recipe;
  private final List<FrozenStage> stages;
  private final int outputs;
  private final double scale;
  private final HeldOut heldOut;

  /** Joins stages that were grown from a recipe on some examples. */
  public Ensemble(Recipe recipe, List<FrozenStage> stages, Examples examples, HeldOut heldOut) {
    this.recipe = recipe;
    this.stages = ImmutableList.copyOf(stages);
    this.outputs = examples.targets().outputs();
    this.scale = examples.scale();
    this.heldOut =
        new HeldOut(
            heldOut.rows(),
            ImmutableDoubleArray.copyOf(
                recipe.calibration().apply(heldOut.estimates().toArray(), outputs)));
  }

  /** Grows a recipe. If {@code scored}, it also predicts the held-out rows. */
  public static Ensemble grow(Recipe recipe, Examples examples, boolean scored, Workers workers) {
    int[] held = scored ? examples.heldOut() : new int[0];
    int outputs = examples.targets().outputs();
    List<Stage> all = recipe.stages();
    double[] ofAllRows =
        new double[all.stream().anyMatch(Stage::corrects) ? examples.rows() * outputs : 0];
    double[] ofHeldRows = new double[held.length * outputs];
    List<FrozenStage> stages = new ArrayList<>();
    for (Stage stage : all) {
      boolean corrected = all.stream().skip(stages.size() + 1L).anyMatch(Stage::corrects);
      Targets targets = stage.corrects() ? examples.targets().minus(ofAllRows) : examples.targets();
      Grove grove =
          new Grove(
              stage.space(),
              recipe.source(),
              stage.lifetime(),
              false,
              examples.features(),
              targets);
      LeaveOneOut watch =
          new LeaveOneOut(examples, corrected ? examples.all() : held, recipe.rowWeight());
      FrozenStage.Growth growth = FrozenStage.grow(stage, grove, recipe.strict(), watch, workers);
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

  /** Returns the estimates for a table that has the schema's columns, one row after another. */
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

  /** Returns an estimate in the user's units, kept within the range of a double. */
  static double rescale(double estimate, double scale) {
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

  /** Returns the number of leaves over all trees. */
  public long leafCount() {
    return stages.stream().mapToLong(FrozenStage::leafCount).sum();
  }
}
