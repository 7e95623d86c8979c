package org.mondrianforest.spelling;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Strings;
import java.text.Normalizer;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads numbers as people write them: with either decimal mark, thousands, currency and per cent.
 */
public final class Numbers {
  /**
   * Bits of {@link #readings}: parses with a point; with a comma; to a different value each way.
   */
  public static final int POINT = 1;

  public static final int COMMA = 2;
  public static final int DIFFERENT = 4;

  private static final int LONGEST = 1100;

  /** The full-width digits and signs of East Asian keyboards. */
  private static final CharMatcher WIDE = CharMatcher.inRange('\uff01', '\uff19');

  private static final Pattern INFINITY = Pattern.compile("(?i)[-+]?(inf|infinity|∞)");
  private static final Pattern FORMATTED =
      Pattern.compile(
          "([-+]?) ?(?:[A-Z]{0,2}\\p{Sc} ?([-+]?))?([\\d.,][\\d.,' ]*?)(?:[eE]([-+]?\\d{1,4}))?"
              + " ?(%|\\p{Sc})?");
  private static final Pattern WITH_POINT =
      Pattern.compile(
          "(\\d*+|[1-9]\\d{0,2}([,' ])\\d{3}(\\2\\d{3})*+|[1-9]\\d?(,\\d\\d)+,\\d{3})(\\.\\d*+)?");
  private static final Pattern WITH_COMMA =
      Pattern.compile("(\\d*+|[1-9]\\d{0,2}([.' ])\\d{3}(\\2\\d{3})*+)(,\\d++)?");

  private Numbers() {}

  /** Returns a number, which may be infinite; or NaN if the text is not one. */
  public static double parse(String text, char decimal) {
    return parse(text, decimal, Double::parseDouble);
  }

  /** Does the same, with a faster parser for bare numbers. */
  public static double parse(String text, char decimal, ToDoubleFunction<String> bare) {
    int mark = plainMark(text);
    if (mark == text.length() || (mark >= 0 && text.charAt(mark) == decimal)) {
      return bare.applyAsDouble(decimal == '.' ? text : text.replace(',', '.'));
    }
    if (isPrice(text)) {
      return parse(text.substring(1), decimal, bare);
    }
    return couldBeOne(text) ? parseFormatted(text, decimal) : Double.NaN;
  }

  /** Returns the decimal marks under which some text is a number. */
  public static int readings(String text) {
    int mark = plainMark(text);
    if (mark == text.length()) {
      return POINT | COMMA;
    }
    if (mark >= 0) {
      int first = text.charAt(0) == '-' || text.charAt(0) == '+' ? 1 : 0;
      boolean couldBeThousands =
          text.length() - mark == 4
              && mark > first
              && mark - first <= 3
              && text.charAt(first) != '0'
              && digitsEnd(text, mark + 1) == text.length();
      return couldBeThousands
          ? POINT | COMMA | DIFFERENT
          : text.charAt(mark) == '.' ? POINT : COMMA;
    }
    if (isPrice(text)) {
      return readings(text.substring(1));
    }
    double point = parse(text, '.');
    double comma = parse(text, ',');
    return (Double.isNaN(point) ? 0 : POINT)
        | (Double.isNaN(comma) ? 0 : COMMA)
        | (point < comma || point > comma ? DIFFERENT : 0);
  }

  /**
   * For a bare number, returns where its decimal mark is, or its length if it has none; or else -1.
   */
  private static int plainMark(String text) {
    int length = text.length();
    int start = afterSign(text, 0);
    int mark = digitsEnd(text, start);
    boolean marked = mark < length && (text.charAt(mark) == '.' || text.charAt(mark) == ',');
    int end = marked ? digitsEnd(text, mark + 1) : mark;
    if (end - start <= (marked ? 1 : 0)
        || (marked && end == mark + 1 && text.charAt(mark) == ',')) {
      return -1;
    }
    if (end < length && (text.charAt(end) | 0x20) == 'e') {
      int exponent = afterSign(text, end + 1);
      end = exponent < length ? digitsEnd(text, exponent) : -1;
    }
    return end != length ? -1 : marked ? mark : length;
  }

  /** Tells whether a text is a currency sign and a bare number, which needs no pattern. */
  private static boolean isPrice(String text) {
    return text.length() > 1
        && Character.getType(text.charAt(0)) == Character.CURRENCY_SYMBOL
        && plainMark(text.substring(1)) >= 0;
  }

  private static int afterSign(String text, int at) {
    return at < text.length() && (text.charAt(at) == '-' || text.charAt(at) == '+') ? at + 1 : at;
  }

  static int digitsEnd(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return at;
  }

  /** Rejects most words before any pattern is tried. */
  private static boolean couldBeOne(String text) {
    return !text.isEmpty()
        && text.length() <= LONGEST
        && (!Character.isLetter(text.charAt(0))
            || text.indexOf('$') > 0
            || text.regionMatches(true, 0, "inf", 0, 3));
  }

  /** Returns a text with plain digits, spaces and signs. */
  static String normalised(String written) {
    String narrow =
        WIDE.matchesAnyOf(written) ? Normalizer.normalize(written, Normalizer.Form.NFKC) : written;
    return CharMatcher.whitespace()
        .replaceFrom(narrow, ' ')
        .replace('\u2212', '-')
        .replace('\u2019', '\'');
  }

  /** Tells whether a text is only a sign, digits, one decimal mark and an exponent. */
  public static boolean isBare(String text) {
    return plainMark(text) >= 0;
  }

  /**
   * Returns the currency sign of a number, with any letters before it; or else the empty string.
   */
  public static String currency(String number) {
    for (int at = 0; at < number.length(); at++) {
      char sign = number.charAt(at);
      if (sign == '$' || (sign > 127 && Character.getType(sign) == Character.CURRENCY_SYMBOL)) {
        int start = at;
        while (start > 0 && Ascii.isUpperCase(number.charAt(start - 1))) {
          start--;
        }
        return number.substring(start, at + 1);
      }
    }
    return "";
  }

  private static double parseFormatted(String written, char decimal) {
    String text = normalised(written);
    if (INFINITY.matcher(text).matches()) {
      return Double.POSITIVE_INFINITY;
    }
    boolean bracketed = text.startsWith("(") && text.endsWith(")");
    Matcher parts = FORMATTED.matcher(bracketed ? text.substring(1, text.length() - 1) : text);
    if (!parts.matches()
        || !(decimal == '.' ? WITH_POINT : WITH_COMMA).matcher(parts.group(3)).matches()
        || parts.group(3).equals(".")) {
      return Double.NaN;
    }
    String signs = parts.group(1) + Strings.nullToEmpty(parts.group(2)) + (bracketed ? "-" : "");
    CharMatcher kept = CharMatcher.inRange('0', '9').or(CharMatcher.is(decimal));
    String digits = kept.retainFrom(parts.group(3)).replace(',', '.');
    int exponent =
        (parts.group(4) == null ? 0 : Integer.parseInt(parts.group(4)))
            - ("%".equals(parts.group(5)) ? 2 : 0);
    return signs.length() > 1 ? Double.NaN : Double.parseDouble(signs + digits + "e" + exponent);
  }
}
