package org.mondrianforest.io.picture;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Doubles;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.Map;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.message.Words;
import org.mondrianforest.partition.Box;
import org.mondrianforest.partition.Node;
import org.mondrianforest.partition.Partition;
import org.mondrianforest.partition.Split;

/** A partition of a rectangle, beside its tree on a time axis. A cut has one colour in both. */
public final class PartitionPicture {
  private static final int SIDE = 360;
  private static final int TOP = 56;
  private static final int LEFT = 48;
  private static final int TREE_LEFT = 490;
  private static final int TREE_WIDTH = 400;
  private static final int MOST_NUMBERED = 24;

  private final Partition partition;
  private final Box box;
  private final int leaves;
  private final Markup svg;
  private final Markup lines;
  private final Scale time;
  private int drawn;

  private PartitionPicture(Partition partition) {
    this.partition = partition;
    box = partition.root().cell();
    leaves = partition.leaves().size();
    String title =
        Words.count(leaves, "cell") + " at lifetime " + NumberColumn.spell(partition.lifetime());
    String description = "A Mondrian partition and its tree: " + title;
    svg = Markup.svg(TREE_LEFT + TREE_WIDTH + 16, TOP + SIDE + 48, description);
    svg.add("g", "font-weight", "bold", "font-size", 15).label(LEFT, 30, "start", title);
    time = Scale.linear("time", 0, partition.lifetime() > 0 ? partition.lifetime() : 1);
    drawAxes();
    lines =
        svg.add("g", "stroke-width", Doubles.constrainToRange(14 / Math.sqrt(leaves), 0.3, 2.2));
  }

  /** Returns the picture of a partition in two dimensions. */
  public static String of(Partition partition) {
    Box box = partition.root().cell();
    checkArgument(
        box.dimensions() == 2 && box.volume() > 0, "a picture needs a partition in 2 dimensions");
    PartitionPicture picture = new PartitionPicture(partition);
    picture.draw(partition.root());
    return picture.svg.toString();
  }

  private void drawAxes() {
    svg.square(LEFT, TOP, SIDE, "#fafafa").set("stroke", Palette.INK);
    Scale.linear("", box.lower(0), box.upper(0))
        .ticks()
        .forEach((x, text) -> svg.label(across(x), TOP + SIDE + 18, "middle", text));
    Scale.linear("", box.lower(1), box.upper(1))
        .ticks()
        .forEach((y, text) -> svg.label(LEFT - 6, down(y) + 4, "end", text));
    svg.label(LEFT + SIDE / 2.0, TOP + SIDE + 38, "middle", "x₁");
    svg.label(14, TOP + SIDE / 2.0, "middle", "x₂");
    for (Map.Entry<Double, String> tick : time.ticks().entrySet()) {
      double y = at(tick.getKey());
      svg.line(TREE_LEFT - 6, y, TREE_LEFT + TREE_WIDTH, y, Palette.FAINT);
      svg.label(TREE_LEFT - 10, y + 4, "end", tick.getValue());
    }
    svg.rotated().label(-TOP - SIDE / 2.0, TREE_LEFT - 50, "middle", time.title());
    for (int j = 0; j < 2; j++) {
      svg.square(TREE_LEFT + 110 * j, 20, 10, Palette.of(j));
      svg.label(TREE_LEFT + 110 * j + 15, 30, "start", j == 0 ? "cut of x₁" : "cut of x₂");
    }
  }

  /** Draws a subtree in both panels, and returns the x coordinate of its root in the tree. */
  @CanIgnoreReturnValue
  private double draw(Node node) {
    if (node.split().isEmpty()) {
      return drawLeaf(node);
    }
    Split split = node.split().get();
    String colour = Palette.of(split.dimension());
    double from = draw(node.children().get(0));
    double to = draw(node.children().get(1));
    double when = at(node.children().get(0).birth());
    lines.line((from + to) / 2, at(node.birth()), (from + to) / 2, when, Palette.GREY);
    lines.line(from, when, to, when, colour);
    Box cell = node.cell();
    if (split.dimension() == 0) {
      double x = across(split.threshold());
      lines.line(x, down(cell.lower(1)), x, down(cell.upper(1)), colour);
    } else {
      double y = down(split.threshold());
      lines.line(across(cell.lower(0)), y, across(cell.upper(0)), y, colour);
    }
    return (from + to) / 2;
  }

  private double drawLeaf(Node leaf) {
    drawn++;
    double stem = TREE_LEFT + TREE_WIDTH * (drawn - 0.5) / leaves;
    lines.line(stem, at(leaf.birth()), stem, at(partition.lifetime()), Palette.GREY);
    if (leaves <= MOST_NUMBERED) {
      Markup numbers = svg.add("g", "font-size", 11);
      numbers.label(stem, at(partition.lifetime()) + 16, "middle", Integer.toString(drawn));
      Box cell = leaf.cell();
      if (SIDE * cell.side(0) / box.side(0) > 16 && SIDE * cell.side(1) / box.side(1) > 13) {
        double x = across(cell.lower(0) + cell.side(0) / 2);
        double y = down(cell.lower(1) + cell.side(1) / 2);
        numbers.label(x, y + 4, "middle", Integer.toString(drawn));
      }
    }
    return stem;
  }

  private double across(double x) {
    return LEFT + SIDE * (x - box.lower(0)) / box.side(0);
  }

  private double down(double y) {
    return TOP + SIDE * (box.upper(1) - y) / box.side(1);
  }

  private double at(double when) {
    return TOP + SIDE * time.position().applyAsDouble(when);
  }
}
