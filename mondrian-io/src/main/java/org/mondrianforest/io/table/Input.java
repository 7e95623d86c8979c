package org.mondrianforest.io.table;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;

/**
 * Bytes with a name.
 *
 * @param name what errors call them
 * @param opener opens them
 */
public record Input(String name, Opener opener) {
  private static final int BUFFER = 1 << 16;

  /** Opens a stream. */
  @FunctionalInterface
  public interface Opener {
    /** Returns the bytes from their start. */
    InputStream open() throws IOException;
  }

  /** Returns the bytes, unpacked if they are gzipped. */
  InputStream open() throws IOException {
    InputStream raw = opener.open();
    try {
      PushbackInputStream in = new PushbackInputStream(raw, 2);
      byte[] start = in.readNBytes(2);
      in.unread(start);
      return Arrays.equals(start, new byte[] {0x1f, (byte) 0x8b})
          ? new GZIPInputStream(in, BUFFER)
          : in;
    } catch (IOException e) {
      raw.close();
      throw e;
    }
  }
}
