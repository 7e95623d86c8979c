package org.mondrianforest.io.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.io.picture.Chart;
import org.mondrianforest.io.picture.Markup;

/** A page of HTML that is built from the top down, and needs nothing from outside itself. */
final class Page {
  private final Markup html = new Markup("html", "lang", "en");
  private final Markup body;
  private @Nullable Markup figures;

  Page(String title) {
    Markup head = html.add("head");
    head.add("meta", "charset", "utf-8");
    head.add("meta", "name", "viewport", "content", "width=device-width, initial-scale=1");
    String policy = "default-src 'none'; style-src 'unsafe-inline'";
    head.add("meta", "http-equiv", "Content-Security-Policy", "content", policy);
    head.add("title").text(title);
    head.add("style").text(styles());
    body = html.add("body");
    body.add("h1").text(title);
  }

  /** The style sheet has no character that escaping would change. */
  private static String styles() {
    try (InputStream in = requireNonNull(Page.class.getResourceAsStream("report.css"))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Adds an element of text. */
  void text(String tag, String style, String text) {
    figures = null;
    (style.isEmpty() ? body.add(tag) : body.add(tag, "class", style)).text(text);
  }

  /** Adds a paragraph of explanation. */
  void aside(String text) {
    text("p", "aside", text);
  }

  void heading(String text) {
    text("h2", "", text);
  }

  /**
   * Adds a picture or a table. Those that follow each other stand side by side, where there is
   * room.
   */
  void figure(Markup content, String caption) {
    figures = figures == null ? body.add("div", "class", "figures") : figures;
    Markup figure = figures.add("figure");
    figure.append(content);
    figure.add("figcaption").text(caption);
  }

  void figure(Chart chart, String caption) {
    figure(chart.toSvg(caption), caption);
  }

  void add(Markup element) {
    figures = null;
    body.append(element);
  }

  /** Returns a table whose first row is its header. */
  static Markup table(List<List<String>> rows) {
    Markup table = new Markup("table");
    for (int i = 0; i < rows.size(); i++) {
      Markup row = table.add("tr");
      for (String cell : rows.get(i)) {
        row.add(i == 0 ? "th" : "td").text(cell);
      }
    }
    return table;
  }

  @Override
  public String toString() {
    return "<!DOCTYPE html>\n" + html;
  }
}
