package org.mondrianforest.network;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.List;
import org.mondrianforest.compiled.CompiledStage;
import org.mondrianforest.data.Table;
import org.mondrianforest.dataset.Folds;
import org.mondrianforest.dataset.RowPredictor;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.dense.DoubleMatrix;
import org.mondrianforest.dense.Elementwise;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.space.RowBlock;
import org.mondrianforest.space.StandardInputs;

/**
 * Five networks with their last layers. Each learned from the rows outside one fold. A new row gets
 * the mean of their scores.
 *
 * @param inputs what they read off the columns
 * @param networks one for each fold
 * @param lastLayers for each, a row of weights for each unit and then a row of biases
 * @param classes whether the scores become probabilities
 */
// Frozen: saved models depend on these results.
public record CompiledNetworks(
    StandardInputs inputs,
    List<Network> networks,
    List<ImmutableDoubleArray> lastLayers,
    boolean classes)
    implements CompiledStage {
  /** The rows whose units are held at a time. */
  private static final int BLOCK = 1024;

  public CompiledNetworks {
    networks = ImmutableList.copyOf(networks);
    lastLayers = ImmutableList.copyOf(lastLayers);
    checkArgument(
        networks.size() == Folds.COUNT
            && lastLayers.size() == Folds.COUNT
            && networks.get(0).shape().inputs() == inputs.size()
            && !lastLayers.get(0).isEmpty(),
        "the networks do not fit together");
  }

  public int outputs() {
    return lastLayers.get(0).length() / (networks.get(0).shape().units() + 1);
  }

  /** Returns these networks with other last layers. */
  public CompiledNetworks with(List<ImmutableDoubleArray> others) {
    return new CompiledNetworks(inputs, networks, others, classes);
  }

  DoubleMatrix lastLayer(int fold) {
    return DoubleMatrix.of(
        lastLayers.get(fold).toArray(), networks.get(fold).shape().units() + 1, outputs());
  }

  @Override
  public double[] predict(RowBlock rows) {
    Table features = rows.table();
    double[] estimates = new double[rows.size() * outputs()];
    for (int start = 0; start < rows.size(); start += BLOCK) {
      double[] part =
          estimates(
              inputs.of(features, start, Math.min(rows.size(), start + BLOCK)), 0, Folds.COUNT);
      System.arraycopy(part, 0, estimates, start * outputs(), part.length);
    }
    return estimates;
  }

  @Override
  public RowPredictor forRows() {
    return row -> estimates(inputs.of(row), 0, Folds.COUNT);
  }

  /** Each row gets the estimate of the network of its own fold. */
  @Override
  public double[] ofTrainingRows(Table features, int[] folds, Workers workers) {
    return Folds.byOwnFold(features, folds, outputs(), workers, this::ofFold);
  }

  /** Returns one network's estimates of rows that are taken to be in its fold. */
  public double[] ofFold(int fold, Table features) {
    int[] folds = Folds.all(fold, features.rows());
    return estimates(inputs.ofTrainingRows(features, folds), fold, fold + 1);
  }

  private double[] estimates(DoubleMatrix rows, int firstFold, int endFold) {
    DoubleMatrix scores = DoubleMatrix.zeros(rows.columns(), outputs());
    for (int fold = firstFold; fold < endFold; fold++) {
      scores.addProduct(networks.get(fold).units(rows), lastLayer(fold));
    }
    Vectors.divide(scores.values(), endFold - firstFold);
    if (classes) {
      Elementwise.softmax(scores.values(), outputs());
    }
    return scores.values();
  }
}
