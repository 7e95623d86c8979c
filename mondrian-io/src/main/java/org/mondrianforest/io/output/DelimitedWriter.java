package org.mondrianforest.io.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.CharMatcher;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.IOException;
import java.io.OutputStream;
import java.util.regex.Pattern;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.Table;
import org.mondrianforest.io.row.TableWriter;

/**
 * Writes CSV or TSV in UTF-8, with numbers at full precision. Text that a spreadsheet would run as
 * a formula gets an apostrophe in front; a number such as -1 does not.
 */
public final class DelimitedWriter implements TableWriter {
  private static final Pattern HARMLESS = Pattern.compile("[-+=@]|[-+][\\d.,]+([eE][-+]?\\d+)?%?");
  private static final CharMatcher FORMULA_START = CharMatcher.anyOf("=+-@\t\r");

  private final CsvWriter csv;
  private int width;

  private final boolean writesHeader;

  /** Takes a stream, a delimiter, and whether the stream still needs its header. */
  public DelimitedWriter(OutputStream out, char delimiter, boolean writesHeader) {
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
            .fieldSeparator(delimiter)
            .quoteStrategy(loneEmptyCell)
            .lineDelimiter(LineDelimiter.LF)
            .build(out, UTF_8);
  }

  /**
   * Writes some rows and flushes them. A part with fewer columns than the first leaves the last
   * ones empty.
   */
  @Override
  public void append(Table part) throws IOException {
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
    csv.flush();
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
