package org.mondrianforest.io.table;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multiset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.mondrianforest.data.Typing;
import org.mondrianforest.io.row.Line;
import org.mondrianforest.io.row.ReadSettings;
import org.mondrianforest.message.Words;
import org.mondrianforest.naming.ColumnHint;
import org.mondrianforest.naming.ReadingRule;
import org.mondrianforest.spelling.MissingTokens;
import org.mondrianforest.spelling.Units;

/**
 * The header rows below the first, such as a survey's questions or a row of units.
 *
 * @param first the first row of the header
 * @param rows the others
 */
record FurtherHeaders(Line first, List<Line> rows) {
  private static final int MOST = 4;

  /** What SurveyMonkey and Qualtrics write there. */
  private static final Pattern OF_SURVEY =
      Pattern.compile("(Open-Ended )?Response|\\{.{1,2}ImportId.*");

  private static final Pattern UNIT_OR_TYPE =
      Pattern.compile(
          "\\(.+\\)|\\[.+]|%|(?i:int(eger|\\d*)|float\\d*|double|num(ber|eric)?|date(time)?)|\\p{Sc}|°.?|[\\p{L}µ]{1,4}/[\\p{L}\\d²³]{1,4}");

  /** Examines some lines, of which the first is a header. */
  static FurtherHeaders of(List<Line> lines, ReadSettings settings, Typing typing) {
    int count = 0;
    if (settings.headerRows().isPresent()) {
      count = Math.min(settings.headerRows().getAsInt(), lines.size()) - 1;
    } else if (typing.hints().rules().contains(ReadingRule.HEADERS_AND_NOTES)) {
      MissingTokens missing = MissingTokens.of(settings.missing(), typing.hints());
      while (count < Math.min(MOST, lines.size() - 1)
          && isHeader(
              lines,
              count + 1,
              new RowSample(lines.subList(count + 2, lines.size()), missing),
              typing)) {
        count++;
      }
    }
    return new FurtherHeaders(lines.get(0), lines.subList(1, 1 + count));
  }

  private static boolean isHeader(List<Line> lines, int index, RowSample below, Typing typing) {
    Line line = lines.get(index);
    int[] filled =
        IntStream.range(0, line.span()).filter(j -> !below.isMissing(line.cell(j))).toArray();
    if (filled.length == 0 || line.cells().equals(lines.get(0).cells())) {
      return false;
    }
    if (wasInTraining(lines.get(0), line, index, typing)
        || (index == 1 ? namesYears(lines.get(0), line) : namesIndex(lines.get(0), line, below))) {
      return true;
    }
    if (Arrays.stream(filled)
        .anyMatch(j -> below.holdsValues(j) && RowSample.isValue(line.cell(j)))) {
      return false;
    }
    // The choices of a survey's question are also its answers, so only the other cells tell.
    if (Arrays.stream(filled).anyMatch(j -> isOfSurvey(line, j, below))
        && (filled.length > 1 || lines.size() > 10)) {
      return true;
    }
    return Arrays.stream(filled).noneMatch(j -> below.has(j, line.cell(j)))
        && ((index == 1 && completes(lines.get(0), filled, below))
            || standsOut(line, filled, below, index > 1, typing.isOfModel()));
  }

  private static boolean isOfSurvey(Line line, int column, RowSample below) {
    return OF_SURVEY.matcher(line.cell(column)).matches() && !below.has(column, line.cell(column));
  }

  /** A header that repeats a name needs a second row. */
  private static boolean completes(Line first, int[] filled, RowSample below) {
    return hasDuplicates(first.cells())
        && Arrays.stream(filled).anyMatch(j -> below.holdsValues(j) || below.repeatsLabels(j));
  }

  /** A pivot table repeats a name above each of its years. */
  private static boolean namesYears(Line first, Line line) {
    Multiset<String> names = HashMultiset.create(first.cells());
    int[] repeated =
        IntStream.range(0, first.span())
            .filter(j -> !first.cell(j).isEmpty() && names.count(first.cell(j)) > 1)
            .toArray();
    return repeated.length > 0
        && Arrays.stream(repeated).allMatch(j -> line.cell(j).matches("(19|20)\\d\\d"))
        && !hasDuplicates(new FurtherHeaders(first, List.of(line)).names());
  }

  /** Under a header of several rows, pandas gives the names of the index a row of their own. */
  private static boolean namesIndex(Line first, Line line, RowSample below) {
    return line.span() < first.span()
        && !below.hasLoneCells()
        && IntStream.range(0, line.span())
            .allMatch(
                j ->
                    first.cell(j).isEmpty()
                        && !RowSample.isValue(line.cell(j))
                        && !below.has(j, line.cell(j)));
  }

