package org.mondrianforest.partition;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A rectangular box C = ∏ [a<sub>j</sub>, b<sub>j</sub>] with finite bounds. */
public final class Box {
  private final double[] lower;
  private final double[] upper;

  private Box(double[] lower, double[] upper) {
    this.lower = lower;
    this.upper = upper;
  }

  /** Returns the box between two corners. A side may have length 0. */
  public static Box of(double[] lower, double[] upper) {
    checkArgument(
        lower.length == upper.length && lower.length > 0,
        "a box needs two corners of the same dimension, at least 1");
    for (int j = 0; j < lower.length; j++) {
      boolean finite = lower[j] <= upper[j] && Double.isFinite(upper[j] - lower[j]);
      checkArgument(finite, "side %s is not a finite interval: [%s, %s]", j, lower[j], upper[j]);
    }
    return new Box(lower.clone(), upper.clone());
  }

  /** Returns [0,1]<sup>d</sup>. */
  public static Box unitCube(int dimensions) {
    checkArgument(dimensions > 0, "dimensions must be at least 1, not %s", dimensions);
    double[] ones = new double[dimensions];
    Arrays.fill(ones, 1);
    return new Box(new double[dimensions], ones);
  }

  /** Returns d. */
  public int dimensions() {
    return lower.length;
  }

  /** Returns a<sub>j</sub>. */
  public double lower(int dimension) {
    return lower[dimension];
  }

  /** Returns b<sub>j</sub>. */
  public double upper(int dimension) {
    return upper[dimension];
  }

  /** Returns b<sub>j</sub> − a<sub>j</sub>. */
  public double side(int dimension) {
    return upper[dimension] - lower[dimension];
  }

  /** Returns |C|, the sum of the sides. */
  public double linearDimension() {
    return sides().sum();
  }

  /** Returns the product of the sides. */
  public double volume() {
    return sides().reduce(1, (product, side) -> product * side);
  }

  /** Returns the Euclidean length of the diagonal. */
  public double diameter() {
    return Math.sqrt(sides().map(side -> side * side).sum());
  }

  /** Tells whether a point is inside the box or on its boundary. */
  public boolean contains(double[] point) {
    int d = dimensions();
    checkArgument(
        point.length == d, "the point has %s dimensions and the box has %s", point.length, d);
    for (int j = 0; j < point.length; j++) {
      if (!(point[j] >= lower[j] && point[j] <= upper[j])) {
        return false;
      }
    }
    return true;
  }

  /** Tells whether another box lies wholly within this one. */
  public boolean encloses(Box other) {
    return contains(other.lower) && contains(other.upper);
  }

  /** Returns the part on the left (side 0) or right (side 1) of a split that meets this box. */
  Box part(Split split, int side) {
    double[] moved = (side == 0 ? upper : lower).clone();
    moved[split.dimension()] = split.threshold();
    return side == 0 ? new Box(lower, moved) : new Box(moved, upper);
  }

  private DoubleStream sides() {
    return IntStream.range(0, dimensions()).mapToDouble(this::side);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Box box
        && Arrays.equals(lower, box.lower)
        && Arrays.equals(upper, box.upper);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(lower) + Arrays.hashCode(upper);
  }

  @Override
  public String toString() {
    return IntStream.range(0, dimensions())
        .mapToObj(j -> "[" + lower[j] + ", " + upper[j] + "]")
        .collect(Collectors.joining(" x "));
  }
}
