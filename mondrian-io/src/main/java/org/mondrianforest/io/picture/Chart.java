package org.mondrianforest.io.picture;

import com.google.common.primitives.Doubles;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A plot with two labelled axes and, above it, a legend. Marks are placed in the axes' own units.
 */
public final class Chart {
  private static final int WIDTH = 440;
  private static final int PLOT_HEIGHT = 240;
  private static final int LINE = 18;
  private static final double LETTER = 7.6;

  private final Scale horizontal;
  private final Scale vertical;
  private final double left;
  private final double right;
  private final Markup marks = new Markup("g");
  private final Markup legend = new Markup("g");
  private double legendX;
  private int legendLines;

  /** Creates an empty chart. */
  public Chart(Scale horizontal, Scale vertical) {
    this.horizontal = horizontal;
    this.vertical = vertical;
    left = 32 + widest(vertical);
    right = WIDTH - 6 - widest(horizontal) / 2;
  }

  private static double widest(Scale scale) {
    return scale.ticks().values().stream().mapToDouble(Chart::width).max().orElse(0);
  }

  /** Returns a little more than the width of some text. East Asian letters are twice as wide. */
  static double width(String text) {
    return LETTER * text.codePoints().mapToDouble(Chart::inLetters).sum();
  }

  private static double inLetters(int letter) {
    if (letter >= 0x2e80) {
      return 1.9;
    }
    return Character.isUpperCase(letter) ? 1.3 : Character.isDigit(letter) ? 1.1 : 1;
  }

  /** Truncates text, if necessary, to fit a width. */
  static String fit(String text, double room) {
    String kept = text.length() > 200 ? text.substring(0, 200) : text;
    if (width(kept) <= room) {
      return kept;
    }
    while (!kept.isEmpty() && width(kept) + LETTER > room) {
      kept = kept.substring(0, kept.offsetByCodePoints(kept.length(), -1));
    }
    return kept + "…";
  }

  private double across(double x) {
    return left
        + Doubles.constrainToRange(horizontal.position().applyAsDouble(x), 0, 1) * (right - left);
  }

  private double down(double y) {
    return (1 - Doubles.constrainToRange(vertical.position().applyAsDouble(y), 0, 1)) * PLOT_HEIGHT;
  }

  /** Joins points by a line, which is dashed if it is only a reference. */
  public void line(double[] xs, double[] ys, String colour, boolean reference) {
    String path =
        IntStream.range(0, xs.length)
            .mapToObj(i -> String.format(Locale.ROOT, "%.1f %.1f", across(xs[i]), down(ys[i])))
            .collect(Collectors.joining("L", "M", ""));
    marks
        .add("path", "d", path, "fill", "none", "stroke", colour)
        .set("stroke-width", reference ? 1 : 2)
        .set("stroke-dasharray", reference ? "5 4" : "none");
  }

  /** Draws a thin straight line. */
  public void segment(double x1, double y1, double x2, double y2, String colour) {
    marks.line(across(x1), down(y1), across(x2), down(y2), colour);
  }

  /** Draws a point. */
  public void dot(double x, double y, String colour, double opacity) {
    circle(x, y, 2.6, colour).set("fill-opacity", opacity);
  }

  /** Draws a point that stands for many rows. */
  public void mark(double x, double y, String colour) {
    circle(x, y, 4.5, colour);
  }

  @CanIgnoreReturnValue
  private Markup circle(double x, double y, double radius, String colour) {
    return marks.add("circle", "cx", across(x), "cy", down(y), "r", radius, "fill", colour);
  }

  /** Names a point, on its right. */
  public void label(double x, double y, String text) {
    marks.label(across(x) + 8, down(y) + 4, "start", text);
  }

  /** Tells whether a point lies within the axes. */
  public boolean shows(double x, double y) {
    return Math.abs(horizontal.position().applyAsDouble(x) - 0.5) <= 0.5
        && Math.abs(vertical.position().applyAsDouble(y) - 0.5) <= 0.5;
  }

  /** Draws a short mark up from the horizontal axis. */
  public void rug(double x) {
    marks.line(across(x), PLOT_HEIGHT, across(x), PLOT_HEIGHT - 8.0, Palette.INK);
  }

  /** Names a colour in the legend. */
  public void key(String colour, String name) {
    String text = fit(name, WIDTH - 40);
    if (legendLines == 0 || legendX + 16 + width(text) > WIDTH) {
      legendLines++;
      legendX = 12;
    }
    legend.square(legendX, legendLines * LINE - 10, 10, colour);
    legend.label(legendX + 15, legendLines * LINE, "start", text);
    legendX += 24 + width(text);
  }

  /** Returns the picture. */
  public Markup toSvg(String description) {
    int top = legendLines * LINE + 14;
    Markup svg = Markup.svg(WIDTH, top + PLOT_HEIGHT + 46, description);
    svg.append(legend);
    Markup plot = svg.add("g", "transform", "translate(0 " + top + ")");
    double taken = Double.POSITIVE_INFINITY;
    for (Map.Entry<Double, String> tick : vertical.ticks().entrySet()) {
      double y = down(tick.getKey());
      plot.line(left, y, right, y, Palette.FAINT);
      if (y < taken - LINE) {
        plot.label(left - 6, y + 4, "end", tick.getValue());
        taken = y;
      }
    }
    double free = 0;
    for (Map.Entry<Double, String> tick : horizontal.ticks().entrySet()) {
      double x = across(tick.getKey());
      plot.line(x, PLOT_HEIGHT, x, PLOT_HEIGHT + 4, Palette.GREY);
      if (x - width(tick.getValue()) / 2 >= free) {
        plot.label(x, PLOT_HEIGHT + 18, "middle", tick.getValue());
        free = x + width(tick.getValue()) / 2 + 12;
      }
    }
    Markup frame = plot.add("rect", "x", left, "width", right - left, "height", PLOT_HEIGHT);
    frame.set("fill", "none").set("stroke", Palette.GREY);
    plot.label(
        (left + right) / 2, PLOT_HEIGHT + 38, "middle", fit(horizontal.title(), right - left));
    plot.rotated().label(-PLOT_HEIGHT / 2.0, 16, "middle", fit(vertical.title(), PLOT_HEIGHT + 20));
    plot.append(marks);
    return svg;
  }
}
