package org.mondrianforest.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.CharMatcher;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.regex.Pattern;
import org.mondrianforest.Internal;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.Table;

/**
 * Writes tables as CSV in UTF-8, with numbers at full precision. Text that a spreadsheet would run
 * as a formula gets an apostrophe in front; a number such as -1 does not.
 */
public final class CsvOutput {
  private static final Pattern HARMLESS = Pattern.compile("[-+=@]|[-+][\\d.,]+([eE][-+]?\\d+)?%?");
  private static final CharMatcher FORMULA_START = CharMatcher.anyOf("=+-@\t\r");

  private final CsvWriter csv;
  private int width;

  private final boolean writesHeader;

  private CsvOutput(OutputStream out, boolean writesHeader) {
    this.writesHeader = writesHeader;
    QuoteStrategy loneEmptyCell =
        new QuoteStrategy() {
          // Its row would otherwise be a blank line, which readers skip.
          @Override
          public boolean quoteEmpty(int line, int field) {
            return width == 1;
          }
        };
    csv =
        CsvWriter.builder()
            .quoteStrategy(loneEmptyCell)
            .lineDelimiter(LineDelimiter.LF)
            .build(out, UTF_8);
  }

  /** Returns a writer of one table, in parts, to a stream that is left open. */
  public static CsvOutput to(OutputStream out) {
    return new CsvOutput(out, true);
  }

  /** Returns a writer of further rows, to a stream that has had its header already. */
  @Internal
  public static CsvOutput continuing(OutputStream out) {
    return new CsvOutput(out, false);
  }

  /**
   * Writes some rows and flushes them. The first part also gives the header, and a later part with
   * fewer columns leaves the last ones empty.
   *
   * @throws UncheckedIOException if the stream fails
   */
  public void append(Table part) {
    if (width == 0 && writesHeader) {
      csv.writeRecord(part.columns().stream().map(column -> escapeFormula(column.name())).toList());
    }
    width = Math.max(width, part.columns().size());
    String[] cells = new String[width];
    for (int row = 0; row < part.rows(); row++) {
      for (int j = 0; j < part.columns().size(); j++) {
        Column column = part.columns().get(j);
        cells[j] =
            column.type() == ColumnType.CATEGORY
                ? escapeFormula(column.text(row))
                : column.text(row);
      }
      csv.writeRecord(cells);
    }
    try {
      csv.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String escapeFormula(String text) {
    String start = text.stripLeading();
    return !start.isEmpty()
            && FORMULA_START.matches(start.charAt(0))
            && !HARMLESS.matcher(text.strip()).matches()
        ? "'" + text
        : text;
  }
}