  /** Some of a survey's choices may be a row's answers, so no heading may be absent. */
  private static boolean wasInTraining(Line first, Line line, int index, Typing typing) {
    Set<ColumnHint> hints = Set.copyOf(typing.hints().byColumn().values());
    IntPredicate hadHeading =
        j ->
            typing.hints().of(first.cell(j)).stream()
                .anyMatch(
                    hint -> hint instanceof ColumnHint.Heading heading && heading.row() == index);
    return IntStream.range(0, Math.max(first.span(), line.span()))
        .allMatch(
            j ->
                line.cell(j).isEmpty()
                    ? !hadHeading.test(j)
                    : hints.contains(heading(index, line.cell(j))));
  }

  /**
   * One word among numbers may be a mistake or a missing value, and a row may have a few rare
   * labels. A model's rows must line up with its answers, so for a model new labels are never
   * enough.
   */
  private static boolean standsOut(
      Line line, int[] filled, RowSample below, boolean afterAnother, boolean ofModel) {
    int[] words = Arrays.stream(filled).filter(below::holdsValues).toArray();
    long newLabels =
        Arrays.stream(filled).filter(j -> !below.holdsValues(j) && below.repeatsLabels(j)).count();
    if (Arrays.stream(words).mapToObj(line::cell).distinct().count() == 1) {
      String word = line.cell(words[0]);
      return afterAnother
          || Units.isUnit(word)
          || UNIT_OR_TYPE.matcher(word).matches()
          || (!ofModel && newLabels > 0 && asksQuestions(line, filled));
    }
    boolean likeHeadings =
        afterAnother
            || asksQuestions(line, filled)
            || Arrays.stream(filled).mapToObj(line::cell).distinct().count() == 1;
    return words.length > 1 || (!ofModel && newLabels >= (likeHeadings ? 2 : 5));
  }

  /** Tells whether most of a line's cells are phrases. */
  private static boolean asksQuestions(Line line, int[] filled) {
    return 2
            * Arrays.stream(filled)
                .mapToObj(line::cell)
                .filter(cell -> cell.contains(" ") || cell.endsWith("?"))
                .count()
        > filled.length;
  }

  static boolean hasDuplicates(List<String> names) {
    List<String> given = names.stream().filter(name -> !name.isEmpty()).toList();
    return Set.copyOf(given).size() < given.size();
  }

  private static ColumnHint heading(int row, String cell) {
    return new ColumnHint.Heading(row, Words.brief(cell));
  }

  /**
   * Returns the columns' names. Where the first row names groups of columns, or leaves some
   * unnamed, the second helps.
   */
  List<String> names() {
    if (rows.isEmpty()) {
      return first.cells();
    }
    Line second = rows.get(0);
    boolean grouped = hasDuplicates(first.cells());
    List<String> lower = new ArrayList<>();
    List<String> joined = new ArrayList<>();
    String group = "";
    for (int j = 0; j < Math.max(first.cells().size(), second.span()); j++) {
      group = first.cell(j).isEmpty() ? group : first.cell(j);
      boolean helps =
          (grouped || first.cell(j).isEmpty())
              && !second.cell(j).isEmpty()
              && !second.cell(j).equals(group);
      lower.add(helps ? second.cell(j) : first.cell(j));
      joined.add(helps ? (group + " " + second.cell(j)).strip() : first.cell(j));
    }
    List<String> names = hasDuplicates(lower) ? joined : lower;
    for (int j = 0;
        j < last().span() && last().span() < first.span() && first.cell(j).isEmpty();
        j++) {
      names.set(j, last().cell(j));
    }
    return names;
  }

  /** Returns the last line of the header. */
  Line last() {
    return rows.isEmpty() ? first : rows.get(rows.size() - 1);
  }

  /** Returns the hints by which a model knows these rows again, however few rows follow them. */
  ListMultimap<String, ColumnHint> hints(List<String> names) {
    ListMultimap<String, ColumnHint> hints = LinkedListMultimap.create();
    for (int i = 0; i < rows.size(); i++) {
      for (int j = 0; j < Math.min(names.size(), rows.get(i).span()); j++) {
        if (!rows.get(i).cell(j).isEmpty()) {
          hints.put(names.get(j), heading(i + 1, rows.get(i).cell(j)));
        }
      }
    }
    return hints;
  }
}
