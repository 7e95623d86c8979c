package org.mondrianforest.io.sheet;

import com.google.common.collect.Lists;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.data.JavaValues;
import org.mondrianforest.io.row.CellKind;
import org.mondrianforest.io.row.Line;
import org.mondrianforest.io.row.Lines;
import org.mondrianforest.io.row.Notes;
import org.mondrianforest.io.row.ReadRequest;
import org.mondrianforest.io.row.TypedCells;
import org.mondrianforest.io.source.Limits;
import org.mondrianforest.io.source.ZipArchive;
import org.mondrianforest.message.Setting;
import org.mondrianforest.message.Words;
import org.mondrianforest.naming.ColumnNames;
import org.mondrianforest.naming.ReadingRule;

/**
 * One sheet of an xlsx workbook. A formula gives its saved value, and a number formatted as a date
 * or a time is read as one.
 */
public final class SheetLines implements Lines {
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
  private static final String SAVE_AGAIN =
      "open it in a spreadsheet program, and save it as an ordinary Excel Workbook (.xlsx) or as"
          + " CSV";

  private final ReadableWorkbook workbook;
  private final Iterator<Row> rows;
  private final ReadRequest request;
  private final SheetFormats formats;
  private final MergedRanges merged;
  private final int bytes;
  private long rowsRead;
  private long cellsRead;
  private boolean anyFormulaHasValue;
  private String formulaWithoutValue = "";

  private SheetLines(
      ReadableWorkbook workbook,
      Iterator<Row> rows,
      MergedRanges merged,
      int bytes,
      ReadRequest request) {
    this.merged = merged;
    this.bytes = bytes;
    this.workbook = workbook;
    this.rows = rows;
    this.request = request;
    formats = new SheetFormats(request.hints().rules());
  }

  /** Opens the sheet that is asked for, or else the first that is visible. */
  @SuppressWarnings("StreamResourceLeak") // Closing the workbook closes its sheets.
  public static Lines open(ZipArchive archive, ReadRequest request) throws IOException {
    if (archive.startOf("_rels/.rels").contains("purl.oclc.org/ooxml")) {
      throw new IOException("it is a Strict Open XML workbook; " + SAVE_AGAIN);
    }
    Optional<String> wanted = request.settings().sheet();
    Notes notes = request.notes();
    try {
      byte[] zip = archive.checkedBytes();
      ReadableWorkbook workbook = workbook(zip);
      Predicate<Sheet> eligible =
          sheet -> wanted.isPresent() || sheet.getVisibility() == SheetVisibility.VISIBLE;
      List<Sheet> sheets = workbook.getSheets().filter(eligible).toList();
      List<String> names = Lists.transform(sheets, Sheet::getName);
      OptionalInt chosen = wanted.map(new ColumnNames(names)::find).orElse(OptionalInt.of(0));
      if (chosen.isEmpty()) {
        String template = "there is no sheet '%s'; the sheets are %s";
        throw new IOException(template.formatted(wanted.orElseThrow(), Words.list(names)));
      }
      if (wanted.isEmpty() && sheets.size() > 1) {
        notes.add(
            "reading the sheet '%s'; %s chooses among %s",
            names.get(0), Setting.SHEET, Words.list(names));
      }
      Sheet sheet = sheets.get(chosen.getAsInt());
      MergedRanges merged =
          request.follows(ReadingRule.DECLARATIONS)
              ? MergedRanges.of(archive, sheet.getId())
              : MergedRanges.none();
      return new SheetLines(workbook, sheet.openStream().iterator(), merged, zip.length, request);
    } catch (RuntimeException e) {
      throw damaged(e);
    }
  }

  /**
   * The library reads number formats only if it is asked to, and then fails on a workbook that has
   * no styles.
   */
  private static ReadableWorkbook workbook(byte[] zip) throws IOException {
    try {
      return new ReadableWorkbook(new ByteArrayInputStream(zip), new ReadingOptions(true, true));
    } catch (ExcelReaderException e) {
      if (!String.valueOf(e.getMessage()).matches("(null|.*styles.*) not found")) {
        throw e;
      }
      return new ReadableWorkbook(new ByteArrayInputStream(zip), new ReadingOptions(false, true));
    }
  }

  private static IOException damaged(RuntimeException cause) {
    if ("Unknown cell type : d".equals(cause.getMessage())) {
      return new IOException(
          "it stores its dates as ISO 8601 text, which cannot be read here; " + SAVE_AGAIN, cause);
    }
    return new IOException("it is not a valid xlsx workbook: " + cause.getMessage(), cause);
  }

  @Override
  public @Nullable Line next() throws IOException {
    try {
      if (!rows.hasNext()) {
        // A program that does not calculate saves no value for any formula. Elsewhere, none means
        // empty text.
        if (!anyFormulaHasValue && !formulaWithoutValue.isEmpty()) {
          String note =
              "its formulas, such as that in %s, have no saved value and are read as missing;"
                  + " to calculate them, %s";
          request.notes().add(note, formulaWithoutValue, SAVE_AGAIN);
        }
        return null;
      }
      Row row = rows.next();
      TypedCells cells = new TypedCells(row.getCellCount());
      for (int j = 0; j < row.getCellCount(); j++) {
        read(row.getCell(j), j, cells);
      }
      Line line = merged.fill(cells.toLine(row.getRowNum()));
      cellsRead += line.cells().size();
      rowsRead++;
      Limits.checkCells(bytes, rowsRead, cellsRead / rowsRead);
      return line;
    } catch (RuntimeException e) {
      throw damaged(e);
    }
  }

  private void read(@Nullable Cell cell, int column, TypedCells cells) {
    Object value = cell == null ? null : cell.getValue();
    if (cell != null && cell.getFormula() != null) {
      anyFormulaHasValue |= value != null;
      if (value == null && formulaWithoutValue.isEmpty()) {
        formulaWithoutValue = cell.getAddress().toString();
      }
    }
    if (cell == null || !(value instanceof BigDecimal given)) {
      cells.setText(column, CellKind.TEXT, value == null ? "" : unescaped(value.toString()));
      return;
    }
    CellKind kind =
        formats.kindOf(cell.getDataFormatId(), cell.getDataFormatString(), given.doubleValue());
    if (kind == CellKind.DATE) {
      LocalDateTime date = cell.asDate();
      String text =
          date.toLocalTime().toNanoOfDay() == 0
              ? date.toLocalDate().toString()
              : date.format(DateTimeFormatter.ISO_LOCAL_DATE_TIME);
      cells.set(column, kind, JavaValues.number(date), text);
    } else {
      double number =
          kind == CellKind.DURATION
              ? Math.rint(given.doubleValue() * 86_400_000) / 1000
              : given.doubleValue();
      cells.set(column, kind, number, kind.spell(number));
    }
  }

  /**
   * A character that XML cannot hold is written as _x000D_, and an underscore before such text as
   * _x005F_.
   */
  private String unescaped(String text) {
    if (!request.follows(ReadingRule.WORKBOOK_ESCAPES) || !text.contains("_x")) {
      return text;
    }
    Function<MatchResult, String> character =
        escape -> Character.toString(Integer.parseInt(escape.group(1), 16));
    return ESCAPE.matcher(text).replaceAll(character.andThen(Matcher::quoteReplacement));
  }

  @Override
  public void close() throws IOException {
    workbook.close();
  }
}
