package org.mondrianforest.io.text;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Throwables;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.io.row.Line;
import org.mondrianforest.io.row.Lines;
import org.mondrianforest.io.source.Limits;

/** CSV, with any delimiter. */
final class DelimitedLines implements Lines {
  private final CsvReader<CsvRecord> csv;
  private final Iterator<CsvRecord> records;
  private final char delimiter;
  private final int linesBefore;
  private long last;

  DelimitedLines(Reader text, Dialect dialect, int linesBefore) {
    delimiter = dialect.delimiter();
    this.linesBefore = linesBefore;
    last = linesBefore;
    CsvRecordHandler handler =
        CsvRecordHandler.builder()
            .maxFields(Limits.COLUMNS)
            .maxFieldSize(Limits.CELL)
            .maxRecordSize(Limits.ROW)
            .build();
    csv =
        CsvReader.builder()
            .fieldSeparator(delimiter)
            .skipEmptyLines(false)
            .allowUnclosedQuote(false)
            .trimWhitespacesAroundQuotes(dialect.loose())
            .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
            .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
            .build(handler, text);
    records = csv.iterator();
  }

  @Override
  public @Nullable Line next() throws IOException {
    try {
      if (!records.hasNext()) {
        return null;
      }
      CsvRecord record = records.next();
      last = linesBefore + record.getStartingLineNumber();
      Line line = Line.of(last, record.getFields());
      for (String cell : line.cells()) {
        last += cell.indexOf('\n') < 0 ? 0 : CharMatcher.is('\n').countIn(cell);
      }
      return line;
    } catch (UncheckedIOException e) {
      throw requireNonNull(e.getCause());
    } catch (CsvParseException e) {
      String reason = explain(Throwables.getRootCause(e).getMessage());
      throw new IOException(
          "the row that starts on line " + (last + 1) + " is not valid CSV: " + reason, e);
    }
  }

  /** Rewords the parser's message, which has other line numbers and names its own settings. */
  private static String explain(@Nullable String message) {
    String words = Ascii.toLowerCase(String.valueOf(message));
    if (words.contains("maximum") || words.contains("exceed")) {
      return String.format(
          "it has more than %s columns, or a cell of more than %s characters, or a quote that is"
              + " never closed",
          Limits.COLUMNS, Limits.CELL);
    }
    return words.contains("unclosed")
        ? "a quote is never closed"
        : "text follows a closing quote; a quote within a quoted cell must be doubled";
  }

  @Override
  public char delimiter() {
    return delimiter;
  }

  @Override
  public void close() throws IOException {
    csv.close();
  }
}
