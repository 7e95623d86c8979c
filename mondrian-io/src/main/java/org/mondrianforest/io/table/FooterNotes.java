package org.mondrianforest.io.table;

import com.google.common.collect.ImmutableList;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.io.row.Line;

/**
 * Drops the notes under a table, such as its source. A line that could be one is held back until a
 * row follows it, which makes it a row too, or the file ends.
 */
final class FooterNotes {
  private static final int MOST = 200;

  private static final String ORIGIN =
      "((data )?sources?:|last updated?\\b|(generated|exported|extracted|downloaded|retrieved)(:|"
          + " (on|at|by|from)\\b)|©|copyright )";

  /** What says where a table came from. */
  private static final Pattern PROVENANCE = Pattern.compile("(?is)" + ORIGIN + ".*");

  /** What starts a note, and hardly ever a row's own text. */
  private static final Pattern CREDIT = Pattern.compile("(?is)(" + ORIGIN + "|notes?:|[*†‡]+ ).*");

  /** A footnote's mark, a label before a colon, or a count of rows as psql gives it. */
  private static final Pattern LABELLED =
      Pattern.compile(
          "(?is)([*†‡#©]|\\(c\\)|\\p{L}[\\p{L}"
              + " ]{1,30}:(\\s|$)|(copyright|sources?|notes?)\\b|\\(\\d+ rows?\\b).*");

  private static final ImmutableList<String> KEYWORDS =
      ImmutableList.of(
          "copyright",
          "source",
          "note",
          "last upd",
          "generated",
          "exported",
          "extracted",
          "downloaded",
          "retrieved");

  /** The lines of a file. */
  @FunctionalInterface
  interface Source {
    @Nullable Line next() throws IOException;
  }

  private final Source source;
  private final RowSample sample;
  private final int width;
  private final boolean delimited;
  private final Deque<Line> held = new ArrayDeque<>();
  private final List<Line> notes = new ArrayList<>();
  private boolean started;
  private boolean afterGap;

  /** Takes a table's lines, and whether they are text in which a row has all its delimiters. */
  FooterNotes(Source source, RowSample sample, int width, boolean delimited) {
    this.source = source;
    this.sample = sample;
    this.width = width;
    this.delimited = delimited;
  }

  /** Returns the next line that is no note, or null at the end. */
  @Nullable Line next() throws IOException {
    while (held.isEmpty() || !notes.isEmpty()) {
      Line line = source.next();
      if (line == null) {
        return null;
      }
      if (line.span() == 0) {
        afterGap = true;
      } else if (started && notes.size() < MOST && isNote(line)) {
        notes.add(line);
      } else {
        notes.clear();
        started = true;
        afterGap = false;
      }
      if (held.isEmpty() && notes.isEmpty()) {
        return line;
      }
      held.add(line);
    }
    return held.poll();
  }

  /** Returns the notes, once the end has been reached. */
  List<Line> notes() {
    return notes;
  }

  private boolean isNote(Line line) {
    boolean apart = afterGap || !notes.isEmpty();
    if (!apart && line.span() > 1 && !line.cell(0).isEmpty() && !isLabelled(line.cell(0))) {
      return false;
    }
    int column =
        IntStream.range(0, line.span()).filter(j -> !line.cell(j).isEmpty()).findFirst().orElse(0);
    String text = line.cell(column);
    return !sample.isMissing(text)
        && !TotalsRow.isLabel(text)
        && (isLabelled(text) || !RowSample.isValue(text))
        && isUnlikeRow(line, column, apart);
  }

  private boolean isUnlikeRow(Line line, int column, boolean apart) {
    String text = line.cell(column);
    boolean labelled = isLabelled(text);
    if (width == 1) {
      return sample.holdsValues(0) && (apart || labelled);
    }
    long values = sample.valuesIn(line);
    if (isCredit(text, column, values, apart)) {
      return true;
    }
    if (line.filled() == 1) {
      return isLoneNote(line, column, apart);
    }
    if (2 * values > sample.valueColumns(width)) {
      return false;
    }
    return sample.holdsValues(column)
        ? apart || labelled
        : labelled && apart && (text.endsWith(":") || values == 0);
  }

  /** A comma may have split a note, and left a year in a column of numbers. */
  private boolean isCredit(String text, int column, long values, boolean apart) {
    boolean marked =
        values == 0
            ? CREDIT.matcher(text).matches()
                && (apart || text.endsWith(":") || sample.valueColumns(width) > 0)
            : values == 1 && PROVENANCE.matcher(text).matches();
    return marked && !sample.mayHold(column, CREDIT);
  }

  private boolean isLoneNote(Line line, int column, boolean apart) {
    String text = line.cell(column);
    boolean wordy = isLabelled(text) || text.contains(" ");
    if (sample.holdsValues(column)) {
      return apart || wordy;
    }
    boolean undelimited = delimited && line.cells().size() == 1;
    return !sample.hasLoneCells()
        && (apart || CREDIT.matcher(text).matches() || (undelimited && wordy));
  }

  private static boolean startsWithKeyword(String text) {
    for (String word : KEYWORDS) {
      if (text.regionMatches(true, 0, word, 0, word.length())) {
        return true;
      }
    }
    return false;
  }

  private static boolean isLabelled(String text) {
    char first = text.charAt(0);
    // Every row comes here, so most are spared the pattern.
    boolean possible =
        Character.isLetter(first)
            ? text.indexOf(':') > 0 || startsWithKeyword(text)
            : !Character.isDigit(first) && first != '-';
    return possible && (LABELLED.matcher(text).matches() || PROVENANCE.matcher(text).matches());
  }
}
