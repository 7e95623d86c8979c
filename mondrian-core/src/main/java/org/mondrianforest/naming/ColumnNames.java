package org.mondrianforest.naming;

import static java.util.stream.Collectors.groupingBy;

import com.google.common.base.CharMatcher;
import com.google.common.base.Suppliers;
import com.google.common.primitives.Ints;
import java.text.Normalizer;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.mondrianforest.message.Message;
import org.mondrianforest.message.Setting;
import org.mondrianforest.message.Words;

/** Finds a column by a name that may differ in letter case, padding, or spaces for underscores. */
public final class ColumnNames {
  private static final CharMatcher SPACE = CharMatcher.whitespace().or(CharMatcher.is('_'));

  private static final CharMatcher HASH = CharMatcher.anyOf("# ");

  private final List<String> names;
  private final Map<String, Integer> exact = new HashMap<>();
  private final Supplier<Map<String, List<Integer>>> loose;

  /** Indexes some names. */
  public ColumnNames(List<String> names) {
    this.names = names;
    for (int j = 0; j < names.size(); j++) {
      exact.putIfAbsent(names.get(j), j);
    }
    Function<Integer, String> folded = j -> fold(names.get(j));
    loose =
        Suppliers.memoize(
            () -> IntStream.range(0, names.size()).boxed().collect(groupingBy(folded)));
  }

  /** Returns a name without what does not count in matching it. */
  public static String fold(String name) {
    // A reader may have dropped the hash before a header.
    String bare = HASH.trimLeadingFrom(name);
    return Normalizer.normalize(
            SPACE.trimAndCollapseFrom(bare.isEmpty() ? name : bare, ' '), Normalizer.Form.NFC)
        .toLowerCase(Locale.ROOT);
  }

  /** Returns a name as lower-case words, with a space between each and the next. */
  public static String words(String name) {
    return fold(name.replaceAll("(?<=[a-z])(?=[A-Z])|[.-]", " "));
  }

  /** Returns the place of the column of this very name, or else of the only one like it. */
  public OptionalInt find(String name) {
    Integer same = exact.get(name);
    List<Integer> found =
        same != null ? List.of(same) : loose.get().getOrDefault(fold(name), List.of());
    return found.size() == 1 ? OptionalInt.of(found.get(0)) : OptionalInt.empty();
  }

  /** Says why a name was not found, with a suggestion if there is a near one. */
  public Message absence(String name) {
    String wanted = fold(name);
    List<Integer> alike = loose.get().getOrDefault(wanted, List.of());
    if (!alike.isEmpty()) {
      List<String> candidates = alike.stream().map(names::get).toList();
      return Message.of("'%s' could be any of the columns %s", name, Words.list(candidates));
    }
    String advice =
        names.stream()
            .filter(other -> Math.abs(other.length() - name.length()) <= 2 && other.length() < 100)
            .min(Comparator.comparingInt(other -> edits(wanted, fold(other))))
            .filter(other -> edits(wanted, fold(other)) <= Math.min(2, wanted.length() / 3))
            .map(other -> " (did you mean '" + other + "'?)")
            .orElse("");
    boolean numbered =
        IntStream.range(0, names.size())
            .allMatch(j -> names.get(j).equals(Integer.toString(j + 1)));
    String absent = "there is no column '" + name + "'" + advice;
    return numbered
        ? Message.of(
            "%s; no header was found, so the columns are numbered from 1 to %s (%s says that there"
                + " is one)",
            absent, names.size(), Setting.HEADER)
        : Message.of("%s; the columns are %s", absent, Words.list(names));
  }

  /** Returns the candidate whose spelling is nearest to a text, if there is any candidate. */
  public static Optional<String> nearest(String text, List<String> candidates) {
    String wanted = start(text);
    return candidates.stream().min(Comparator.comparingInt(other -> edits(wanted, start(other))));
  }

  private static String start(String text) {
    return fold(text.substring(0, Math.min(100, text.length())));
  }

  /** Counts the letters to insert, delete, change or swap to turn one text into another. */
  private static int edits(String from, String to) {
    int[][] cost = new int[from.length() + 1][to.length() + 1];
    for (int i = 0; i <= from.length(); i++) {
      for (int j = 0; j <= to.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int changed = cost[i - 1][j - 1] + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Ints.min(cost[i - 1][j] + 1, cost[i][j - 1] + 1, changed);
        if (i > 1
            && j > 1
            && from.charAt(i - 1) == to.charAt(j - 2)
            && from.charAt(i - 2) == to.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[from.length()][to.length()];
  }
}
