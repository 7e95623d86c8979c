package org.mondrianforest.tree.cells;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Ints;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.mondrianforest.tree.NodeTotals;
import org.mondrianforest.tree.Points;
import org.mondrianforest.tree.Splits;
import org.mondrianforest.tree.Totals;
import org.mondrianforest.tree.Tree;
import org.mondrianforest.tree.TreeProcess;

/**
 * A Mondrian tree of finite lifetime that keeps totals, and no rows.
 *
 * <ol>
 *   <li>It holds every node of the full Mondrian tree whose cell has rows, even where a cut has
 *       rows on one side only. So a node is known by its path, and two trees merge by laying one
 *       over the other.
 *   <li>It holds no cut, since the path gives that; only the {@link LifetimeGrid} index at which it
 *       is made.
 *   <li>A <em>node</em> is the index of a cut, the complement (~) of a leaf's, or EMPTY. A
 *       <em>link</em> is a place that holds a node: 0 for the root, and 2i + 1 + side below cut i.
 * </ol>
 */
public final class CellTree {
  private static final int EMPTY = Integer.MIN_VALUE;
  private static final String MISFIT = "a tree does not fit its seed";

  private final TreeProcess process;
  private final int number;
  private final LifetimeGrid grid;
  private final Totals leaves;
  private int[] links = {EMPTY};
  private short[] gridIndices = {};
  private int cutCount;
  private int leafCount;

  /**
   * A tree as plain arrays, in preorder.
   *
   * @param sides for each cut, 1 if it has rows on the left, plus 2 if it has on the right
   * @param leaves the totals of each cell with rows
   */
  public record Flat(byte[] sides, Totals leaves) {}

  /** Creates a tree with no rows. The process has a finite lifetime. */
  public CellTree(TreeProcess process, int number, LifetimeGrid grid, int outputs) {
    this.process = process;
    this.number = number;
    this.grid = grid;
    leaves = new Totals(0, outputs);
  }

  /** Adds the totals of the points from one index up to another. */
  public void add(Points points, Totals byPoint, int from, int to) {
    int[] order = IntStream.range(from, to).toArray();
    FullTreeWalk<int[]> walk = new FullTreeWalk<>(process, number, new int[] {0, 0, order.length});
    while (walk.hasNext()) {
      int[] part = walk.next();
      if (walk.cut()) {
        int cut =
            links[part[0]] == EMPTY ? addCut(part[0], grid.indexOf(walk.time())) : links[part[0]];
        int middle =
            Splits.partition(
                points.byAxis()[walk.axis()], walk.threshold(), order, part[1], part[2]);
        if (middle < part[2]) {
          walk.push(1, new int[] {link(cut, 1), middle, part[2]});
        }
        if (middle > part[1]) {
          walk.push(0, new int[] {link(cut, 0), part[1], middle});
        }
      } else {
        int leaf = leafAt(part[0]);
        for (int i = part[1]; i < part[2]; i++) {
          leaves.add(leaf, byPoint, order[i]);
        }
      }
    }
  }

  /**
   * Adds another tree of the same number, whose lifetime is no smaller, pruned to this one's.
   *
   * @param gridIndex the index of this tree's lifetime in the grid
   * @param columns where each of the other's outputs goes
   */
  public void absorb(CellTree other, int gridIndex, int[] columns) {
    // Pairs of a node of the other and the link here that it goes to.
    int[] waiting = {other.links[0], 0};
    for (int top = waiting.length; top > 0; ) {
      int link = waiting[--top];
      int node = waiting[--top];
      if (node >= 0) {
        boolean kept = other.gridIndices[node] <= gridIndex;
        int cut =
            kept && links[link] == EMPTY ? addCut(link, other.gridIndices[node]) : links[link];
        waiting = Ints.ensureCapacity(waiting, top + 4, top);
        for (int side = 1; side >= 0; side--) {
          waiting[top++] = other.links[link(node, side)];
          waiting[top++] = kept ? link(cut, side) : link;
        }
      } else if (node != EMPTY) {
        leaves.add(leafAt(link), other.leaves, ~node, columns);
      }
    }
  }

  private static int link(int cut, int side) {
    return 2 * cut + 1 + side;
  }

  private int addCut(int link, int gridIndex) {
    if (cutCount == gridIndices.length) {
      gridIndices = Arrays.copyOf(gridIndices, cutCount + cutCount / 8 + 8);
      links = Arrays.copyOf(links, link(gridIndices.length, 0));
      Arrays.fill(links, link(cutCount, 0), links.length, EMPTY);
    }
    gridIndices[cutCount] = (short) gridIndex;
    links[link] = cutCount;
    return cutCount++;
  }

