package org.mondrianforest.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.base.CharMatcher;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.mondrianforest.DataException;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.Table;
import org.mondrianforest.io.disk.AtomicFile;

/** Writes tables as CSV in UTF-8, with numbers at full precision. */
public final class CsvOutput {
  private static final Pattern HARMLESS = Pattern.compile("[-+=@]|[-+][\\d.,]+([eE][-+]?\\d+)?%?");
  private static final CharMatcher FORMULA_START = CharMatcher.anyOf("=+-@\t\r");

  private CsvOutput() {}

  /**
   * Saves a table. Whatever happens, the path holds its old content or the new, whole.
   *
   * @throws DataException if the file cannot be written
   */
  public static void write(Table table, Path path) {
    AtomicFile.write(path, out -> write(table, out));
  }

  /**
   * Writes a table to a stream, which is left open. Text that a spreadsheet would run as a formula
   * gets an apostrophe in front; a number such as -1 does not.
   */
  public static void write(Table table, OutputStream out) throws IOException {
    try {
      CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out, UTF_8);
      csv.writeRecord(table.columns().stream().map(column -> inert(column.name())).toList());
      String[] cells = new String[table.columns().size()];
      for (int row = 0; row < table.rows(); row++) {
        for (int j = 0; j < cells.length; j++) {
          Column column = table.columns().get(j);
          cells[j] =
              column.type() == ColumnType.CATEGORY ? inert(column.text(row)) : column.text(row);
        }
        csv.writeRecord(cells);
      }
      csv.flush();
    } catch (UncheckedIOException e) {
      throw requireNonNull(e.getCause());
    }
  }

  private static String inert(String text) {
    return !text.isEmpty()
            && FORMULA_START.matches(text.charAt(0))
            && !HARMLESS.matcher(text).matches()
        ? "'" + text
        : text;
  }
}
