package org.mondrianforest.labels;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Lists;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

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

  /**
   * Returns some labels, with every text that {@link #plain} or {@link #truth} may turn into one.
   */
  public static List<String> spellings(Collection<String> labels) {
    Stream<String> words =
        Stream.concat(
            labels.contains("true") ? TRUE.stream() : Stream.empty(),
            labels.contains("false") ? FALSE.stream() : Stream.empty());
    return Stream.concat(labels.stream(), words.flatMap(Labels::inEveryCase))
        .flatMap(label -> Stream.of(label, label + ".0", label + ",0"))
        .toList();
  }

  private static Stream<String> inEveryCase(String word) {
    List<List<String>> letters =
        word.chars()
            .mapToObj(Character::toString)
            .map(letter -> List.of(letter, Ascii.toUpperCase(letter)))
            .toList();
    return Lists.cartesianProduct(letters).stream().map(chosen -> String.join("", chosen));
  }
}
