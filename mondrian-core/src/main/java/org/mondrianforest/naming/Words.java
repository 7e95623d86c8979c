package org.mondrianforest.naming;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Ascii;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Wording that messages share. */
public final class Words {
  private static final Pattern SIZE =
      Pattern.compile("(?i)(\\d{1,15}(?:\\.\\d+)?) ?([KMGT]?)(?:I?B)?");

  private Words() {}

  /** Returns a number with a noun that agrees with it: "1 row", "2,500 rows", "3 classes". */
  public static String count(long number, String noun) {
    String ending = noun.endsWith("s") ? "es" : "s";
    return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : ending);
  }

  /** Joins the first dozen of some names, and counts the rest. */
  public static String list(List<String> names) {
    int shown = Math.min(12, names.size());
    String rest = shown < names.size() ? " and " + (names.size() - shown) + " more" : "";
    return String.join(", ", names.subList(0, shown)) + rest;
  }

  /** Spells a size roughly, in the units that a memory budget is given in: 900K, 128M, 2G. */
  public static String bytes(long size) {
    int unit = 0;
    long count = size;
    for (; unit < 3 && (count >= 10_240 || (count >= 1024 && count % 1024 == 0)); unit++) {
      count /= 1024;
    }
    return count + List.of(" bytes", "K", "M", "G").get(unit);
  }

  /** Reads a size such as 256M. */
  public static long parseBytes(String size) {
    Matcher parts = SIZE.matcher(size);
    checkArgument(parts.matches(), "--memory takes a size such as 256M or 2G, not '%s'", size);
    int unit = parts.group(2).isEmpty() ? 0 : 1 + "KMGT".indexOf(Ascii.toUpperCase(parts.group(2)));
    return (long) Math.scalb(Double.parseDouble(parts.group(1)), 10 * unit);
  }
}
