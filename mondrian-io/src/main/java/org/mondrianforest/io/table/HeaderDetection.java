package org.mondrianforest.io.table;

import com.google.common.base.CharMatcher;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mondrianforest.data.Typing;
import org.mondrianforest.io.row.Line;
import org.mondrianforest.io.row.Lines;
import org.mondrianforest.io.row.ReadSettings;
import org.mondrianforest.naming.ColumnHint.TimeReading;
import org.mondrianforest.naming.ColumnNames;
import org.mondrianforest.naming.ReadingRule;
import org.mondrianforest.spelling.Dates;
import org.mondrianforest.spelling.MissingTokens;
import org.mondrianforest.spelling.Months;
import org.mondrianforest.spelling.Numbers;
import org.mondrianforest.spelling.Quantity;
import org.mondrianforest.spelling.Times;
import org.mondrianforest.spelling.Units;

/**
 * The title lines and the header that were detected above the rows of a table.
 *
 * @param names the columns' names, which are their positions where there is no header
 * @param titles how many lines come before the header
 * @param header its rows, if there is a header
 */
record HeaderDetection(List<String> names, int titles, Optional<FurtherHeaders> header) {
  private static final int MOST_TITLES = 30;

  /** Examines the first lines of a table, none of which is blank. */
  static HeaderDetection of(List<Line> head, ReadSettings settings, Typing typing, char delimiter) {
    MissingTokens missing = MissingTokens.of(settings.missing(), typing.hints());
    int comments =
        typing.hints().rules().contains(ReadingRule.HEADERS_AND_NOTES) && delimiter != Lines.NATIVE
            ? countComments(head)
            : 0;
    if (comments == 0) {
      return of(head, settings, typing, delimiter, missing);
    }
    List<Line> below = head.subList(comments, head.size());
    int width = median(below, line -> line.cells().size());
    Line last = head.get(comments - 1);
    Line bare = withoutHash(last, width);
    boolean names =
        settings.header().orElse(!isByPosition(typing))
            && bare.cells().size() == width
            && (mentions(bare, expected(typing)) || !isSurelyHeader(below, typing, missing));
    if (names && bare.equals(last)) {
      return of(head.subList(comments - 1, head.size()), settings, typing, delimiter, missing)
          .below(comments - 1);
    }
    if (names && bare.cells().stream().noneMatch(HeaderDetection::isValue)) {
      List<Line> header = withNames(head.subList(0, comments), bare);
      return named(
              Stream.concat(header.stream(), below.stream()).toList(), settings, typing, delimiter)
          .below(comments - header.size());
    }
    // A row of data, too, may start with a hash.
    int titles =
        last.cells().size() == width && !isSurelyHeader(below, typing, missing) ? 0 : comments;
    return of(head.subList(titles, head.size()), settings, typing, delimiter, missing)
        .below(titles);
  }

  /** Returns the last comment, and before it the one that has the names if it has their units. */
  private static List<Line> withNames(List<Line> comments, Line last) {
    int width = last.cells().size();
    Line before = withoutHash(comments.get(Math.max(0, comments.size() - 2)), width);
    boolean units =
        FurtherHeaders.hasDuplicates(last.cells())
            || 2
                    * last.cells().stream()
                        .filter(cell -> cell.length() > 1 && Units.isUnit(cell))
                        .count()
                > width;
    return comments.size() > 1 && units && before.cells().size() == width
        ? List.of(before, last)
        : List.of(last);
  }

  private HeaderDetection below(int lines) {
    return new HeaderDetection(names, titles + lines, header);
  }

  /** Counts the first lines that start with a hash, unless the rows do too. */
  private static int countComments(List<Line> head) {
    Predicate<Line> comment = line -> line.cell(0).startsWith("#");
    int count = (int) head.stream().takeWhile(comment).count();
    return count < head.size()
            && 2 * head.stream().skip(count).filter(comment).count() < head.size() - count
        ? count
        : 0;
  }

