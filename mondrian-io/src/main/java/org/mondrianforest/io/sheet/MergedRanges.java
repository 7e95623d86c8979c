package org.mondrianforest.io.sheet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Strings;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.io.row.CellKind;
import org.mondrianforest.io.row.Line;
import org.mondrianforest.io.source.ZipArchive;

/**
 * The merged ranges of a sheet. Only the first cell of each has its value, which is given to the
 * others as the rows go by. The library does not read them, and they come after the rows.
 */
final class MergedRanges {
  static final int COLUMNS = 16_384;

  private static final Pattern RANGE =
      Pattern.compile("([A-Z]{1,3})(\\d{1,7}):([A-Z]{1,3})(\\d{1,7})");
  private static final String TAG = "mergeCell";

  /** A range, whose rows count from 1 and whose columns count from 0. */
  private record Range(int top, int left, int bottom, int right) {
    List<Integer> columns() {
      return List.of(left, right);
    }
  }

  private record Filled(Range range, CellKind kind, double value, String text) {}

  private final Deque<Range> waiting;
  private final List<Filled> open = new ArrayList<>();

  private MergedRanges(List<Range> ranges) {
    waiting =
        new ArrayDeque<>(ranges.stream().sorted(Comparator.comparingInt(Range::top)).toList());
  }

  static MergedRanges none() {
    return new MergedRanges(List.of());
  }

  /** Reads those of the sheet that has this identifier among the workbook's relationships. */
  static MergedRanges of(ZipArchive archive, String sheet) throws IOException {
    String relationships =
        archive.files().stream()
            .filter(name -> name.matches("(.*/)?_rels/workbook[^/]*\\.rels"))
            .findFirst()
            .orElse("");
    List<String> targets = new ArrayList<>();
    if (!relationships.isEmpty()) {
      forEach(
          archive,
          relationships,
          Map.of(
              "Relationship",
              element -> {
                if (sheet.equals(element.getAttributeValue(null, "Id"))) {
                  targets.add(Strings.nullToEmpty(element.getAttributeValue(null, "Target")));
                }
              }));
    }
    List<Range> ranges = new ArrayList<>();
    AtomicInteger rows = new AtomicInteger();
    for (String target : targets) {
      String file =
          target.startsWith("/")
              ? target.substring(1)
              : relationships.substring(0, relationships.indexOf("_rels/")) + target;
      if (archive.has(file) && mentionsTag(archive, file)) {
        forEach(
            archive,
            file,
            Map.of(
                "row",
                element -> rows.incrementAndGet(),
                TAG,
                element -> range(element.getAttributeValue(null, "ref")).ifPresent(ranges::add)));
      }
    }
    return new MergedRanges(withoutWideColumns(ranges, rows.get()));
  }

  /** Columns that are merged in most rows are one wide column, whose value is not to be copied. */
  private static List<Range> withoutWideColumns(List<Range> ranges, int rows) {
    Map<List<Integer>, Long> covered =
        ranges.stream()
            .collect(
                Collectors.groupingBy(
                    Range::columns,
                    Collectors.summingLong(range -> 1L + range.bottom() - range.top())));
    return ranges.stream()
        .map(
            range ->
                2 * covered.getOrDefault(range.columns(), 0L) > rows
                    ? new Range(range.top(), range.left(), range.bottom(), range.left())
                    : range)
        .toList();
  }

  /** Spares most sheets a second parse. */
  private static boolean mentionsTag(ZipArchive archive, String file) throws IOException {
    try (InputStream in = archive.open(file)) {
      String last = "";
      for (byte[] bytes = in.readNBytes(1 << 16);
          bytes.length > 0;
          bytes = in.readNBytes(1 << 16)) {
        last =
            last.substring(Math.max(0, last.length() - TAG.length()))
                + new String(bytes, ISO_8859_1);
        if (last.contains(TAG)) {
          return true;
        }
      }
      return false;
    }
  }

  private static void forEach(
      ZipArchive archive, String file, Map<String, Consumer<XMLStreamReader>> byTag)
      throws IOException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // The parser prints to standard error on bytes that it cannot decode itself.
    try (Reader text = new InputStreamReader(new BufferedInputStream(archive.open(file)), UTF_8)) {
      PushbackReader unmarked = new PushbackReader(text);
      int first = unmarked.read();
      if (first != '\ufeff' && first >= 0) {
        unmarked.unread(first);
      }
      XMLStreamReader xml = factory.createXMLStreamReader(unmarked);
      while (xml.hasNext()) {
        if (xml.next() == XMLStreamReader.START_ELEMENT) {
          byTag.getOrDefault(xml.getLocalName(), other -> {}).accept(xml);
        }
      }
    } catch (XMLStreamException e) {
      throw new IOException("it is not a valid xlsx workbook: " + file + " is not valid XML", e);
    }
  }

  private static Optional<Range> range(@Nullable String reference) {
    Matcher parts = RANGE.matcher(Strings.nullToEmpty(reference).replace("$", ""));
    return parts.matches()
        ? Optional.of(
            new Range(
                Integer.parseInt(parts.group(2)),
                column(parts.group(1)),
                Integer.parseInt(parts.group(4)),
                column(parts.group(3))))
        : Optional.empty();
  }

  private static int column(String letters) {
    return Math.min(
            COLUMNS, letters.chars().reduce(0, (number, letter) -> 26 * number + letter - 'A' + 1))
        - 1;
  }

  /**
   * Returns a row with its merged cells filled. A value that is alone in its row and spans columns
   * is a title or a note, and stays alone.
   */
  Line fill(Line line) throws IOException {
    open.removeIf(filled -> filled.range().bottom() < line.number());
    int values =
        !waiting.isEmpty() && waiting.getFirst().top() <= line.number()
            ? line.filled() + open.size()
            : 0;
    while (!waiting.isEmpty() && waiting.getFirst().top() <= line.number()) {
      Range range = waiting.removeFirst();
      int left = range.left();
      if (range.top() == line.number()
          && !line.cell(left).isEmpty()
          && (values > 1 || range.right() == left)) {
        open.add(new Filled(range, line.kind(left), line.value(left), line.cell(left)));
      }
    }
    if (open.isEmpty()) {
      return line;
    }
    if (open.stream()
            .mapToLong(filled -> 1L + Math.abs(filled.range().right() - filled.range().left()))
            .sum()
        > COLUMNS) {
      throw new IOException("it is not a valid xlsx workbook: its merged ranges overlap");
    }
    for (Filled filled : open) {
      for (int column = filled.range().left(); column <= filled.range().right(); column++) {
        line.typed().set(column, filled.kind(), filled.value(), filled.text());
      }
    }
    return line.typed().toLine(line.number());
  }
}
