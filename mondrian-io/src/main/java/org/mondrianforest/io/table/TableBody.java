package org.mondrianforest.io.table;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.DataException;
import org.mondrianforest.data.Typing;
import org.mondrianforest.io.row.Line;
import org.mondrianforest.io.row.Lines;
import org.mondrianforest.io.row.Notes;
import org.mondrianforest.io.row.ReadRequest;
import org.mondrianforest.io.row.ReadSettings;
import org.mondrianforest.io.source.Input;
import org.mondrianforest.io.text.Formats;
import org.mondrianforest.message.Message;
import org.mondrianforest.message.Setting;
import org.mondrianforest.message.Words;
import org.mondrianforest.naming.ColumnHint;
import org.mondrianforest.naming.ParseHints;
import org.mondrianforest.naming.ReadingRule;
import org.mondrianforest.naming.RowOrigin;
import org.mondrianforest.spelling.MissingTokens;

/** One pass over a table's data rows, skipping its titles, header and blank lines. */
final class TableBody implements Closeable {
  private static final int HEAD_LINES = 500;
  private static final int HEAD_CELLS = 100_000;
  private static final Message LONG_ROW_ADVICE =
      Message.of(
          "%s skips such rows, and %s and %s describe the table",
          Setting.SKIP_BAD_ROWS, Setting.DELIMITER, Setting.SKIP_LINES);

  private final String file;
  private final Lines lines;
  private final ReadSettings settings;
  private final Notes notes;
  private final Deque<Line> ahead = new ArrayDeque<>();
  private final List<String> names;
  private List<String> header = List.of();

  private ListMultimap<String, ColumnHint> headings = ImmutableListMultimap.of();
  private @Nullable FooterNotes footer;
  private boolean started;

  /** The next row with a value, which is returned after the empty rows before it. */
  private @Nullable Line waiting;

  private long emptyRows;
  private long lastEmptyRow;
  private long shortRows;
  private long firstShortRow;
  private long badRows;
  private long repeatedHeaders;

  TableBody(Input input, ReadSettings settings, Typing typing, boolean mayBlock, Notes notes)
      throws IOException {
    file = input.name();
    this.settings = settings;
    this.notes = notes;
    Set<String> expected = HeaderDetection.expected(typing);
    ReadRequest request = new ReadRequest(settings, expected, typing.hints(), mayBlock, notes);
    lines = Formats.open(input, request);
    try {
      names = lines.keys().isPresent() ? lines.keys().get() : readHeading(typing, mayBlock);
    } catch (IOException | DataException e) {
      lines.close();
      throw e;
    }
  }

  private List<String> readHeading(Typing typing, boolean mayBlock) throws IOException {
    List<Line> head =
        readAhead(
            mayBlock
                ? HEAD_LINES
                : settings.headerRows().orElse(settings.header().isPresent() ? 1 : 2));
    if (head.isEmpty()) {
      throw new DataException(file + " is empty");
    }
    HeaderDetection heading = HeaderDetection.of(head, settings, typing, lines.delimiter());
    Line first = head.get(heading.titles());
    ahead.removeIf(line -> line.number() < first.number());
    if (heading.titles() > 0) {
      notes.add(
          "the table starts on line %s; %s says otherwise", first.number(), Setting.SKIP_LINES);
    }
    if (heading.header().isPresent()) {
      header = first.cells();
      skip(heading.header().get(), heading.names());
    } else if (settings.header().isEmpty() && typing.inputs().isEmpty()) {
      notes.add(
          "there is no header, so the columns are numbered from 1; %s says otherwise",
          Setting.HEADER);
    }
    List<String> twice =
        HashMultiset.create(heading.names()).entrySet().stream()
            .filter(name -> name.getCount() > 1)
            .map(name -> "'" + name.getElement() + "'")
            .sorted()
            .toList();
    if (!twice.isEmpty()) {
      throw DataException.of(
          "%s, line %s: more than one column is named %s (if this line is not a header, use %s; if"
              + " the header has further rows, use %s)",
          file, first.number(), Words.list(twice), Setting.NO_HEADER, Setting.HEADER_ROWS);
    }
    if (mayBlock && typing.hints().rules().contains(ReadingRule.HEADERS_AND_NOTES)) {
      RowSample sample =
          new RowSample(List.copyOf(ahead), MissingTokens.of(settings.missing(), typing.hints()));
      footer =
          new FooterNotes(this::poll, sample, heading.names().size(), delimiter() != Lines.NATIVE);
    }
    return heading.names();
  }

  private void skip(FurtherHeaders rows, List<String> columns) {
    ahead.removeIf(line -> line.number() <= rows.last().number());
    headings = rows.hints(columns);
    if (rows.rows().isEmpty()) {
      return;
    }
    // pandas leaves a row empty under a header of several.
    while (!ahead.isEmpty() && ahead.getFirst().span() == 0) {
      ahead.removeFirst();
    }
    if (settings.headerRows().isEmpty()) {
      notes.add(
          "skipped %s, from line %s; %s says how many rows the header has",
          Words.count(rows.rows().size(), "further header row"),
          rows.rows().get(0).number(),
          Setting.HEADER_ROWS);
    }
  }

