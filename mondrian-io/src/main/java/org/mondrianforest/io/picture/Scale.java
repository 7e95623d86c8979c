package org.mondrianforest.io.picture;

import com.google.common.primitives.Doubles;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/**
 * One axis of a chart.
 *
 * @param title what it measures
 * @param position how far along the axis a value lies, from 0 to 1
 * @param ticks the values to mark, with their labels
 */
public record Scale(String title, DoubleUnaryOperator position, Map<Double, String> ticks) {
  private static final int MOST_TICKS = 6;
  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

  /** Returns a linear axis over a range, which may be a single value. */
  public static Scale linear(String title, double least, double greatest) {
    double pad = least < greatest ? 0 : Math.max(1, Math.abs(least) / 2);
    double from = Math.max(-Double.MAX_VALUE, least - pad);
    double to = Math.min(Double.MAX_VALUE, greatest + pad);
    BigDecimal span = BigDecimal.valueOf(to).subtract(BigDecimal.valueOf(from));
    BigDecimal unit = BigDecimal.ONE.scaleByPowerOfTen(span.precision() - span.scale() - 2);
    BigDecimal step =
        Stream.of(2, 5, 10, 20)
            .map(factor -> unit.multiply(BigDecimal.valueOf(factor)))
            .filter(size -> span.divide(size, MathContext.DECIMAL64).doubleValue() < MOST_TICKS)
            .findFirst()
            .orElseThrow();
    Map<Double, String> ticks = new LinkedHashMap<>();
    BigDecimal first =
        BigDecimal.valueOf(from).divide(step, 0, RoundingMode.CEILING).multiply(step);
    BigDecimal end = BigDecimal.valueOf(to);
    for (BigDecimal tick = first; tick.compareTo(end) <= 0; tick = tick.add(step)) {
      ticks.put(tick.doubleValue(), brief(tick.stripTrailingZeros()));
    }
    return new Scale(title, value -> (value / 2 - from / 2) / (to / 2 - from / 2), ticks);
  }

  /** Returns a linear axis with some room beyond the least and the greatest of some values. */
  public static Scale around(String title, double... values) {
    double pad = Doubles.max(values) / 25 - Doubles.min(values) / 25;
    return linear(title, Doubles.min(values) - pad, Doubles.max(values) + pad);
  }

  /** Returns a linear axis of instants, in seconds since 1970, marked in UTC. */
  public static Scale dates(String title, double least, double greatest) {
    double days = (greatest - least) / 86_400;
    String pattern = days > 400 ? "uuuu-MM" : days > 4 ? "uuuu-MM-dd" : "MM-dd HH:mm";
    DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.ROOT);
    Map<Double, String> ticks = new LinkedHashMap<>();
    for (double along : new double[] {0.1, 0.5, 0.9}) {
      double at = least + along * (greatest - least);
      ticks.put(at, format.format(Instant.ofEpochMilli((long) (1000 * at)).atZone(ZoneOffset.UTC)));
    }
    return new Scale(title, linear(title, least, greatest).position(), ticks);
  }

  /** Returns a linear axis whose ticks are names, truncated if they are long. */
  public static Scale named(
      String title, double least, double greatest, Map<Double, String> names) {
    Map<Double, String> ticks = new TreeMap<>(names);
    ticks.replaceAll((value, name) -> Chart.fit(name.isEmpty() ? "(missing)" : name, 160));
    return new Scale(title, linear(title, least, greatest).position(), ticks);
  }

  private static String brief(BigDecimal tick) {
    String plain = tick.toPlainString();
    return plain.length() <= 7 || plain.length() <= tick.toString().length()
        ? plain
        : tick.toString().replace("E+", "e").replace('E', 'e');
  }

  /** Returns a logarithmic axis over the whole powers of a base that span a positive range. */
  public static Scale logarithmic(String title, int base, double least, double greatest) {
    DoubleUnaryOperator log = value -> Math.log(value) / Math.log(base);
    int first = (int) Math.floor(log.applyAsDouble(least) + 1e-9);
    int last = Math.max(first + 1, (int) Math.ceil(log.applyAsDouble(greatest) - 1e-9));
    Map<Double, String> ticks = new LinkedHashMap<>();
    for (int power = first; power <= last; power += 1 + (last - first) / 12) {
      StringBuilder label = new StringBuilder().append(base);
      Integer.toString(power)
          .chars()
          .forEach(digit -> label.append(digit == '-' ? '⁻' : SUPERSCRIPTS.charAt(digit - '0')));
      ticks.put(Math.pow(base, power), label.toString());
    }
    return new Scale(title, value -> (log.applyAsDouble(value) - first) / (last - first), ticks);
  }
}
