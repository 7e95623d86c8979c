package org.mondrianforest.boosting;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.mondrianforest.dataset.Vectors;

/** Some rows as the bins that they fall in, on the shared axes and on each booster's indices. */
public final class BinnedRows {
  private final BinnedColumn[] shared;
  private final List<List<LinearIndex>> indices;

  /** By booster, index and row. */
  private final double[][][] sums;

  /** Bins some rows, whose coordinates on each axis are asked for once. */
  public BinnedRows(
      List<BinnedAxis> axes,
      List<List<LinearIndex>> indices,
      IntFunction<double[]> coordinates,
      int rows) {
    this.indices = indices;
    shared = new BinnedColumn[axes.size()];
    sums = indices.stream().map(own -> new double[own.size()][rows]).toArray(double[][][]::new);
    for (int axis = 0; axis < axes.size(); axis++) {
      double[] values = coordinates.apply(axis);
      shared[axis] = new BinnedColumn(axes.get(axis).bins(), axes.get(axis).direction(), values);
      for (int booster = 0; booster < sums.length; booster++) {
        for (int i = 0; i < sums[booster].length; i++) {
          Vectors.add(
              values, indices.get(booster).get(i).coefficients().get(axis), sums[booster][i]);
        }
      }
    }
  }

  /** Returns the columns that one booster reads: the shared axes, and then its own indices. */
  BinnedColumn[] of(int booster) {
    BinnedColumn[] columns = Arrays.copyOf(shared, shared.length + sums[booster].length);
    for (int i = 0; i < sums[booster].length; i++) {
      columns[shared.length + i] =
          new BinnedColumn(indices.get(booster).get(i).bins(), 0, sums[booster][i]);
    }
    return columns;
  }
}
