package org.mondrianforest.io.picture;

import java.util.List;
import java.util.function.BiFunction;

/** A square table of shares as shades of one colour, with their labels where there is room. */
public final class Heatmap {
  private static final int WIDTH = 440;
  private static final int LONGEST_NAME = 96;
  private static final int LARGEST_CELL = 72;

  /**
   * One cell.
   *
   * @param share how dark it is, from 0 to 1
   * @param text what it says
   */
  public record Patch(double share, String text) {}

  private Heatmap() {}

  /** Returns the picture of a table whose rows and columns have the same names. */
  public static Markup of(
      List<String> names,
      String rowTitle,
      String columnTitle,
      BiFunction<Integer, Integer, Patch> patches,
      String description) {
    List<String> shown = names.stream().map(name -> Chart.fit(name, LONGEST_NAME)).toList();
    double widest = shown.stream().mapToDouble(Chart::width).max().orElse(0);
    double left = 30 + widest;
    double cell = Math.min(LARGEST_CELL, (WIDTH - left - 2) / names.size());
    double side = cell * names.size();
    double font = Math.min(13, cell * 0.76);
    boolean upright = widest * font / 13 + 4 < cell;
    double bottom = 4 + side + (upright ? 20 : widest + 8);
    Markup svg = Markup.svg(WIDTH, (int) bottom + 24, description);
    Markup labels = svg.add("g", "font-size", font);
    for (int i = 0; i < names.size(); i++) {
      double middle = (i + 0.5) * cell;
      labels.label(left - 5, 4 + middle + font / 3, "end", shown.get(i));
      if (upright) {
        labels.label(left + middle, side + 19, "middle", shown.get(i));
      } else {
        labels.rotated().label(-side - 9, left + middle + font / 3, "end", shown.get(i));
      }
      for (int j = 0; j < names.size(); j++) {
        Patch patch = patches.apply(i, j);
        Markup square = labels.square(left + j * cell, 4 + i * cell, cell, Palette.of(0));
        // The square root keeps a small share visible.
        square.set("fill-opacity", Math.sqrt(patch.share())).set("stroke", Palette.FAINT);
        square.add("title").text(names.get(i) + " as " + names.get(j) + ": " + patch.text());
        if (cell > 26 && Chart.width(patch.text()) * 1.1 < cell) {
          labels
              .add("g", "fill", patch.share() > 0.5 ? "white" : Palette.INK)
              .label(left + (j + 0.5) * cell, 4 + middle + font / 3, "middle", patch.text());
        }
      }
    }
    svg.label(left + side / 2, bottom + 16, "middle", columnTitle);
    svg.rotated().label(-4 - side / 2, 16, "middle", rowTitle);
    return svg;
  }
}
