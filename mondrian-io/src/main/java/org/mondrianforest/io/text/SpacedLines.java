package org.mondrianforest.io.text;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Cells that are set apart by spaces, as in aligned columns. A cell may be in double quotes. */
final class SpacedLines implements Lines {
  private static final Pattern WORD = Pattern.compile("\"([^\"]*+)\"(?!\\S)|\\S++");
  private static final Pattern WIDE_GAP = Pattern.compile("\\s{2,}+|\\t");

  private final BufferedReader text;
  private final boolean wideGaps;
  private long number;
  private boolean afterReturn;

  SpacedLines(Reader text, boolean wideGaps, int linesBefore) {
    this.text = new BufferedReader(text);
    this.wideGaps = wideGaps;
    number = linesBefore;
  }

  @Override
  public @Nullable Line next() throws IOException {
    String line = readLine();
    if (line == null) {
      return null;
    }
    Stream<String> cells =
        wideGaps
            ? WIDE_GAP.splitAsStream(line.strip())
            : WORD.matcher(line).results().map(word -> word.group(word.group(1) == null ? 0 : 1));
    return Line.of(++number, cells.limit(Limits.COLUMNS + 1L).toList());
  }

  /** As {@link BufferedReader#readLine}, but within the limit on a row. */
  private @Nullable String readLine() throws IOException {
    StringBuilder line = new StringBuilder();
    int letter = text.read();
    letter = afterReturn && letter == '\n' ? text.read() : letter;
    for (; letter >= 0 && letter != '\n' && letter != '\r'; letter = text.read()) {
      if (line.append((char) letter).length() > Limits.ROW) {
        throw new IOException(
            "line " + (number + 1) + " has more than " + Limits.ROW + " characters");
      }
    }
    afterReturn = letter == '\r';
    return letter < 0 && line.isEmpty() ? null : line.toString();
  }

  @Override
  public char delimiter() {
    return ' ';
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
