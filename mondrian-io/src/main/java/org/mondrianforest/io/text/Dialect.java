package org.mondrianforest.io.text;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Lists;
import com.google.common.collect.Multiset;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mondrianforest.io.row.Line;
import org.mondrianforest.io.row.Lines;
import org.mondrianforest.naming.ColumnNames;

/**
 * How the cells of a line are separated.
 *
 * @param delimiter the character between them; a space stands for any run of spaces and tabs
 * @param loose for spaces, whether a single one is part of a cell; otherwise, whether quotes are
 *     padded
 */
record Dialect(char delimiter, boolean loose) {
  private static final String DELIMITERS = "\t;|,";
  private static final char NONE = '\u001f';
  private static final int SAMPLE_LINES = 200;
  private static final int LONG_SAMPLE = 4000;
  private static final double SPACED_SHARE = 0.8;

  /**
   * Signs that a line was split at a space within a cell, as in a timestamp, and has another
   * delimiter.
   */
  private static final Pattern ENDS_IN_DELIMITER = Pattern.compile(".*[,;|]");

  private static final Pattern HOLDS_CELLS =
      Pattern.compile("(?![-+\\p{Sc}]*+[\\d.,]++[%\\p{Sc}]?$).*[,;|].*");

  /**
   * Returns the dialect that splits a sample into rows of the most consistent width, preferring one
   * that gives an expected column name a cell of its own. Commas lose a tie, as they are also
   * decimal marks.
   */
  static Dialect detect(String sample, Optional<Character> given, Set<String> expected) {
    List<Dialect> candidates = new ArrayList<>();
    for (char delimiter : given.map(String::valueOf).orElse(DELIMITERS + " ").toCharArray()) {
      if (delimiter == ' ') {
        candidates.addAll(List.of(new Dialect(' ', false), new Dialect(' ', true)));
      } else if (given.isPresent() || sample.indexOf(delimiter) >= 0) {
        Stream<String> paddedQuotes =
            Stream.of(delimiter + " \"", "\" " + delimiter, "  \"", "\"  ");
        candidates.add(new Dialect(delimiter, paddedQuotes.anyMatch(sample::contains)));
      }
    }
    Dialect best = given.isPresent() ? candidates.get(0) : new Dialect(',', false);
    double highest = 0;
    for (Dialect candidate : candidates) {
      double score = candidate.score(sample, expected);
      best = score > highest ? candidate : best;
      highest = Math.max(highest, score);
    }
    boolean oneColumn =
        given.isEmpty()
            && highest <= 1
            && sample.lines().limit(1).map(ColumnNames::fold).anyMatch(expected::contains);
    return oneColumn ? new Dialect(NONE, false) : best;
  }

  private double score(String sample, Set<String> expected) {
    List<Line> lines = sample(sample);
    Multiset<Integer> widths =
        HashMultiset.create(Lists.transform(lines, line -> line.cells().size()));
    int usual =
        widths.elementSet().stream()
            .max(Comparator.<Integer>comparingInt(widths::count).thenComparingInt(width -> width))
            .orElse(0);
    if (usual < 2) {
      return 0;
    }
    // R writes no header cell above a column of row names.
    boolean shortHeader = delimiter == ' ' && usual > 2 && lines.get(0).cells().size() == usual - 1;
    double share = widths.count(usual) / (lines.size() - (shortHeader ? 0.5 : 0));
    boolean named =
        lines.stream()
            .limit(30)
            .filter(line -> line.cells().size() >= 2)
            .flatMap(line -> line.cells().stream())
            .map(ColumnNames::fold)
            .anyMatch(expected::contains);
    if (delimiter == ' '
        && (mostHave(lines, ENDS_IN_DELIMITER)
            || (!named && (share < SPACED_SHARE || mostHave(lines, HOLDS_CELLS))))) {
      return 0;
    }
    return named ? share + 1 : share;
  }

  private static boolean mostHave(List<Line> lines, Pattern cell) {
    Predicate<Line> matches = line -> line.cells().stream().anyMatch(cell.asMatchPredicate());
    return 2 * lines.stream().filter(matches).count() > lines.size();
  }

  private List<Line> sample(String text) {
    List<Line> found = new ArrayList<>();
    // A long sample may end in the middle of a line.
    int end =
        text.length() < LONG_SAMPLE ? -1 : Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r'));
    try (Lines lines = open(new StringReader(end < 0 ? text : text.substring(0, end)), 0)) {
      for (Line line = lines.next();
          line != null && found.size() < SAMPLE_LINES;
          line = lines.next()) {
        if (line.span() > 0) {
          found.add(line);
        }
      }
    } catch (IOException wrongOrCutShort) {
      // The lines before the fault still count. The real reading will report it, if it is one.
      return found;
    }
    return found;
  }

  /** Opens text that starts after some lines of its file. */
  Lines open(Reader text, int linesBefore) {
    return delimiter == ' '
        ? new SpacedLines(new LineReader(text, linesBefore), loose)
        : new DelimitedLines(text, this, linesBefore);
  }
}
