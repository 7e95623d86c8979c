package org.mondrianforest.io.text;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableMap;
import com.google.common.io.CountingInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.io.StringReader;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mondrianforest.io.row.Lines;
import org.mondrianforest.io.row.ParquetFormat;
import org.mondrianforest.io.row.ReadRequest;
import org.mondrianforest.io.row.ReadSettings;
import org.mondrianforest.io.sheet.SheetLines;
import org.mondrianforest.io.source.Compression;
import org.mondrianforest.io.source.Input;
import org.mondrianforest.io.source.Limits;
import org.mondrianforest.io.source.TarArchive;
import org.mondrianforest.io.source.ZipArchive;
import org.mondrianforest.naming.ReadingRule;

/** Finds out from its first bytes what format a file has, and opens it. */
public final class Formats {
  private static final int HEAD = 1 << 17;
  private static final Pattern JSON = Pattern.compile("\\s*(\\[\\s*)?\\{\\s*(\"[^\"]*\"\\s*:|\\})");
  private static final Pattern SEPARATOR = Pattern.compile("(?i)\"?sep=(.)\"?[,;\\t ]*(\r\n?|\n)");
  private static final Pattern LINE_END = Pattern.compile("\r\n?|\n");
  private static final ImmutableMap<String, String> OTHERS =
      ImmutableMap.of(
          "d0cf11e0", "an old or a protected Excel workbook; save it as .xlsx or CSV",
          "894d4e44", "a model file, not a table",
          "04224d18", "compressed with lz4; unpack it first",
          "377abcaf", "a 7z archive; unpack it first");

  /** Only after these four bytes does it wait for more, which a pipe may not have yet. */
  private static final Pattern LONG_MAGIC = Pattern.compile("425a683.|fd377a58");

  /** An archive may hold a compressed table, but no more layers than that. */
  private static final int MAX_LAYERS = 2;

  private Formats() {}

  /** Opens an input. */
  public static Lines open(Input input, ReadRequest request) throws IOException {
    Path folder = input.path().filter(Files::isDirectory).orElse(null);
    if (folder != null) {
      return parquet(PartFiles.in(folder), request);
    }
    CountingInputStream raw = new CountingInputStream(input.opener().open());
    return open(raw, input.path(), request, new Layers(0, raw::getCount));
  }

  /** How many layers have been unpacked, and the bytes that the outermost has taken. */
  private record Layers(int count, LongSupplier packedBytes) {
    Layers next(LongSupplier bytes) throws IOException {
      if (count == MAX_LAYERS) {
        throw new IOException("it is packed more than twice over; unpack it first");
      }
      return new Layers(count + 1, count == 0 ? bytes : packedBytes);
    }
  }

  private static Lines open(InputStream in, Optional<Path> file, ReadRequest request, Layers layers)
      throws IOException {
    PushbackInputStream bytes =
        new PushbackInputStream(
            layers.count() > 1 ? Limits.bounded(in, layers.packedBytes()) : in, TarArchive.MAGIC);
    try {
      byte[] start = peek(bytes, 4);
      String magic = HexFormat.of().formatHex(start);
      String longer =
          LONG_MAGIC.matcher(magic).matches()
              ? HexFormat.of().formatHex(peek(bytes, Compression.MAGIC))
              : magic;
      Compression compression = Compression.of(longer).orElse(null);
      if (compression != null) {
        return open(
            compression.unpack(bytes),
            Optional.empty(),
            request,
            layers.next(layers.packedBytes()));
      }
      if (OTHERS.containsKey(magic)) {
        throw new IOException("it is " + OTHERS.get(magic));
      }
      if (magic.equals("50415231") || magic.matches("504b0(304|506)")) {
        SeekableByteChannel channel = seekable(bytes, file);
        return magic.equals("50415231")
            ? parquet(channel, request)
            : zip(channel, request, layers.next(Suppliers.ofInstance(channel.size())::get));
      }
      if (request.mayBlock() && TarArchive.startsWith(peek(bytes, TarArchive.MAGIC))) {
        SeekableByteChannel channel = seekable(bytes, file);
        Layers inner = layers.next(Suppliers.ofInstance(channel.size())::get);
        return open(
            TarArchive.table(channel, request.settings().sheet()),
            Optional.empty(),
            request,
            inner);
      }
      return text(
          new TextDecoder(bytes, start, request.settings().encoding(), request.notes()), request);
    } catch (IOException e) {
      bytes.close();
      throw e;
    }
  }

  /** Returns the next bytes, and leaves them to be read. */
  private static byte[] peek(PushbackInputStream in, int count) throws IOException {
    byte[] start = in.readNBytes(count);
    in.unread(start);
    return start;
  }

