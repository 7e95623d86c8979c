package org.mondrianforest.io.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Optional;
import org.mondrianforest.io.row.Notes;
import org.mondrianforest.io.source.ReadException;
import org.mondrianforest.message.Setting;

/**
 * Decodes text as it arrives, and never waits for more than it needs.
 *
 * <p>A byte-order mark, or the zero bytes of UTF-16, give the encoding. Otherwise it is UTF-8,
 * unless the first character beyond ASCII is not: then it is Windows-1252. No byte is ever replaced
 * silently.
 */
final class TextDecoder extends Reader {
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  private final InputStream in;
  private final Notes notes;
  private final ByteBuffer bytes = ByteBuffer.allocate(1 << 16).flip();
  private final CharBuffer chars = CharBuffer.allocate(1 << 16).flip();
  private CharsetDecoder decoder;
  private boolean settled;
  private boolean started;
  private boolean ended;
  private long line = 1;

  TextDecoder(InputStream in, byte[] start, Optional<Charset> given, Notes notes) {
    this.in = in;
    this.notes = notes;
    Optional<Charset> known = given.or(() -> marked(start));
    settled = known.isPresent();
    decoder = known.orElse(UTF_8).newDecoder();
  }

  private static Optional<Charset> marked(byte[] start) {
    String hex = HexFormat.of().formatHex(start);
    if (hex.startsWith("efbbbf")) {
      return Optional.of(UTF_8);
    }
    if (hex.matches("fffe0000|0000feff")) {
      return Optional.of(Charset.forName("UTF-32"));
    }
    if (hex.matches("(fffe|feff).*")) {
      return Optional.of(StandardCharsets.UTF_16);
    }
    return hex.matches("(?!00)..00..00")
        ? Optional.of(UTF_16LE)
        : hex.matches("00(?!00)..00..") ? Optional.of(UTF_16BE) : Optional.empty();
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    while (!chars.hasRemaining()) {
      if (!decode()) {
        return -1;
      }
    }
    int count = Math.min(length, chars.remaining());
    chars.get(buffer, offset, count);
    return count;
  }

  private boolean decode() throws IOException {
    CoderResult result = decoder.decode(bytes, chars.clear(), ended);
    if (chars.flip().hasRemaining()) {
      inspect();
    } else if (result.isError()) {
      fallBack();
    } else if (ended) {
      return false;
    } else {
      int count = in.read(bytes.compact().array(), bytes.position(), bytes.remaining());
      ended = count < 0;
      bytes.position(bytes.position() + Math.max(0, count)).flip();
    }
    return true;
  }

  private void inspect() throws IOException {
    char[] text = chars.array();
    int all = 0;
    for (int i = 0; i < chars.limit(); i++) {
      all |= text[i];
      line += text[i] == '\n' ? 1 : 0;
      if (text[i] == 0) {
        throw new ReadException(
            "it is not a table in text: line %s has a zero byte (%s names an unusual encoding)",
            line, Setting.ENCODING);
      }
    }
    settled |= all > 127;
    if (!started && text[0] == '\uFEFF') {
      chars.position(1);
    }
    started = true;
  }

  /** Tells whether the buffered non-ASCII text is mostly valid UTF-8, with a stray byte. */
  private boolean isMostlyUtf8() {
    String text = UTF_8.decode(bytes.duplicate()).toString();
    long bad = text.chars().filter(letter -> letter == '\uFFFD').count();
    return text.chars().filter(letter -> letter > 127).count() > 2 * bad;
  }

  private void fallBack() throws IOException {
    if (settled || isMostlyUtf8()) {
      throw new ReadException(
          "line %s is not valid %s; name the encoding with %s",
          line, decoder.charset(), Setting.ENCODING);
    }
    notes.add(
        "line %s is not UTF-8, so the text is read as Windows-1252; %s names another encoding",
        line, Setting.ENCODING);
    decoder = WINDOWS.newDecoder();
    settled = true;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
