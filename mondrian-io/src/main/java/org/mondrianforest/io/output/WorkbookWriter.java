package org.mondrianforest.io.output;

import com.google.common.collect.Range;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HexFormat;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.io.row.TableWriter;
import org.mondrianforest.message.Words;
import org.mondrianforest.spelling.Dates;

/**
 * Writes a workbook of one sheet. Text goes in cells of text, which no spreadsheet runs or
 * converts.
 */
final class WorkbookWriter implements TableWriter {
  private static final int MOST_ROWS = 1_048_576;
  private static final int MOST_COLUMNS = 16_384;
  private static final int MOST_CHARACTERS = 32_767;
  private static final int ROWS_HELD = 1000;

  /** The serial number of 1970-01-01. */
  private static final int EPOCH = 25_569;

  /** Spreadsheets disagree on the days before 1900-03-01, and have none after 9999. */
  private static final Range<Double> DAYS = Range.closedOpen(61.0, 2_958_466.0);

  /** What XML would drop or change, and an underscore that would be taken for an escape. */
  private static final Pattern NEEDS_ESCAPE =
      Pattern.compile("[\\x00-\\x08\\x0b-\\x1f\\ufffe\\uffff]|^\\s|\\s\\z|_(?=x\\p{XDigit}{4}_)");

  private final Workbook workbook;
  private final Worksheet sheet;
  private int rows;

  WorkbookWriter(OutputStream out) {
    workbook = new Workbook(out, "Mondrian Forest", null);
    sheet = workbook.newWorksheet("Sheet1");
  }

  @Override
  public void append(Table part) throws IOException {
    if (part.columns().size() > MOST_COLUMNS
        || Math.max(1, rows) + (long) part.rows() > MOST_ROWS) {
      throw new IOException(
          "a sheet holds at most "
              + Words.count(MOST_ROWS - 1, "row")
              + " of "
              + Words.count(MOST_COLUMNS, "column")
              + "; write CSV or Parquet");
    }
    if (rows == 0) {
      for (int j = 0; j < part.columns().size(); j++) {
        writeText(j, part.columns().get(j).name());
      }
      rows++;
    }
    for (int row = 0; row < part.rows(); row++) {
      for (int j = 0; j < part.columns().size(); j++) {
        write(j, part.columns().get(j), row);
      }
      if (++rows % ROWS_HELD == 0) {
        sheet.flush();
      }
    }
  }

  private void write(int place, Column column, int row) throws IOException {
    if (column.isMissing(row)) {
      return;
    }
    if (!(column instanceof NumberColumn numbers)) {
      writeText(place, column.text(row));
    } else if (column.type() == ColumnType.NUMBER) {
      sheet.value(rows, place, numbers.get(row));
    } else {
      double days = EPOCH + numbers.get(row) / 86_400;
      if (DAYS.contains(days)) {
        sheet.value(rows, place, days);
        sheet
            .style(rows, place)
            .format(days == Math.rint(days) ? "yyyy-mm-dd" : "yyyy-mm-dd hh:mm:ss")
            .set();
      } else {
        writeText(place, Dates.spell(numbers.get(row)));
      }
    }
  }

  private void writeText(int place, String text) throws IOException {
    if (text.length() > MOST_CHARACTERS) {
      throw new IOException(
          "a cell holds at most "
              + Words.count(MOST_CHARACTERS, "character")
              + ", and one in row "
              + (rows + 1)
              + " has more; write CSV or Parquet");
    }
    sheet.inlineString(
        rows,
        place,
        NEEDS_ESCAPE
            .matcher(text)
            .replaceAll(
                found ->
                    "_x"
                        + HexFormat.of().withUpperCase().toHexDigits(found.group().charAt(0))
                        + "_"));
  }

  @Override
  public void finish() throws IOException {
    sheet.finish();
    workbook.finish();
  }
}
