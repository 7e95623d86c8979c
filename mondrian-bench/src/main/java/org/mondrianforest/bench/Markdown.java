package org.mondrianforest.bench;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Prints tables in Markdown, a row at a time. */
final class Markdown {
  private Markdown() {}

  static void header(String... titles) {
    System.out.println();
    row((Object[]) titles);
    System.out.println("|---".repeat(titles.length) + "|");
  }

  static void row(Object... cells) {
    System.out.println(
        Arrays.stream(cells).map(Markdown::cell).collect(Collectors.joining(" | ", "| ", " |")));
  }

  /** Spells a number to three significant digits. */
  static String cell(Object value) {
    return value instanceof Double number && Double.isFinite(number)
        ? BigDecimal.valueOf(number).round(new MathContext(3)).toPlainString()
        : value.toString();
  }

  static double geometricMean(List<Double> values) {
    return Math.exp(values.stream().mapToDouble(Math::log).average().orElse(Double.NaN));
  }
}
