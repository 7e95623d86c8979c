package org.mondrianforest.compiled;

import com.google.common.collect.FluentIterable;
import java.util.List;
import java.util.function.IntFunction;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;
import org.mondrianforest.dataset.RowPredictor;
import org.mondrianforest.dataset.TargetRange;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.space.PlainSpace;

/**
 * All that a model needs to answer: the weighted sum of some stages, and what is then done to it.
 * It is what an export saves. Immutable.
 *
 * @param schema the input columns
 * @param strict whether inputs must lie in the unit cube
 * @param stages the stages
 * @param weights the factor of each
 * @param outputs the length of each estimate
 * @param link turns the sums into answers
 */
public record CompiledModel(
    Schema schema,
    boolean strict,
    List<CompiledStage> stages,
    double[] weights,
    int outputs,
    Link link)
    implements Estimator {
  /** Rows that go through each tree together. More reuse the tree; fewer stay in the cache. */
  private static final int MAX_BLOCK = 16_384;

  private static final int MIN_BLOCK = 256;
  private static final int MAX_BLOCK_VALUES = 1 << 18;

  /**
   * Sums are calibrated, multiplied by a scale to be in the user's units, and kept within a range.
   */
  public record Link(Calibration calibration, double scale, TargetRange range) {
    /** Returns the answers for some rows' sums, whose array it may reuse. */
    public double[] apply(double[] sums, int outputs) {
      double[] estimates = calibration.apply(sums, outputs);
      Vectors.rescale(estimates, scale);
      range.clamp(estimates);
      return estimates;
    }
  }

  @Override
  public double[] predict(Table table, Workers workers) {
    Table features = schema.conform(table);
    if (strict) {
      PlainSpace.requireUnitCube(features);
    }
    int rows = features.rows();
    int share = (rows - 1) / workers.threads() + 1;
    int block =
        Math.max(
            MIN_BLOCK, Math.min(share, Math.min(MAX_BLOCK, MAX_BLOCK_VALUES / (outputs + axes()))));
    double[] estimates = new double[Math.multiplyExact(rows, outputs)];
    workers.forEach(
        (rows + block - 1) / block,
        index -> {
          int from = index * block;
          int to = Math.min(rows, from + block);
          double[] answers = combine(i -> stages.get(i).predict(features, from, to), to - from);
          System.arraycopy(answers, 0, estimates, from * outputs, answers.length);
        });
    return estimates;
  }

  private int axes() {
    return FluentIterable.from(stages).filter(CompiledForest.class).stream()
        .mapToInt(forest -> forest.space().axes().size())
        .max()
        .orElse(0);
  }

  @Override
  public RowPredictor forRows() {
    RowPredictor[] byStage =
        stages.stream().map(CompiledStage::forRows).toArray(RowPredictor[]::new);
    return row -> {
      if (strict) {
        PlainSpace.requireUnitCube(row.toTable());
      }
      return combine(i -> byStage[i].predict(row), 1);
    };
  }

  private double[] combine(IntFunction<double[]> byStage, int rows) {
    return link.apply(Vectors.weightedSum(byStage, weights, rows * outputs), outputs);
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
        stages.stream().map(stage -> stage.withoutRows(workers)).toList(),
        weights,
        outputs,
        link);
  }
}
