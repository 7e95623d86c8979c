package org.mondrianforest.partition;

import com.google.common.collect.ImmutableList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A node of a {@link Partition}: a cell with its birth time and, unless it is a leaf, a split. */
public final class Node {
  private final Box cell;
  private final double birth;
  private final @Nullable Split split;
  private final ImmutableList<Node> children;

  /** Where this node lies in the infinite partition; a restriction sees only part of its cell. */
  private final Sampler.Position position;

  Node(
      Box cell,
      double birth,
      Sampler.Position position,
      @Nullable Split split,
      List<Node> children) {
    this.cell = cell;
    this.birth = birth;
    this.position = position;
    this.split = split;
    this.children = ImmutableList.copyOf(children);
  }

  static Node leaf(Box cell, double birth, Sampler.Position position) {
    return new Node(cell, birth, position, null, List.of());
  }

  /** Returns the region that this node covers. */
  public Box cell() {
    return cell;
  }

  /** Returns τ, the time at which the cell appeared: 0 for the root. */
  public double birth() {
    return birth;
  }

  /** Returns the split, or nothing for a leaf. It happens at the children's birth time. */
  public Optional<Split> split() {
    return Optional.ofNullable(split);
  }

  /** Returns the left and the right child, or nothing for a leaf. */
  public List<Node> children() {
    return children;
  }

  Sampler.Position position() {
    return position;
  }

  Node withChildren(UnaryOperator<Node> change) {
    return new Node(cell, birth, position, split, children.stream().map(change).toList());
  }
}
