package org.mondrianforest.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Typing;
import org.mondrianforest.model.Model;
import org.slf4j.LoggerFactory;

/** Tables from text. */
final class Texts {
  private Texts() {}

  static TableFile file(String text) {
    return file(text.getBytes(UTF_8));
  }

  static TableFile file(byte[] bytes) {
    return TableFile.of("t.csv", new ByteArrayInputStream(bytes));
  }

  static Table table(String text) {
    return file(text).read(Typing.inferred());
  }

  static String csv(Table table) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    CsvOutput.to(out).append(table);
    return out.toString(UTF_8);
  }

  static byte[] bytes(Model model) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ModelFiles.write(model, out);
    return out.toByteArray();
  }

  static Model model(byte[] bytes) throws IOException {
    return ModelFiles.read(new ByteArrayInputStream(bytes));
  }

  static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  static double[] numbers(Table table, String column) {
    return ((NumberColumn) table.column(column)).toArray();
  }

  /** Returns an archive of some files, given as a name and then its text or its bytes. */
  static byte[] zip(Object... files) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (int i = 0; i < files.length; i += 2) {
        ZipEntry entry = new ZipEntry((String) files[i]);
        entry.setTime(0);
        zip.putNextEntry(entry);
        zip.write(
            files[i + 1] instanceof String text ? text.getBytes(UTF_8) : (byte[]) files[i + 1]);
      }
    }
    return bytes.toByteArray();
  }

  /**
   * Returns a workbook of one column, x. The format is a code, a built-in number, or empty for no
   * styles at all.
   */
  static byte[] workbook(String format, String... cells) throws IOException {
    String main = " xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
    String type = "' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.";
    boolean builtIn = format.matches("\\d\\d");
    return zip(
        "[Content_Types].xml",
            "<Types><Override PartName='/xl/workbook.xml"
                + type
                + "sheet.main+xml'/>"
                + (format.isEmpty()
                    ? ""
                    : "<Override PartName='/xl/styles.xml" + type + "styles+xml'/>")
                + "</Types>",
        "xl/workbook.xml",
            "<workbook"
                + main
                + " xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'><sheets><sheet"
                + " name='S' sheetId='1' r:id='a'/></sheets></workbook>",
        "xl/_rels/workbook.xml.rels",
            "<Relationships><Relationship Id='a' Target='one.xml'/></Relationships>",
        "xl/styles.xml",
            "<styleSheet"
                + main
                + "><numFmts><numFmt numFmtId='164' formatCode='"
                + format
                + "'/></numFmts><cellXfs><xf numFmtId='"
                + (builtIn ? format : "164")
                + "'/></cellXfs></styleSheet>",
        "xl/one.xml",
            "<worksheet"
                + main
                + "><sheetData><row r='1'><c t='str'><v>x</v></c></row>"
                + IntStream.range(0, cells.length)
                    .mapToObj(
                        i ->
                            "<row r='"
                                + (i + 2)
                                + "'>"
                                + (cells[i].startsWith("<")
                                    ? cells[i]
                                    : "<c s='0'><v>" + cells[i] + "</v></c>")
                                + "</row>")
                    .collect(Collectors.joining())
                + "</sheetData></worksheet>");
  }

  /** Returns the notes and warnings that some work logs, one to a line. */
  static String notes(Runnable work) {
    ch.qos.logback.classic.Logger logger =
        (ch.qos.logback.classic.Logger) LoggerFactory.getLogger("org.mondrianforest");
    ListAppender<ILoggingEvent> events = new ListAppender<>();
    events.start();
    logger.addAppender(events);
    try {
      work.run();
      return events.list.stream()
          .map(event -> event.getLevel() + " " + event.getFormattedMessage())
          .collect(Collectors.joining("\n"));
    } finally {
      logger.detachAppender(events);
    }
  }

  /** Returns a header and then so many rows. */
  static String lines(String header, int rows, IntFunction<String> row) {
    return IntStream.range(0, rows)
        .mapToObj(row)
        .collect(Collectors.joining("\n", header + "\n", "\n"));
  }

  /** Returns the seconds of a time such as 2021-01-31T10:30. */
  static double seconds(String time) {
    return (double) LocalDateTime.parse(time).toEpochSecond(ZoneOffset.UTC);
  }
}
