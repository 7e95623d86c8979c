package org.mondrianforest.partition;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.OptionalInt;

/**
 * A tree partition Π<sub>λ</sub> with the birth times of its nodes, and so the whole nested family
 * up to its lifetime. It is immutable. {@link MondrianProcess#draw} makes one.
 */
public final class Partition {
  private static final int MAX_CELLS = 1_000_000;
  private static final int MAX_SIDES = 10_000_000;

  /** Guards only the stack: a partition within the limits above is about a tenth as deep. */
  private static final int MAX_DEPTH = 500;

  private final Sampler sampler;
  private final Node root;
  private final double lifetime;

  private Partition(Sampler sampler, Node root, double lifetime) {
    this.sampler = sampler;
    this.root = root;
    this.lifetime = lifetime;
  }

  static Partition whole(Sampler sampler, int tree) {
    Sampler.Position position = sampler.root(tree);
    return new Partition(sampler, Node.leaf(position.cell(), 0, position), 0);
  }

  /** Returns the root, whose cell is the whole box. */
  public Node root() {
    return root;
  }

  /** Returns λ. */
  public double lifetime() {
    return lifetime;
  }

  /** Returns the leaves, from left to right. Their cells partition the box. */
  public List<Node> leaves() {
    ImmutableList.Builder<Node> leaves = ImmutableList.builder();
    Deque<Node> pending = new ArrayDeque<>(List.of(root));
    while (!pending.isEmpty()) {
      Node node = pending.pop();
      if (node.children().isEmpty()) {
        leaves.add(node);
      }
      Lists.reverse(node.children()).forEach(pending::push);
    }
    return leaves.build();
  }

  /** Returns the leaf whose cell is C<sub>λ</sub>(x). A point on a split belongs to its left. */
  public Node locate(double[] point) {
    checkArgument(root.cell().contains(point), "the point is outside %s", root.cell());
    Node node = root;
    while (node.split().isPresent()) {
      node = node.children().get(node.split().get().sideOf(point));
    }
    return node;
  }

  /** Returns the pruning at an earlier time: the splits made strictly after it are removed. */
  public Partition prune(double time) {
    checkArgument(
        time >= 0 && time <= lifetime, "cannot prune a lifetime of %s to %s", lifetime, time);
    return new Partition(sampler, pruned(root, time), time);
  }

  private static Node pruned(Node node, double time) {
    return node.children().isEmpty() || node.children().get(0).birth() > time
        ? Node.leaf(node.cell(), node.birth(), node.position())
        : node.withChildren(child -> pruned(child, time));
  }

  /**
   * Lets the process run on from the leaves, to a later time.
   *
   * @throws IllegalArgumentException if the result would be too large to hold
   */
  public Partition extend(double time) {
    MondrianProcess.checkLifetime(time);
    checkArgument(time >= lifetime, "cannot extend a lifetime of %s to %s", lifetime, time);
    return new Partition(sampler, new Extension(time).of(root), time);
  }

  /** Returns Π|<sub>C</sub>, the partition that this one induces on a box within its own. */
  public Partition restrict(Box box) {
    checkArgument(root.cell().encloses(box), "%s is not within %s", box, root.cell());
    return new Partition(sampler, restricted(root, box, 0), lifetime);
  }

  private static Node restricted(Node node, Box window, double birth) {
    if (node.split().isEmpty()) {
      return Node.leaf(window, birth, node.position());
    }
    Split split = node.split().get();
    OptionalInt only = sideHolding(window, split);
    if (only.isPresent()) {
      return restricted(node.children().get(only.getAsInt()), window, birth);
    }
    List<Node> children = new ArrayList<>();
    for (Node child : node.children()) {
      children.add(restricted(child, window.part(split, children.size()), child.birth()));
    }
    return new Node(window, birth, node.position(), split, children);
  }

  /** Returns the side of a split that holds the whole box, or nothing if the split cuts it. */
  private static OptionalInt sideHolding(Box box, Split split) {
    if (box.upper(split.dimension()) <= split.threshold()) {
      return OptionalInt.of(0);
    }
    return box.lower(split.dimension()) > split.threshold()
        ? OptionalInt.of(1)
        : OptionalInt.empty();
  }

  /** Tells whether this is a refinement of another partition: the same splits, and maybe more. */
  public boolean refines(Partition coarser) {
    return root.cell().equals(coarser.root.cell()) && hasSplitsOf(root, coarser.root);
  }

  private static boolean hasSplitsOf(Node fine, Node coarse) {
    return coarse.split().isEmpty()
        || (coarse.split().equals(fine.split())
            && hasSplitsOf(fine.children().get(0), coarse.children().get(0))
            && hasSplitsOf(fine.children().get(1), coarse.children().get(1)));
  }

  /** Grows the leaves to a time, and counts the cells so as to stop before memory runs out. */
  private final class Extension {
    private final int limit = Math.min(MAX_CELLS, MAX_SIDES / root.cell().dimensions());
    private final double time;
    private int cells = leaves().size();
    private int depth;

    Extension(double time) {
      this.time = time;
    }

    Node of(Node node) {
      return node.children().isEmpty()
          ? grow(node.position(), node.cell(), node.birth())
          : node.withChildren(this::of);
    }

    private Node grow(Sampler.Position start, Box window, double birth) {
      Sampler.Position position = start;
      for (Sampler.Event event = sampler.cut(position, time);
          event != null;
          event = sampler.cut(position, time)) {
        OptionalInt only = sideHolding(window, event.split());
        if (only.isEmpty()) {
          if (++cells > limit || ++depth > MAX_DEPTH) {
            String problem = "a lifetime of " + time + " gives more than " + limit + " cells";
            throw new IllegalArgumentException(problem + "; choose a smaller one");
          }
          List<Node> children =
              List.of(part(position, event, window, 0), part(position, event, window, 1));
          depth--;
          return new Node(window, birth, position, event.split(), children);
        }
        position = sampler.child(position, event, only.getAsInt());
      }
      return Node.leaf(window, birth, position);
    }

    private Node part(Sampler.Position position, Sampler.Event event, Box window, int side) {
      return grow(
          sampler.child(position, event, side), window.part(event.split(), side), event.time());
    }
  }
}
