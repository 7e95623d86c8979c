package org.mondrianforest.boosting;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Folds;
import org.mondrianforest.dataset.Vectors;

/**
 * One booster's estimates of all the rows, as its trees are added one at a time. It learns from the
 * rows outside its fold, and only predicts the rest, which weigh nothing here. For one thread.
 *
 * <p>For classes it holds probabilities and not their logarithms, so that a round takes one
 * exponential for each leaf and none for each row.
 */
// Frozen: saved models depend on these results.
public final class BoosterState {

  /** The most that one tree adds to the logarithm of a class's odds. */
  private static final double MAX_STEP = 2;

  public final BinnedColumn[] columns;

  /** The rows that it learns from. */
  public final int[] training;

  public final int outputs;
  public final Loss loss;
  public final double[] weights;
  public final double[] targets;
  public final double[] estimates;

  /** The L2 term of a leaf's Newton step. */
  public final double penalty;

  private final int[] own;
  private final boolean monotone;
  private final BatchRouter router;
  private final byte[] leaves;
  private final ImmutableDoubleArray.Builder values = ImmutableDoubleArray.builder();

  /** Starts every row at the mean of those that it learns from. */
  public BoosterState(BinnedRows binned, Targets given, int[] folds, int fold, double meanWeight) {
    int rows = given.rows();
    int[] outside = Folds.rowsOutside(fold, folds);
    own = Folds.rowsIn(fold, folds);
    // A few rows may all be in one fold. Its booster then has no others to learn from.
    training = outside.length > 0 ? outside : own;
    columns = binned.of(fold);
    router = new BatchRouter(columns);
    leaves = router.newLeaves();
    monotone = Arrays.stream(columns).anyMatch(column -> column.direction != 0);
    checkArgument(!monotone || given.outputs() == 1, "monotone trees have a single output");
    outputs = given.outputs();
    loss = Loss.of(given);
    penalty = loss.penalty(outputs);
    weights = new double[rows];
    targets = new double[rows * outputs];
    for (int row : training) {
      weights[row] = given.weight(row) / meanWeight;
      for (int output = 0; output < outputs; output++) {
        targets[row * outputs + output] = given.get(row, output);
      }
    }
    double[] start = start();
    estimates = Vectors.repeat(start, rows);
    for (double mean : start) {
      values.add(
          loss == Loss.SQUARED ? mean : StrictMath.log(outputs == 1 ? mean / (1 - mean) : mean));
    }
  }

  /** Each class gets half a row, so that none starts at 0. */
  private double[] start() {
    double[] sums = new double[outputs];
    double total = 0;
    for (int row : training) {
      total += weights[row];
      for (int output = 0; output < outputs; output++) {
        sums[output] += weights[row] * targets[row * outputs + output];
      }
    }
    for (int output = 0; output < outputs; output++) {
      sums[output] =
          loss == Loss.LOG
              ? Doubles.constrainToRange(
                  (sums[output] + 0.5) / (total + 0.5 * Math.max(2, outputs)), 1e-12, 1 - 1e-12)
              : sums[output] / total;
    }
    return sums;
  }

  /** Gives each leaf of a tree its Newton step, and moves every row's estimate by it. */
  public void add(TreeSplits trees, int tree, double rate) {
    router.route(trees, tree, leaves);
    double[] steps = new double[trees.leaves() * outputs];
    double[] hessians = new double[steps.length];
    if (outputs == 1) {
      sumOne(steps, hessians);
    } else {
      sumMany(steps, hessians);
    }
    double[] bounded =
        monotone ? new MonotoneLeaves(columns, trees, tree, penalty).steps(steps, hessians) : null;
    for (int i = 0; i < steps.length; i++) {
      steps[i] = bounded != null ? rate * bounded[i] : rate * steps[i] / (hessians[i] + penalty);
      steps[i] =
          loss == Loss.LOG ? Doubles.constrainToRange(steps[i], -MAX_STEP, MAX_STEP) : steps[i];
    }
    values.addAll(steps);
    if (loss == Loss.SQUARED) {
      addSteps(steps);
      return;
    }
    Arrays.setAll(steps, i -> steps[i] == 0 ? 1 : StrictMath.exp(steps[i]));
    if (outputs == 1) {
      multiplyOdds(steps);
    } else {
      multiplyProbabilities(steps);
    }
  }

  private void sumOne(double[] gradients, double[] hessians) {
    int mask = gradients.length - 1;
    for (int row = 0; row < weights.length; row++) {
      double estimate = estimates[row];
      int leaf = leaves[row] & mask;
      gradients[leaf] += weights[row] * (targets[row] - estimate);
      hessians[leaf] += loss.hessian(weights[row], estimate);
    }
  }

  private void sumMany(double[] gradients, double[] hessians) {
    for (int row : training) {
      int at = Byte.toUnsignedInt(leaves[row]) * outputs;
      double weight = weights[row];
      for (int output = 0; output < outputs; output++) {
        double estimate = estimates[row * outputs + output];
        gradients[at + output] += weight * (targets[row * outputs + output] - estimate);
        hessians[at + output] += loss.hessian(weight, estimate);
      }
    }
  }

  private void addSteps(double[] steps) {
    if (outputs == 1) {
      int mask = steps.length - 1;
      for (int row = 0; row < estimates.length; row++) {
        estimates[row] += steps[leaves[row] & mask];
      }
      return;
    }
    for (int i = 0; i < estimates.length; i++) {
      estimates[i] += steps[Byte.toUnsignedInt(leaves[i / outputs]) * outputs + i % outputs];
    }
  }

  private void multiplyOdds(double[] factors) {
    int mask = factors.length - 1;
    for (int row = 0; row < estimates.length; row++) {
      double second = estimates[row] * factors[leaves[row] & mask];
      estimates[row] = second / (second + (1 - estimates[row]));
    }
  }

  private void multiplyProbabilities(double[] factors) {
    for (int row = 0; row < weights.length; row++) {
      int at = row * outputs;
      int leaf = Byte.toUnsignedInt(leaves[row]) * outputs;
      double total = 0;
      for (int output = 0; output < outputs; output++) {
        estimates[at + output] *= factors[leaf + output];
        total += estimates[at + output];
      }
      double inverse = 1 / total;
      for (int output = 0; output < outputs; output++) {
        estimates[at + output] *= inverse;
      }
    }
  }

  /** Writes the estimates of its own fold's rows to their places among all the rows. */
  public void copyOutOfFold(double[] all) {
    for (int row : own) {
      System.arraycopy(estimates, row * outputs, all, row * outputs, outputs);
    }
  }

  /** Returns the values of a booster whose trees were the first to be added. */
  public ImmutableDoubleArray values(Booster booster) {
    return values.build().subArray(0, booster.valueCount() * outputs).trimmed();
  }
}