  private List<Line> readAhead(int count) throws IOException {
    List<Line> head = new ArrayList<>();
    long cells = 0;
    while (head.size() < count && (cells < HEAD_CELLS || head.size() < 5)) {
      Line line = lines.next();
      if (line == null) {
        break;
      }
      boolean skipped = line.number() <= settings.skippedLines().orElse(0);
      if (!skipped && (line.span() > 0 || !head.isEmpty())) {
        ahead.add(line);
        cells += line.cells().size();
      }
      if (!skipped && line.span() > 0) {
        head.add(line);
      }
    }
    return head;
  }

  /** Returns the names of the columns. For JSON, the list grows as new keys appear. */
  List<String> names() {
    return names;
  }

  /** Returns what the file has shown of its columns, apart from their values. */
  ListMultimap<String, ColumnHint> hints() {
    ListMultimap<String, ColumnHint> hints = LinkedListMultimap.create(headings);
    lines.indexColumns().forEach(name -> hints.put(name, new ColumnHint.Index()));
    hints.putAll(lines.hints());
    return hints;
  }

  boolean hasKeys() {
    return lines.keys().isPresent();
  }

  boolean isSparse() {
    return lines.isSparse();
  }

  RowOrigin origin(IntUnaryOperator numbers, ParseHints hints) {
    return lines.hasLines()
        ? RowOrigin.ofLines(file, numbers, hints)
        : RowOrigin.ofRows(file, numbers, hints);
  }

  Notes notes() {
    return notes;
  }

  char delimiter() {
    return lines.delimiter();
  }

  /**
   * Returns the next row, or null at the end. A row of empty cells is kept, so that predictions
   * stay aligned with their inputs. Trailing ones, of which spreadsheets leave many, are dropped.
   */
  @Nullable Line next() throws IOException {
    while (waiting == null) {
      Line line = footer == null ? poll() : footer.next();
      if (line == null) {
        // If every row is empty, none counts as trailing.
        return started || emptyRows == 0 ? null : emptyRow(lastEmptyRow);
      }
      if (line.span() == 0 && !hasKeys() && (line.cells().size() > 1 || names.size() == 1)) {
        emptyRows++;
        lastEmptyRow = line.number();
      } else if (isRow(line)) {
        waiting = line;
        started = true;
      }
    }
    Line line = emptyRows > 0 ? emptyRow(lastEmptyRow) : waiting;
    waiting = line.equals(waiting) ? null : waiting;
    return line;
  }

  private Line emptyRow(long last) {
    return new Line(last - --emptyRows, List.of());
  }

  private @Nullable Line poll() throws IOException {
    return ahead.isEmpty() ? lines.next() : ahead.poll();
  }

  private boolean isRow(Line line) {
    int span = line.span();
    if (hasKeys()) {
      return true;
    }
    if (span == 0) {

      return false;
    }
    if (span > names.size()) {
      String template = "%s, line %s, column %s: the row has %s cells and the table has %s; %s";
      String width = Words.count(names.size(), "column");
      reject(
          DataException.of(
              template, file, line.number(), names.size() + 1, span, width, LONG_ROW_ADVICE));
      return false;
    }
    if (line.cells().size() < names.size() && delimiter() == ' ') {
      String template =
          "%s, line %s: the row has only %s, and spaces do not show which is missing; write NA"
              + " there, or use %s";
      String cells = Words.count(span, "cell");
      reject(DataException.of(template, file, line.number(), cells, Setting.SKIP_BAD_ROWS));
      return false;
    }

    if (span == 1 && line.cell(0).equals("```")) {
      // The end of a table that was pasted from Markdown.
      return false;
    }
    if (line.cells().size() < names.size() && delimiter() != Lines.NATIVE) {
      firstShortRow = shortRows++ == 0 ? line.number() : firstShortRow;
    }
    boolean repeat = names.size() > 1 && line.cells().equals(header);
    repeatedHeaders += repeat ? 1 : 0;
    return !repeat;
  }

  /**
   * Tells whether a key that no row has is a missing value, as in JSON, and not an absent column.
   */
  boolean mayOmitKeys() {
    return lines.mayOmitKeys();
  }

  boolean skipsBadRows() {
    return settings.skipsBadRows();
  }

  /** Counts a row that cannot be read, or throws if such rows are not to be skipped. */
  void reject(DataException why) {
    if (!settings.skipsBadRows()) {
      throw why;
    }
    badRows++;
  }

  /** Tells the user what was skipped. */
  void report() {
    if (badRows > 0) {
      notes.add("skipped " + Words.count(badRows, "bad row"));
    }
    if (emptyRows > 0) {
      notes.add("skipped " + Words.count(emptyRows, "empty row") + " at the end");
    }
    if (footer != null && !footer.notes().isEmpty()) {
      Line first = footer.notes().get(0);
      notes.add(
          "skipped %s of notes under the table, from line %s: '%s'",
          Words.count(footer.notes().size(), "line"),
          first.number(),
          Words.brief(String.join(" ", first.cells()).strip()));
    }
    if (repeatedHeaders > 0) {
      notes.add("skipped " + Words.count(repeatedHeaders, "repeat") + " of the header");
    }
    if (shortRows > 0) {
      notes.add(
          "%s had too few cells, first on line %s; the rest are read as missing",
          Words.count(shortRows, "row"), firstShortRow);
    }
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }
}
