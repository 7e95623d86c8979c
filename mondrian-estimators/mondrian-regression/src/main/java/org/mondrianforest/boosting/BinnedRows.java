package org.mondrianforest.boosting;

import com.google.common.primitives.Bytes;
import java.util.List;
import java.util.function.IntFunction;
import org.mondrianforest.dataset.Vectors;

/** Some rows as the bins that they fall in, on the trend's axes and on each booster's indices. */
final class BinnedRows {
  private final int rows;
  private final byte[] shared;
  private final byte[][] byBooster;

  /** Bins some rows, whose coordinates on each axis are asked for once. */
  BinnedRows(
      List<BinnedAxis> axes,
      List<List<LinearIndex>> indices,
      IntFunction<double[]> coordinates,
      int rows) {
    this.rows = rows;
    shared = new byte[Math.multiplyExact(axes.size(), rows)];
    double[][][] sums =
        indices.stream().map(own -> new double[own.size()][rows]).toArray(double[][][]::new);
    for (int axis = 0; axis < axes.size(); axis++) {
      double[] values = coordinates.apply(axis);
      axes.get(axis).bins().assign(values, shared, axis * rows);
      for (int booster = 0; booster < sums.length; booster++) {
        for (int i = 0; i < sums[booster].length; i++) {
          Vectors.add(
              values, indices.get(booster).get(i).coefficients().get(axis), sums[booster][i]);
        }
      }
    }
    byBooster = new byte[sums.length][];
    for (int booster = 0; booster < sums.length; booster++) {
      byBooster[booster] = new byte[sums[booster].length * rows];
      for (int i = 0; i < sums[booster].length; i++) {
        indices.get(booster).get(i).bins().assign(sums[booster][i], byBooster[booster], i * rows);
      }
    }
  }

  /** Returns the bins that one booster reads, one axis's rows after another's. */
  byte[] of(int booster) {
    return Bytes.concat(shared, byBooster[booster]);
  }

  /** Returns the same with the rows in another order. */
  byte[] of(int booster, int[] order) {
    byte[] all = of(booster);
    byte[] sorted = new byte[all.length];
    for (int start = 0; start < all.length; start += rows) {
      for (int i = 0; i < rows; i++) {
        sorted[start + i] = all[start + order[i]];
      }
    }
    return sorted;
  }
}
