package org.mondrianforest.io.picture;

import com.google.common.base.Joiner;
import com.google.common.html.HtmlEscapers;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.mondrianforest.data.NumberColumn;

/**
 * An element of SVG or HTML. All text and attributes are escaped, so nothing given can be markup.
 */
public final class Markup {
  private static final Pattern NOT_IN_XML = Pattern.compile("[\\p{Cc}\\uFFFE\\uFFFF&&[^\\t\\n]]");

  private final String tag;
  private final StringBuilder attributes = new StringBuilder();
  private final List<Object> children = new ArrayList<>();

  /** Creates an element. The attributes are names and values in turn. */
  public Markup(String tag, Object... pairs) {
    this.tag = tag;
    for (int i = 0; i < pairs.length; i += 2) {
      set(pairs[i].toString(), pairs[i + 1]);
    }
  }

  /** Adds an attribute, and returns this element. A double is rounded to two decimal places. */
  @CanIgnoreReturnValue
  public Markup set(String name, Object value) {
    String text =
        value instanceof Double number
            ? NumberColumn.spell(Math.rint(number * 100) / 100)
            : value.toString();
    attributes.append(' ').append(name).append("=\"").append(escape(text)).append('"');
    return this;
  }

  /** Creates a picture with a white background, and a description for screen readers. */
  public static Markup svg(int width, int height, String description) {
    Markup svg = new Markup("svg", "xmlns", "http://www.w3.org/2000/svg");
    svg.set("viewBox", "0 0 " + width + " " + height).set("width", width).set("height", height);
    svg.set("role", "img").set("aria-label", description);
    svg.set("font-family", "system-ui, sans-serif").set("font-size", 13).set("fill", Palette.INK);
    svg.add("rect", "width", width, "height", height, "fill", "white");
    return svg;
  }

  /** Adds a child element, and returns the child. */
  @CanIgnoreReturnValue
  public Markup add(String childTag, Object... pairs) {
    Markup child = new Markup(childTag, pairs);
    children.add(child);
    return child;
  }

  /** Adds an element that was built separately. */
  public void append(Markup child) {
    children.add(child);
  }

  /** Adds text. */
  public void text(String text) {
    children.add(escape(text));
  }

  /** Adds a line of an SVG picture. */
  public void line(double x1, double y1, double x2, double y2, String colour) {
    add("line", "x1", x1, "y1", y1, "x2", x2, "y2", y2, "stroke", colour);
  }

  /** Adds a filled square to an SVG picture, and returns it. */
  @CanIgnoreReturnValue
  Markup square(double x, double y, double side, String colour) {
    return add("rect", "x", x, "y", y, "width", side, "height", side, "fill", colour);
  }

  /** Adds a group whose text runs upwards, and returns it. */
  Markup rotated() {
    return add("g", "transform", "rotate(-90)");
  }

  /** Adds a label to an SVG picture, anchored at its start, middle or end. */
  public void label(double x, double y, String anchor, String text) {
    add("text", "x", x, "y", y, "text-anchor", anchor).text(text);
  }

  private static String escape(String text) {
    return HtmlEscapers.htmlEscaper().escape(NOT_IN_XML.matcher(text).replaceAll("\uFFFD"));
  }

  @Override
  public String toString() {
    String start = "<" + tag + attributes;
    return children.isEmpty() && Set.of("meta", "rect", "line", "circle", "path").contains(tag)
        ? start + "/>\n"
        : start + ">" + Joiner.on("").join(children) + "</" + tag + ">\n";
  }
}
