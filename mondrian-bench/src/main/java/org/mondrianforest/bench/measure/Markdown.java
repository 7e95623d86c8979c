package org.mondrianforest.bench.measure;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Prints tables in Markdown, a row at a time. */
public final class Markdown {
  private Markdown() {}

  public static void header(String... titles) {
    System.out.println();
    row((Object[]) titles);
    System.out.println("|---".repeat(titles.length) + "|");
  }

  public static void row(Object... cells) {
    System.out.println(
        Arrays.stream(cells).map(Markdown::cell).collect(Collectors.joining(" | ", "| ", " |")));
  }

  /** Formats a number to three significant digits. */
  public static String cell(Object value) {
    if (value.equals(Double.NaN)) {
      return "";
    }
    return value instanceof Double number && Double.isFinite(number)
        ? BigDecimal.valueOf(number).round(new MathContext(3)).toPlainString()
        : value.toString();
  }

  public static double geometricMean(List<Double> values) {
    return Math.exp(values.stream().mapToDouble(Math::log).average().orElse(Double.NaN));
  }

  /** Formats a mean with its standard error, unless that is 0. */
  public static String withError(double mean, double error) {
    return cell(mean)
        + (error > 0
            ? " ± " + BigDecimal.valueOf(error).round(new MathContext(1)).toPlainString()
            : "");
  }
}
