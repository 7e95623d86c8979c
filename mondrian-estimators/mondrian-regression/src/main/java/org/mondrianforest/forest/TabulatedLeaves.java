package org.mondrianforest.forest;

import java.util.Arrays;
import org.mondrianforest.dataset.SingleRow;
import org.mondrianforest.tree.NodeTotals;
import org.mondrianforest.tree.Tree;

/**
 * Holds each leaf's estimate, worked out in advance.
 *
 * @param outputs the length of each estimate
 * @param values one leaf's outputs after another, from the last leaf to the first
 */
public record TabulatedLeaves(int outputs, double[] values) implements LeafValues {
  static TabulatedLeaves of(NodeTotals totals, double shrinkage) {
    Tree tree = totals.tree();
    int outputs = totals.outputs();
    int leaves = tree.leafCount();
    if (shrinkage == 0 || leaves == 1) {
      double[] values = new double[leaves * outputs];
      for (int leaf = 0; leaf < leaves; leaf++) {
        for (int output = 0; output < outputs; output++) {
          values[(leaves - 1 - leaf) * outputs + output] = totals.mean(~leaf, output);
        }
      }
      return new TabulatedLeaves(outputs, values);
    }
    // A node's slot is the node plus the number of leaves, which puts the leaves first, reversed.
    double[] estimates = new double[(leaves + tree.splitCount()) * outputs];
    for (int output = 0; output < outputs; output++) {
      estimates[leaves * outputs + output] = totals.sum(0, output) / totals.weight(0);
      for (int split = 0; split < tree.splitCount(); split++) {
        double prior = shrinkage * estimates[(leaves + split) * outputs + output];
        for (int side = 0; side < 2; side++) {
          int child = tree.child(split, side);
          estimates[(leaves + child) * outputs + output] =
              (totals.sum(child, output) + prior) / (totals.weight(child) + shrinkage);
        }
      }
    }
    return new TabulatedLeaves(outputs, Arrays.copyOf(estimates, leaves * outputs));
  }

  private int slot(int leaf) {
    return values.length - (leaf + 1) * outputs;
  }

  @Override
  public void addTo(int[] leaves, double[] out) {
    if (outputs == 1) {
      int last = values.length - 1;
      for (int i = 0; i < leaves.length; i++) {
        if (leaves[i] >= 0) {
          out[i] += values[last - leaves[i]];
        }
      }
      return;
    }
    for (int output = 0; output < outputs; output++) {
      for (int i = 0; i < leaves.length; i++) {
        if (leaves[i] >= 0) {
          out[i * outputs + output] += values[slot(leaves[i]) + output];
        }
      }
    }
  }

  @Override
  public void addTo(int leaf, double[] out, SingleRow work) {
    int at = slot(leaf);
    for (int output = 0; output < outputs; output++) {
      out[output] += values[at + output];
    }
  }
}
