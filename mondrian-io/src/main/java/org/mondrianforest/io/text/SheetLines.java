package org.mondrianforest.io.text;

import com.google.common.base.CharMatcher;
import com.google.common.base.Strings;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Lists;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.message.Setting;
import org.mondrianforest.message.Words;
import org.mondrianforest.naming.ColumnNames;

/**
 * One sheet of an xlsx workbook. A formula gives its saved value, and a number formatted as a date
 * is read as a date.
 */
final class SheetLines implements Lines {
  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|\\\\.");
  private static final ImmutableSet<Integer> BUILT_IN_DATES = ImmutableSet.of(14, 15, 16, 17, 22);

  private final ReadableWorkbook workbook;
  private final Iterator<Row> rows;
  private final Map<String, Boolean> dateFormats = new HashMap<>();

  private SheetLines(ReadableWorkbook workbook, Iterator<Row> rows) {
    this.workbook = workbook;
    this.rows = rows;
  }

  @SuppressWarnings("StreamResourceLeak") // Closing the workbook closes its sheets.
  static Lines open(InputStream in, Optional<String> wanted, Notes notes) throws IOException {
    try (in) {
      byte[] zip = in.readAllBytes();
      checkArchive(zip);
      ReadableWorkbook workbook =
          new ReadableWorkbook(new ByteArrayInputStream(zip), new ReadingOptions(true, true));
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
      return new SheetLines(workbook, sheets.get(chosen.getAsInt()).openStream().iterator());
    } catch (RuntimeException e) {
      throw damaged(e);
    }
  }

  private static void checkArchive(byte[] zip) throws IOException {
    try (ZipFile archive =
        ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(zip)).get()) {
      if (archive.getEntry("[Content_Types].xml") == null) {
        throw new IOException(
            "it is a zip archive but not an xlsx workbook; unpack it, or save it as xlsx or CSV");
      }
      long expanded = 0;
      byte[] buffer = new byte[1 << 16];
      for (ZipArchiveEntry entry : Collections.list(archive.getEntries())) {
        try (InputStream part = archive.getInputStream(entry)) {
          for (int count = part.read(buffer); count >= 0; count = part.read(buffer)) {
            expanded += count;
            Limits.checkExpansion(zip.length, expanded);
          }
        }
      }
    }
  }

  private static IOException damaged(RuntimeException cause) {
    return new IOException("it is not a valid xlsx workbook: " + cause.getMessage(), cause);
  }

  @Override
  public @Nullable Line next() throws IOException {
    try {
      if (!rows.hasNext()) {
        return null;
      }
      Row row = rows.next();
      return Line.of(row.getRowNum(), row.stream().map(this::text).toList());
    } catch (RuntimeException e) {
      throw damaged(e);
    }
  }

  private String text(@Nullable Cell cell) {
    Object value = cell == null ? null : cell.getValue();
    if (cell == null || !(value instanceof BigDecimal number)) {
      return value == null ? "" : value.toString();
    }
    if (isDate(cell)) {
      return cell.asDate().format(DateTimeFormatter.ISO_LOCAL_DATE_TIME).replace("T00:00:00", "");
    }
    return Double.isFinite(number.doubleValue())
        ? NumberColumn.spell(number.doubleValue())
        : "Infinity";
  }

  private boolean isDate(Cell cell) {
    return (cell.getDataFormatId() != null && BUILT_IN_DATES.contains(cell.getDataFormatId()))
        || dateFormats.computeIfAbsent(
            Strings.nullToEmpty(cell.getDataFormatString()),
            format ->
                CharMatcher.anyOf("yYdD").matchesAnyOf(LITERALS.matcher(format).replaceAll("")));
  }

  @Override
  public void close() throws IOException {
    workbook.close();
  }
}
