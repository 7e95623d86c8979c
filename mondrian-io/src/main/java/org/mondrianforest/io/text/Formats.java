package org.mondrianforest.io.text;

import com.google.common.collect.ImmutableMap;
import java.io.IOException;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.io.StringReader;
import java.util.HexFormat;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds out from its first bytes what format a file has, and opens it. */
public final class Formats {
  private static final int HEAD = 1 << 17;
  private static final Pattern JSON = Pattern.compile("\\s*(\\[\\s*)?\\{\\s*(\"[^\"]*\"\\s*:|\\})");
  private static final Pattern SEPARATOR = Pattern.compile("(?i)\"?sep=(.)\"?[,;\\t ]*(\r\n?|\n)");
  private static final Pattern LINE_END = Pattern.compile("\r\n?|\n");
  private static final ImmutableMap<String, String> OTHERS =
      ImmutableMap.of(
          "d0cf11e0", "an old or a protected Excel workbook; save it as .xlsx or CSV",
          "50415231", "a Parquet file; export it as CSV",
          "894d4e44", "a model file, not a table",
          "28b52ffd", "compressed with zstd; unpack it, or use gzip",
          "fd377a58", "compressed with xz; unpack it, or use gzip",
          "425a6839", "compressed with bzip2; unpack it, or use gzip");

  private Formats() {}

  /**
   * Opens an input.
   *
   * @param expected names that a header is likely to have, folded
   * @param mayBlock whether it may wait for more than two lines of a pipe
   */
  public static Lines open(
      Input input, ReadSettings settings, Set<String> expected, boolean mayBlock, Notes notes)
      throws IOException {
    PushbackInputStream bytes = new PushbackInputStream(input.open(), 4);
    try {
      byte[] start = Input.peek(bytes, 4);
      String magic = HexFormat.of().formatHex(start);
      if (OTHERS.containsKey(magic)) {
        throw new IOException("it is " + OTHERS.get(magic));
      }
      if (magic.equals("504b0304")) {
        return SheetLines.open(bytes, settings.sheet(), notes);
      }
      Reader reader = new TextDecoder(bytes, start, settings.encoding(), notes);
      return text(reader, settings, expected, mayBlock);
    } catch (IOException e) {
      bytes.close();
      throw e;
    }
  }

  private static Lines text(
      Reader reader, ReadSettings settings, Set<String> expected, boolean mayBlock)
      throws IOException {
    int skipped = settings.skippedLines().orElse(0);
    String head = head(reader, mayBlock, skipped);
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
      return new JsonLines(whole, line);
    }
    return Dialect.detect(sample, delimiter, expected).open(whole, line);
  }

  private static boolean isJson(CharSequence text) {
    return JSON.matcher(text).lookingAt();
  }

  /** Reads a sample for format detection: many lines, or only two if it must not block. */
  private static String head(Reader reader, boolean mayBlock, int skipped) throws IOException {
    StringBuilder head = new StringBuilder();
    char[] buffer = new char[1 << 14];
    long lines = 0;
    boolean inLine = false;
    while (lines < skipped + (mayBlock ? 3L : 2L) || (mayBlock && head.length() < HEAD)) {
      int count = reader.read(buffer);
      if (count < 0) {
        break;
      }
      for (int i = 0; i < count; i++) {
        boolean end = buffer[i] == '\n' || buffer[i] == '\r';
        lines += end && inLine ? 1 : 0;
        inLine = !end;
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