  private static SeekableByteChannel seekable(InputStream bytes, Optional<Path> file)
      throws IOException {
    try (bytes) {
      return file.isPresent() ? Files.newByteChannel(file.get()) : Input.spool(bytes);
    }
  }

  private static Lines zip(SeekableByteChannel channel, ReadRequest request, Layers layers)
      throws IOException {
    ZipArchive archive = new ZipArchive(channel);
    try {
      if (archive.startOf("mimetype").contains("opendocument")) {
        throw new IOException("it is an OpenDocument file; save it as xlsx or CSV");
      }
      if (!archive.has("[Content_Types].xml")) {
        return open(archive.table(request.settings().sheet()), Optional.empty(), request, layers);
      }
      try (archive) {
        return SheetLines.open(archive, request);
      }
    } catch (IOException e) {
      archive.close();
      throw e;
    }
  }

  private static Lines parquet(SeekableByteChannel channel, ReadRequest request)
      throws IOException {
    try {
      return parquet(List.of(new ParquetFormat.Part("", () -> channel, Map.of())), request);
    } catch (IOException e) {
      channel.close();
      throw e;
    }
  }

  private static Lines parquet(List<ParquetFormat.Part> parts, ReadRequest request)
      throws IOException {
    return ParquetFormat.load()
        .open(parts, request.follows(ReadingRule.DECLARATIONS), request.notes());
  }

  private static Lines text(Reader reader, ReadRequest request) throws IOException {
    ReadSettings settings = request.settings();
    int skipped = settings.skippedLines().orElse(0);
    String head = head(reader, request.mayBlock(), skipped);
    int from = 0;
    int line = 0;
    for (Matcher ends = LINE_END.matcher(head); line < skipped; line++) {
      from = ends.find() ? ends.end() : head.length();
    }
    Optional<Character> delimiter = settings.delimiter();
    Matcher declared = SEPARATOR.matcher(head).region(from, head.length());
    if (declared.lookingAt()) {
      delimiter = delimiter.or(() -> Optional.of(declared.group(1).charAt(0)));
      from = declared.end();
      line++;
    }
    String sample = head.substring(from);
    Reader whole = new Rejoined(sample, reader);
    if (delimiter.isEmpty() && isJson(sample)) {
      return new JsonLines(whole, line, request);
    }
    if (delimiter.isEmpty() && ArffLines.isArff(sample)) {
      return new ArffLines(new LineReader(whole, line), request);
    }
    if (delimiter.isEmpty() && LibSvmLines.isLibSvm(sample, request)) {
      return new LibSvmLines(new LineReader(whole, line), request);
    }
    return Dialect.detect(sample, delimiter, request.expected()).open(whole, line);
  }

  private static boolean isJson(CharSequence text) {
    return JSON.matcher(text).lookingAt();
  }

  /** Reads a sample for format detection: many lines, or only two if it must not block. */
  private static String head(Reader reader, boolean mayBlock, int skipped) throws IOException {
    StringBuilder head = new StringBuilder();
    char[] buffer = new char[1 << 14];

    LineCount lines = new LineCount();
    while (lines.count < skipped + (mayBlock ? 3L : 2L) || (mayBlock && head.length() < HEAD)) {
      int count = reader.read(buffer);
      if (count < 0) {
        break;
      }
      for (int i = 0; i < count; i++) {
        lines.add(buffer[i]);
      }
      // JSON is recognised without a second line, and an array may have no line ends at all.
      if (head.append(buffer, 0, count).length() <= buffer.length && skipped == 0 && isJson(head)) {
        break;
      }
      if (head.length() > Limits.ROW) {
        throw new IOException("its first lines have more than " + Limits.ROW + " characters");
      }
    }
    return head.toString();
  }

  /**
   * Counts the lines that are not blank, apart from the comments that an ARFF file may start with.
   */
  private static final class LineCount {
    private long count;
    private char first;

    void add(char letter) {
      if (letter == '\n' || letter == '\r') {
        count += first != 0 && (first != '%' || count > 0) ? 1 : 0;
        first = 0;
      } else if (first == 0 && (letter != ' ' || count > 0)) {
        first = letter;
      }
    }
  }

  /** Text that was read ahead, and then the rest. */
  private static final class Rejoined extends Reader {
    private final StringReader head;
    private final Reader rest;

    Rejoined(String head, Reader rest) {
      this.head = new StringReader(head);
      this.rest = rest;
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      int count = head.read(buffer, offset, length);
      return count < 0 ? rest.read(buffer, offset, length) : count;
    }

    @Override
    public void close() throws IOException {
      rest.close();
    }
  }
}