  private int leafAt(int link) {
    if (links[link] == EMPTY) {
      if (leafCount == leaves.size()) {
        leaves.resize(leafCount + leafCount / 8 + 8);
      }
      links[link] = ~leafCount++;
    }
    return ~links[link];
  }

  private int sides(int cut) {
    return (links[link(cut, 0)] == EMPTY ? 0 : 1) + (links[link(cut, 1)] == EMPTY ? 0 : 2);
  }

  /** Returns the number of cuts. */
  public int cutCount() {
    return cutCount;
  }

  /** Returns the number of cells with rows. */
  public int leafCount() {
    return leafCount;
  }

  /** Adds to each grid index the cost of its cuts, and of the cells that they add. */
  public void addCosts(long[] byGridIndex, long ofCut, long ofLeaf) {
    for (int cut = 0; cut < cutCount; cut++) {
      byGridIndex[gridIndices[cut]] += sides(cut) == 3 ? ofCut + ofLeaf : ofCut;
    }
  }

  /**
   * Returns the tree in the form that predicts. There must be a row.
   *
   * @param withEmptyCells whether a cell with no rows becomes a leaf, or its cut is left out
   * @param columns where each output goes among the {@code outputs}, or -1
   */
  public NodeTotals freeze(boolean withEmptyCells, int[] columns, int outputs) {
    int count = withEmptyCells ? cutCount : leafCount - 1;
    int[] splits = new int[count * Splits.WIDTH];
    Totals totals = new Totals(count + 1, outputs);
    int made = 0;
    int leaf = 0;
    FullTreeWalk<int[]> walk = new FullTreeWalk<>(process, number, new int[] {links[0], -1});
    while (walk.hasNext()) {
      int[] pair = walk.next();
      int node = pair[0];
      boolean isCut = node >= 0 && walk.cut();
      if (isCut && !withEmptyCells && sides(node) != 3) {
        walk.push(sides(node) - 1, new int[] {links[link(node, sides(node) - 1)], pair[1]});
        continue;
      }
      if (pair[1] >= 0) {
        splits[pair[1]] = isCut ? made : ~leaf;
      }
      if (isCut) {
        int at = made++ * Splits.WIDTH;
        splits[at + Splits.AXIS] = walk.axis();
        splits[at + Splits.THRESHOLD] = walk.threshold();
        walk.push(1, new int[] {links[link(node, 1)], at + Splits.CHILDREN + 1});
        walk.push(0, new int[] {links[link(node, 0)], at + Splits.CHILDREN});
      } else {
        if (node != EMPTY) {
          totals.add(leaf, leaves, ~node, columns);
        }
        leaf++;
      }
    }
    return new NodeTotals(
        new Tree(splits, null, IntStream.rangeClosed(0, count).toArray(), null), totals);
  }

  /** Returns the tree as plain arrays. */
  public Flat flatten() {
    Flat flat = new Flat(new byte[cutCount], new Totals(leafCount, leaves.outputs()));
    int cuts = 0;
    int leaf = 0;
    for (Deque<Integer> waiting = new ArrayDeque<>(List.of(links[0])); !waiting.isEmpty(); ) {
      int node = waiting.pop();
      if (node >= 0) {
        flat.sides()[cuts++] = (byte) sides(node);
        waiting.push(links[link(node, 1)]);
        waiting.push(links[link(node, 0)]);
      } else if (node != EMPTY) {
        flat.leaves().add(leaf++, leaves, ~node);
      }
    }
    return flat;
  }

  /** Fills this empty tree from arrays, after checking that they fit the process. */
  public void restore(Flat flat) {
    if (flat.sides().length == 0 && flat.leaves().size() == 0) {
      return;
    }
    for (FullTreeWalk<Integer> walk = new FullTreeWalk<>(process, number, 0); walk.hasNext(); ) {
      int link = walk.next();
      if (walk.cut()) {
        int sides = cutCount < flat.sides().length ? flat.sides()[cutCount] : 0;
        checkArgument(sides >= 1 && sides <= 3, MISFIT);
        int cut = addCut(link, grid.indexOf(walk.time()));
        for (int side = 1; side >= 0; side--) {
          if ((sides >> side & 1) == 1) {
            walk.push(side, link(cut, side));
          }
        }
      } else {
        int leaf = leafAt(link);
        checkArgument(leaf < flat.leaves().size() && flat.leaves().weight(leaf) > 0, MISFIT);
        leaves.add(leaf, flat.leaves(), leaf);
      }
    }
    checkArgument(cutCount == flat.sides().length && leafCount == flat.leaves().size(), MISFIT);
  }
}