  /** Drops the hash that NumPy and gnuplot put before a header, unless it is part of a name. */
  private static Line withoutHash(Line line, int width) {
    List<String> cells = new ArrayList<>(line.cells());
    String name = CharMatcher.anyOf("# ").trimLeadingFrom(cells.get(0));
    if (name.isEmpty() && cells.size() > width) {
      cells.remove(0);
    } else if (!name.isEmpty()
        && !name.startsWith("of ")
        && cells.stream().skip(1).noneMatch(cell -> cell.startsWith("#") || cell.equals(name))) {
      cells.set(0, name);
    } else {
      return line;
    }
    // Names may have commas between them above rows that have spaces.
    cells.replaceAll(CharMatcher.is(',')::trimTrailingFrom);
    return new Line(line.number(), cells);
  }

  private static HeaderDetection named(
      List<Line> lines, ReadSettings settings, Typing typing, char delimiter) {
    FurtherHeaders header = FurtherHeaders.of(lines, settings, typing);
    List<Line> body = lines.subList(1 + header.rows().size(), lines.size());
    List<String> names = new ArrayList<>(header.names());
    // In a workbook, one name may be merged across columns that have no others.
    for (int j = names.size() - 1; j > 0 && delimiter == Lines.NATIVE; j--) {
      names.set(j, names.get(j).equals(names.get(j - 1)) ? "" : names.get(j));
    }
    return new HeaderDetection(names(new Line(0, names), body, delimiter), 0, Optional.of(header));
  }

  private static HeaderDetection of(
      List<Line> head,
      ReadSettings settings,
      Typing typing,
      char delimiter,
      MissingTokens missing) {
    int titles = settings.skippedLines().isPresent() ? 0 : countTitles(head, expected(typing));
    List<Line> rest = head.subList(titles, head.size());
    // A header whose cells are each merged over two rows comes twice.
    List<Line> once =
        delimiter == Lines.NATIVE
                && rest.size() > 2
                && rest.get(0).cells().equals(rest.get(1).cells())
            ? rest.subList(1, rest.size())
            : rest;
    boolean named = settings.header().orElseGet(() -> isHeader(once, typing, missing));
    if (!named) {
      // With no header to mark the start, a full-width line is data, even if mostly empty.
      int usual = median(head, line -> line.cells().size());
      titles =
          (int) head.stream().limit(titles).takeWhile(line -> line.cells().size() < usual).count();
      return new HeaderDetection(
          positions(head.subList(titles, head.size()), typing), titles, Optional.empty());
    }
    return named(rest, settings, typing, delimiter).below(titles);
  }

  /** Returns the names that a header is likely to have, folded. Positions are not among them. */
  static Set<String> expected(Typing typing) {
    return typing.names().stream()
        .filter(name -> Ints.tryParse(name) == null)
        .map(ColumnNames::fold)
        .collect(Collectors.toSet());
  }

  private static boolean mentions(Line line, Set<String> expected) {
    return line.cells().stream().map(ColumnNames::fold).anyMatch(expected::contains);
  }

  private static int median(List<Line> lines, ToIntFunction<Line> measure) {
    return lines.stream().mapToInt(measure).sorted().skip(lines.size() / 2).findFirst().orElse(0);
  }

  private static int countTitles(List<Line> head, Set<String> expected) {
    int span = median(head.subList(head.size() / 2, head.size()), Line::span);
    int filled = median(head.subList(head.size() / 2, head.size()), Line::filled);
    int most = Math.min(MOST_TITLES, head.size() - 1);
    for (int i = 0; i <= most; i++) {
      Line line = head.get(i);
      if (mentions(line, expected) && (line.filled() > 1 || line.span() >= span)) {
        return i;
      }
      if (line.filled() >= span && !line.cell(0).startsWith("#")) {
        break;
      }
    }
    int titles = 0;
    while (titles < most && isTitle(head.get(titles), span, filled)) {
      titles++;
    }
    return titles;
  }

  private static boolean isTitle(Line line, int usualSpan, int usualFilled) {
    return 2 * line.filled() < usualFilled
        || (line.span() < usualSpan && (line.span() == 1 || line.cell(0).startsWith("#")));
  }

  private static boolean isHeader(List<Line> lines, Typing typing, MissingTokens missing) {
    if (isSurelyHeader(lines, typing, missing)) {
      return true;
    }
    Line first = lines.get(0);
    int repeats = 0;
    for (int j = 0; j < first.span(); j++) {
      List<String> below = below(lines, j, missing);
      if (valueTest(below, typing).test(first.cell(j))) {
        return false;
      }
      repeats += below.contains(first.cell(j)) ? 1 : 0;
    }
    return 2 * repeats < first.span() && !isByPosition(typing);
  }

