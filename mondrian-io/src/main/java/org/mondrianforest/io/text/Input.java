package org.mondrianforest.io.text;

import com.google.common.io.CountingInputStream;
import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.io.SequenceInputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;

/**
 * A named source of bytes.
 *
 * @param name what errors call them
 * @param opener opens them
 * @param repeatable whether they can be opened again, as a file can and a pipe cannot
 */
public record Input(String name, Opener opener, boolean repeatable) {
  private static final int BUFFER = 1 << 16;
  private static final int HELD_IN_MEMORY = 8 << 20;

  /** Opens a stream. */
  @FunctionalInterface
  public interface Opener {
    /** Returns the bytes from their start. */
    InputStream open() throws IOException;
  }

  /**
   * Returns bytes that can be opened again. A long pipe is copied to a temporary file that has no
   * name.
   */
  public Input spooled() throws IOException {
    if (repeatable) {
      return this;
    }
    try (InputStream in = opener.open()) {
      byte[] start = in.readNBytes(HELD_IN_MEMORY);
      if (start.length < HELD_IN_MEMORY) {
        return new Input(name, () -> new ByteArrayInputStream(start), true);
      }
      FileChannel spool =
          FileChannel.open(
              Files.createTempFile("mondrian", null),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
      new SequenceInputStream(new ByteArrayInputStream(start), in)
          .transferTo(Channels.newOutputStream(spool));
      return new Input(
          name,
          () ->
              new FilterInputStream(Channels.newInputStream(spool.position(0))) {
                @Override
                public void close() {
                  // The file is deleted when the channel is garbage-collected.
                }
              },
          true);
    }
  }

  /** Returns the bytes, unpacked if they are gzipped. */
  InputStream open() throws IOException {
    InputStream raw = opener.open();
    try {
      PushbackInputStream in = new PushbackInputStream(raw, 2);
      return Arrays.equals(peek(in, 2), new byte[] {0x1f, (byte) 0x8b})
          ? new Unpacked(new CountingInputStream(in))
          : in;
    } catch (IOException e) {
      raw.close();
      throw e;
    }
  }

  /** Returns the next bytes, and leaves them to be read. */
  static byte[] peek(PushbackInputStream in, int count) throws IOException {
    byte[] start = in.readNBytes(count);
    in.unread(start);
    return start;
  }

  /** Gzip, within the limit on expansion. */
  private static final class Unpacked extends GZIPInputStream {
    private final CountingInputStream packed;
    private long expanded;

    Unpacked(CountingInputStream packed) throws IOException {
      super(
          new FilterInputStream(packed) {
            // Gzip looks for a further member only if bytes are ready, which on a pipe they may not
            // be.
            @Override
            public int available() {
              return 1;
            }
          },
          BUFFER);
      this.packed = packed;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      int count = super.read(buffer, offset, length);
      expanded += count;
      Limits.checkExpansion(packed.getCount(), expanded);
      return count;
    }
  }
}
