package org.mondrianforest.compiled;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Suppliers;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.mondrianforest.baseline.Baseline;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;
import org.mondrianforest.dataset.RowPredictor;
import org.mondrianforest.dataset.SingleRow;
import org.mondrianforest.dataset.TargetRange;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.space.PlainSpace;
import org.mondrianforest.space.RowBlock;

/**
 * All that a model needs to answer: the weighted sum of some stages, and what is then done to it.
 * It is what an export saves. A few rows go through the engine for single rows, and more through
 * that for batches. Immutable.
 */
public final class CompiledModel implements Estimator {
  private static final int FEW_ROWS = 16;

  /** Rows that go through each tree together. More reuse the tree; fewer stay in the cache. */
  private static final int MAX_BLOCK = 16_384;

  private static final int MIN_BLOCK = 256;
  private static final int MAX_BLOCK_VALUES = 1 << 18;

  /**
   * Sums of so many outputs are calibrated, multiplied by a scale to be in the user's units, and
   * kept within a range.
   */
  public record Link(int outputs, Calibration calibration, double scale, TargetRange range) {
    /** Returns the answers for some rows' sums, whose array it may reuse. */
    public double[] apply(double[] sums) {
      double[] estimates = calibration.apply(sums, outputs);
      Vectors.rescale(estimates, scale);
      range.clamp(estimates);
      return estimates;
    }
  }

  /** What is done to the sum of the stages, in this order. */
  private record Finish(Link link, LevelOffsets offsets, Baseline baseline) {}

  private final Schema schema;
  private final boolean strict;
  private final List<CompiledStage> stages;
  private final double[] weights;
  private final Link link;
  private final LevelOffsets offsets;
  private final Baseline baseline;
  private final Supplier<List<RowPredictor>> rowEngines;

  /**
   * Gathers some stages, with the factor of each. A strict model's inputs must lie in the unit
   * cube.
   */
  public CompiledModel(
      Schema schema,
      boolean strict,
      List<CompiledStage> stages,
      double[] weights,
      Link link,
      Baseline baseline) {
    this(schema, strict, stages, weights, new Finish(link, LevelOffsets.NONE, baseline));
  }

  private CompiledModel(
      Schema schema, boolean strict, List<CompiledStage> stages, double[] weights, Finish finish) {
    this.schema = schema;
    this.strict = strict;
    this.stages = List.copyOf(stages);
    this.weights = weights;
    link = finish.link();
    offsets = finish.offsets();
    baseline = finish.baseline();
    checkArgument(baseline.isNone() || link.outputs == 1, "a baseline is for a single output");
    rowEngines = Suppliers.memoize(() -> stages().stream().map(CompiledStage::forRows).toList());
  }

  public List<CompiledStage> stages() {
    return stages;
  }

  /** Returns the factor of a stage in the sum. */
  public double weight(int stage) {
    return weights[stage];
  }

  public Link link() {
    return link;
  }

  public LevelOffsets offsets() {
    return offsets;
  }

  public Baseline baseline() {
    return baseline;
  }

  public CompiledModel with(LevelOffsets others) {
    return new CompiledModel(schema, strict, stages, weights, new Finish(link, others, baseline));
  }

  public CompiledModel with(Baseline other) {
    return new CompiledModel(schema, strict, stages, weights, new Finish(link, offsets, other));
  }

  /** Returns the model that answers with the bare sum of the stages, and no baseline. */
  public CompiledModel sumOfStages() {
    Link bare = new Link(link.outputs, Calibration.NONE, link.scale, TargetRange.NONE);
    return new CompiledModel(schema, strict, stages, weights, bare, Baseline.NONE);
  }

  @Override
  public double[] predict(Table table, Workers workers) {
    Table features = schema.conform(table);
    if (strict) {
      PlainSpace.requireUnitCube(features);
    }
    baseline.check(features);
    int rows = features.rows();
    int most = Math.max(MIN_BLOCK, Math.min(MAX_BLOCK, MAX_BLOCK_VALUES / (link.outputs + axes())));
    int blocks = Math.max(Math.min(workers.threads(), rows / MIN_BLOCK), (rows - 1) / most + 1);
    int block = (rows - 1) / Math.max(1, blocks) + 1;
    double[] estimates = new double[Math.multiplyExact(rows, link.outputs)];
    workers.forEach(
        rows == 0 ? 0 : (rows - 1) / block + 1,
        index -> {
          int from = index * block;
          int to = Math.min(rows, from + block);
          RowBlock part = new RowBlock(features, from, to);
          double[] answers =
              combine(
                  stage -> predict(stage, part),
                  to - from,
                  (row, column) -> features.columns().get(column).text(from + row));
          System.arraycopy(answers, 0, estimates, from * link.outputs, answers.length);
        });
    baseline.restore(features, estimates);
    return estimates;
  }

  /** Returns one stage's estimates of some rows. */
  public double[] predict(int stage, RowBlock rows) {
    if (rows.size() > FEW_ROWS) {
      return stages.get(stage).predict(rows);
    }
    RowPredictor engine = rowEngines.get().get(stage);
    Table features = rows.table();
    double[][] byRow = new double[rows.size()][];
    Arrays.setAll(byRow, i -> engine.predict(SingleRow.of(schema, features, i)));
    return Doubles.concat(byRow);
  }

  private int axes() {
    int axes = 0;
    for (CompiledForest forest : Iterables.filter(stages, CompiledForest.class)) {
      axes = Math.max(axes, forest.space().axes().size());
    }
    return axes;
  }

  @Override
  public RowPredictor forRows() {
    List<RowPredictor> engines = rowEngines.get();
    return row -> {
      if (strict) {
        PlainSpace.requireUnitCube(row.toTable());
      }
      double[] answer =
          combine(stage -> engines.get(stage).predict(row), 1, (only, column) -> row.text(column));
      if (!baseline.isNone()) {
        answer[0] = baseline.restore(row, answer[0]);
      }
      return answer;
    };
  }

  private double[] combine(IntFunction<double[]> byStage, int rows, LevelOffsets.Levels levels) {
    return offsets.answers(
        Vectors.weightedSum(byStage, weights, rows * link.outputs), link, levels);
  }

  @Override
  public long leafCount() {
    return stages.stream().mapToLong(CompiledStage::leafCount).sum();
  }

  /** Returns a model with the same answers that does not refer to the training rows. */
  public CompiledModel withoutRows(Workers workers) {
    return new CompiledModel(
        schema,
        strict,
        Lists.transform(stages, stage -> stage.withoutRows(workers)),
        weights,
        new Finish(link, offsets, baseline));
  }
}
