package org.mondrianforest.message;

import com.google.common.base.Ascii;
import java.util.List;
import java.util.Locale;

/** Wording that messages share. */
public final class Words {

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

  /** Cuts a user's text to a length that a message can quote. */
  public static String brief(String text) {
    return Ascii.truncate(text, 40, "...");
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
}
