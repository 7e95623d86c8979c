package org.mondrianforest.io.source;

import com.google.common.base.Ascii;
import com.google.common.io.CountingInputStream;
import io.airlift.compress.zstd.ZstdInputStream;
import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.tukaani.xz.XZInputStream;

/** The ways in which a stream may be compressed, which its first bytes tell. */
public enum Compression {
  GZIP("1f8b.*"),
  BZIP2("425a683[1-9](314159265359|177245385090)"),
  XZ("fd377a585a00.*"),
  ZSTD("(28b52ffd|5.2a4d18).*");

  /** The bytes that tell them apart. */
  public static final int MAGIC = 10;

  /** Twice the dictionary of xz's highest level. */
  private static final int XZ_KILOBYTES = 128 << 10;

  private static final int BUFFER = 1 << 16;

  private final String magic;

  Compression(String magic) {
    this.magic = magic;
  }

  /** Returns the compression of a stream that starts with these bytes, in hexadecimal. */
  public static Optional<Compression> of(String start) {
    return Arrays.stream(values())
        .filter(compression -> start.matches(compression.magic))
        .findFirst();
  }

  /**
   * Returns the unpacked bytes, within the limit on expansion. Streams that were joined are all
   * read.
   */
  public InputStream unpack(InputStream packed) {
    CountingInputStream counted = new CountingInputStream(packed);
    InputStream in = new BufferedInputStream(counted, BUFFER);
    Input.Opener opener =
        () ->
            switch (this) {
              case GZIP -> new GzipMembers(in);
              case BZIP2 -> new BZip2CompressorInputStream(in, true);
              case XZ -> new XZInputStream(in, XZ_KILOBYTES);
              case ZSTD -> new ZstdInputStream(new ZstdFrames(in));
            };
    return new Unpacked(Ascii.toLowerCase(name()), opener, counted::getCount, packed);
  }

  /** Returns the next byte that is not a zero or a line end, or -1, and leaves a mark before it. */
  static int afterPadding(InputStream packed) throws IOException {
    int next;
    do {
      packed.mark(1);
      next = packed.read();
    } while (next == 0 || next == '\n' || next == '\r');
    return next;
  }

  /**
   * Gzip's members, one after another. Only padding may follow the last, so that one cut short is
   * an error.
   */
  private static final class GzipMembers extends FilterInputStream {
    private final InputStream packed;

    GzipMembers(InputStream packed) throws IOException {
      super(new GzipCompressorInputStream(packed));
      this.packed = packed;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      int count = in.read(buffer, offset, length);
      while (count < 0 && hasMore()) {
        in = new GzipCompressorInputStream(packed);
        count = in.read(buffer, offset, length);
      }
      return count;
    }

    private boolean hasMore() throws IOException {
      int next = afterPadding(packed);
      packed.reset();
      return next >= 0;
    }
  }
}