  /** Tells whether the first of some lines has a name that is expected, or a word above values. */
  private static boolean isSurelyHeader(List<Line> lines, Typing typing, MissingTokens missing) {
    Line first = lines.get(0);
    // pandas numbers unnamed columns from 0. For a model that counts from 1, such a row is data.
    boolean countsFromZero =
        (!isByPosition(typing) || typing.names().contains("0"))
            && first.span() > 2
            && IntStream.range(0, first.span())
                .allMatch(j -> first.cell(j).equals(Integer.toString(j)));
    if (mentions(first, expected(typing)) || countsFromZero) {
      return true;
    }
    for (int j = 0; j < first.span(); j++) {
      String cell = first.cell(j);
      List<String> below = below(lines, j, missing);
      Predicate<String> isValue = valueTest(below, typing);
      boolean typed = 2 * below.stream().filter(isValue).count() > below.size();
      if (typed
          && !isValue.test(cell)
          && !missing.inNumbers(cell)
          && !below.contains(cell)
          && !isQuantity(cell, typing)) {
        return true;
      }
    }
    return false;
  }

  /** A limit such as &lt;0.5 may be the first value of a column of numbers. */
  private static boolean isQuantity(String cell, Typing typing) {
    Quantity quantity =
        typing.hints().rules().contains(ReadingRule.QUANTITIES) ? Quantity.of(cell) : null;
    return quantity != null
        && quantity.suffix().isEmpty()
        && (quantity.signBehind() || quantity.digits().contains("."));
  }

  private static boolean isByPosition(Typing typing) {
    return !typing.inputs().isEmpty() && expected(typing).isEmpty();
  }

  private static List<String> below(List<Line> lines, int column, MissingTokens missing) {
    return lines.stream()
        .skip(1)
        .map(line -> line.cell(column))
        .filter(text -> !missing.inNumbers(text))
        .toList();
  }

  /** Months and times are values only above others of their kind, since they also name columns. */
  private static Predicate<String> valueTest(List<String> below, Typing typing) {
    boolean times =
        2 * below.stream().filter(HeaderDetection::isTime).count() > below.size()
            && typing.hints().rules().contains(ReadingRule.TIMES);
    return text -> isValue(text) || (times && isTime(text));
  }

  private static boolean isTime(String cell) {
    return Numbers.readings(cell) == 0
        && (Months.parts(cell) != null || !Double.isNaN(Times.parse(cell, TimeReading.HOURS)));
  }

  private static boolean isValue(String cell) {
    return Numbers.readings(cell) != 0 || Dates.parts(cell) != null;
  }

  private static List<String> positions(List<Line> lines, Typing typing) {
    int usual = median(lines, line -> line.cells().size());
    Stream<Integer> positions =
        typing.names().stream().map(Ints::tryParse).filter(Objects::nonNull);
    int wanted = positions.max(Integer::compare).orElse(0);
    int used = lines.stream().mapToInt(Line::span).max().orElse(0);
    return IntStream.rangeClosed(1, Math.min(usual, Math.max(used, wanted)))
        .mapToObj(Integer::toString)
        .toList();
  }

  private static List<String> names(Line header, List<Line> body, char delimiter) {
    int used = Math.max(header.span(), body.stream().mapToInt(Line::span).max().orElse(0));
    List<String> names =
        new ArrayList<>(header.cells().subList(0, Math.min(header.cells().size(), used)));
    // R's write.table gives the column of row names no cell in the header.
    boolean rowNames =
        (delimiter == ' ' || delimiter == '\t')
            && !body.isEmpty()
            && body.stream().allMatch(line -> line.cells().size() == header.cells().size() + 1)
            && used > header.cells().size()
            && body.stream().map(line -> line.cell(0)).distinct().count() == body.size();
    if (rowNames) {
      names.add(0, "");
    }
    return IntStream.range(0, names.size())
        .mapToObj(j -> names.get(j).isEmpty() ? "unnamed " + (j + 1) : names.get(j))
        .toList();
  }
}
