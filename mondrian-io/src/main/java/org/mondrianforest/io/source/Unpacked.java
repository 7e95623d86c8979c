package org.mondrianforest.io.source;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** The bytes from a decompressor, within the limit on expansion. Its failures name the format. */
final class Unpacked extends InputStream {

  private final String format;
  private final Input.Opener opener;
  private final LongSupplier packedBytes;
  private final Closeable source;
  private @Nullable InputStream in;
  private long expanded;

  Unpacked(String format, Input.Opener opener, LongSupplier packedBytes, Closeable source) {
    this.format = format;
    this.opener = opener;
    this.packedBytes = packedBytes;
    this.source = source;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return readNBytes(one, 0, 1) == 1 ? one[0] & 0xff : -1;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    int count;
    try {
      in = in == null ? opener.open() : in;
      count = in.read(buffer, offset, length);
    } catch (ReadException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      ReadException refusal =
          new ReadException(
              "it is cut short or damaged, or uses a feature of %s that is not supported", format);
      refusal.initCause(e);
      throw refusal;
    }
    expanded += Math.max(0, count);
    Limits.checkExpansion(packedBytes.getAsLong(), expanded);
    return count;
  }

  @Override
  public void close() throws IOException {
    try (source) {
      if (in != null) {
        in.close();
      }
    }
  }
}
