package org.mondrianforest.io.text;

import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.io.source.Limits;

/** Reads and counts the lines of a text, within the limit on a row. */
final class LineReader implements Closeable {
  private final Reader text;
  private final char[] buffer = new char[1 << 14];
  private int next;
  private int end;
  private long number;
  private long length;
  private boolean afterReturn;

  LineReader(Reader text, int linesBefore) {
    this.text = text;
    number = linesBefore;
  }

  /** Returns the next line without its end, or null after the last. */
  @Nullable String next() throws IOException {
    StringBuilder line = new StringBuilder();
    int letter = read();
    letter = afterReturn && letter == '\n' ? read() : letter;
    for (; letter >= 0 && letter != '\n' && letter != '\r'; letter = read()) {
      if (line.append((char) letter).length() > Limits.ROW) {
        throw new IOException(
            "line " + (number + 1) + " has more than " + Limits.ROW + " characters");
      }
    }
    afterReturn = letter == '\r';
    if (letter < 0 && line.isEmpty()) {
      return null;
    }
    number++;
    length += line.length() + 1;
    return line.toString();
  }

  private int read() throws IOException {
    while (next == end) {
      next = 0;
      end = text.read(buffer);
    }
    return end < 0 ? -1 : buffer[next++];
  }

  /** Returns the number of the line that was read last. */
  long number() {
    return number;
  }

  /** Returns the length of the lines so far. */
  long length() {
    return length;
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
