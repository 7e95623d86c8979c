package org.mondrianforest.spelling;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Strings;
import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.naming.ColumnHint.Suffixes;
import org.mondrianforest.naming.ColumnHint.Unit;

/**
 * A number with more than {@link Numbers} reads: a unit, a magnitude, a sign behind it, a currency
 * code, or a mark that it is only a limit.
 *
 * @param digits the number alone, with its separators
 * @param negative whether it is below 0
 * @param currency its currency, or the empty string
 * @param suffix its magnitude and its unit, or the empty string
 * @param spaced whether a space comes before the suffix
 * @param limit whether it is a bound, as in &lt;0.5 and 10,000+
 * @param signBehind whether a minus comes last
 */
// Frozen: saved models depend on these results.
public record Quantity(
    String digits,
    boolean negative,
    String currency,
    String suffix,
    boolean spaced,
    boolean limit,
    boolean signBehind) {
  private static final String CURRENCY = "[A-Z]{0,2}\\p{Sc}|" + Units.CURRENCY_CODES;
  private static final Pattern SPELLING =
      Pattern.compile(
          "(?<before>(?:[<>]=?|=[<>]|[≤≥~≈]) ?|(?i:under|over|above|below|(?:less|more) than|up"
              + " to|about|approx\\.?|ca\\.) )?(?<open>\\()?(?<sign>[-+]?) ?(?:(?<first>"
              + CURRENCY
              + ") ?(?<inner>[-+]?))?(?<digits>(?:[.,]?\\d|['"
              + " ]\\d{3})++)(?<round>[,./][-–]{1,2})?(?<plus>\\+)?(?<space>"
              + " ?)(?<suffix>[\\p{L}°%\"/][\\p{L}\\d°²³/.^ %]{0,23}?)?? ?(?<last>"
              + CURRENCY
              + ")?(?<per>/\\p{L}{1,8}\\.?[2²]?)?(?<close>\\))?"
              + " ?(?:(?<minus>[-–])|(?<after>\\+|(?i:or (?:more|less)|and (?:over|above|up))))?");
  private static final CharMatcher DIGITS = CharMatcher.inRange('0', '9');
  private static final BigDecimal PER_CENT = new BigDecimal("0.01");

  /** Returns the parts of a text, or null if it is no quantity. */
  public static @Nullable Quantity of(String text) {
    if (text.length() > 48) {
      return null;
    }
    Matcher parts = SPELLING.matcher(Numbers.normalised(text));
    if (!parts.matches()) {
      return null;
    }
    // A dash stands for no cents in 266,- and in 470/-.
    String round = joined(parts, "round");
    String digits =
        parts.group("digits")
            + (round.isEmpty() || round.startsWith("/") ? "" : round.charAt(0) + "00");
    String signs = joined(parts, "sign", "inner", "minus", "open");
    if (Numbers.readings(digits) == 0
        || signs.length() > 1
        || joined(parts, "open", "close").length() == 1) {
      return null;
    }
    String currency = parts.group("first") != null ? parts.group("first") : joined(parts, "last");
    return new Quantity(
        digits,
        !signs.isEmpty() && !signs.equals("+"),
        Units.currency(currency),
        joined(parts, "suffix", "per").strip(),
        !parts.group("space").isEmpty(),
        !joined(parts, "before", "plus", "after").isEmpty(),
        parts.group("minus") != null);
  }

  private static String joined(Matcher parts, String... groups) {
    StringBuilder text = new StringBuilder();
    for (String group : groups) {
      text.append(Strings.nullToEmpty(parts.group(group)));
    }
    return text.toString();
  }

  /** Returns its size in a column's unit, or NaN if it has none there or another decimal mark. */
  public double in(Unit unit, char decimal) {
    BigDecimal factor = factor(suffix, unit, !currency.isEmpty());
    if (factor == null || !fits(currency, unit) || Double.isNaN(Numbers.parse(digits, decimal))) {
      return Double.NaN;
    }
    BigDecimal number =
        new BigDecimal(DIGITS.or(CharMatcher.is(decimal)).retainFrom(digits).replace(',', '.'));
    return (negative ? number.negate() : number).multiply(factor).doubleValue();
  }

  /** Tells whether an amount in some currency, or in none, belongs in a column. */
  static boolean fits(String currency, Unit unit) {
    return currency.isEmpty()
        || (unit.currency().isEmpty()
            ? !Units.isUnit(unit.name())
            : currency.equals(unit.currency()));
  }

  /**
   * Returns what a suffix multiplies a number by in a column, or null if it means nothing there.
   *
   * @param money whether the number has a currency, after which M can only be millions
   */
  public static @Nullable BigDecimal factor(String suffix, Unit unit, boolean money) {
    if (suffix.isEmpty() || (suffix.equals("%") && unit.name().isEmpty())) {
      return suffix.isEmpty() ? BigDecimal.ONE : PER_CENT;
    }
    if (unit.suffixes() == Suffixes.CREDITS_NEGATIVE
        || unit.suffixes() == Suffixes.DEBITS_NEGATIVE) {
      return sign(suffix, unit.suffixes() == Suffixes.CREDITS_NEGATIVE);
    }
    BigDecimal ratio = Units.ratio(suffix, unit.name());
    if (ratio != null) {
      return ratio;
    }
    String rest = withoutMagnitude(suffix);
    BigDecimal magnitude = Units.magnitude(suffix.substring(0, suffix.length() - rest.length()));
    if (magnitude == null || rest.isEmpty()) {
      // 5M among 5L is a size, and no five million litres.
      return unit.name().isEmpty() && (money || unit.suffixes() == Suffixes.MAGNITUDES)
          ? magnitude
          : null;
    }
    ratio = Units.ratio(rest, unit.name());
    return ratio == null ? null : ratio.multiply(magnitude);
  }

  private static @Nullable BigDecimal sign(String suffix, boolean creditsNegative) {
    return switch (Ascii.toLowerCase(suffix)) {
      case "cr", "cr." -> BigDecimal.valueOf(creditsNegative ? -1 : 1);
      case "dr", "dr.", "db" -> BigDecimal.valueOf(creditsNegative ? 1 : -1);
      default -> null;
    };
  }

  /** Returns what is left of a suffix such as "k km" or "M/yr" without any magnitude. */
  public static String withoutMagnitude(String suffix) {
    int end = CharMatcher.anyOf(" /").indexIn(suffix);
    String first = end < 0 ? suffix : suffix.substring(0, end);
    // m/s is no million a second.
    boolean unit = end >= 0 && suffix.charAt(end) == '/' && Units.isUnit(first);
    return unit || Units.magnitude(first) == null
        ? suffix
        : suffix.substring(first.length()).strip();
  }
}
