package org.mondrianforest.labels;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableSet;
import java.util.Collection;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The spellings under which two labels are the same. */
public final class Labels {
  private static final ImmutableSet<String> TRUE = ImmutableSet.of("true", "yes", "t", "y", "1");
  private static final ImmutableSet<String> FALSE = ImmutableSet.of("false", "no", "f", "n", "0");
  private static final Pattern WHOLE = Pattern.compile("(-?\\d+)[.,]0");

  private Labels() {}

  /** Drops the ".0" that a program adds to whole-number codes once one of them is missing. */
  public static String plain(String label) {
    if (!label.endsWith("0")) {
      return label;
    }
    Matcher whole = WHOLE.matcher(label);
    return whole.matches() ? whole.group(1) : label;
  }

  /** Returns "true" or "false" for a usual spelling of either, and any other label as it is. */
  public static String truth(String label) {
    String word = Ascii.toLowerCase(plain(label));
    return TRUE.contains(word) ? "true" : FALSE.contains(word) ? "false" : label;
  }

  /**
   * Tells whether some labels only spell true and false. A letter does so only among its own kind:
   * Y with N, yes or no.
   */
  public static boolean areBooleans(Collection<String> labels) {
    if (labels.isEmpty() || labels.size() > 16) {
      return false;
    }
    Set<String> words = labels.stream().map(Ascii::toLowerCase).collect(Collectors.toSet());
    return Set.of("true", "false", "yes", "no").containsAll(words)
        || (words.size() > 1
            && (Set.of("t", "f", "true", "false").containsAll(words)
                || Set.of("y", "n", "yes", "no").containsAll(words)));
  }
}
