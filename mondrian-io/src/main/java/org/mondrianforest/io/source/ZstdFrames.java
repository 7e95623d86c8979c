package org.mondrianforest.io.source;

import com.google.common.io.ByteStreams;
import com.google.common.primitives.Ints;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * The frames of a zstd stream that hold data, by RFC 8878. The decompressor knows no skippable
 * frames, and takes a stream that is cut between two frames' data for a whole one.
 */
final class ZstdFrames extends InputStream {
  private static final int MAGIC = 0xFD2FB528;

  /** The last four bits of a skippable frame's magic number are free. */
  private static final int SKIPPABLE = 0x184D2A50;

  private static final int RUN_LENGTH_BLOCK = 1;

  private final InputStream in;

  /** A header that has been read, and is passed on before the bytes that follow it. */
  private ByteBuffer header = ByteBuffer.allocate(0);

  private long following;
  private boolean inFrame;
  private boolean hasChecksum;

  /** Whether pzstd has announced a frame. */
  private boolean announced;

  ZstdFrames(InputStream in) {
    this.in = in;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return readNBytes(one, 0, 1) == 1 ? one[0] & 0xff : -1;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    while (!header.hasRemaining() && following == 0) {
      if (inFrame) {
        startBlock();
      } else if (!startFrame()) {
        return -1;
      }
    }
    if (header.hasRemaining()) {
      int count = Math.min(length, header.remaining());
      header.get(buffer, offset, count);
      return count;
    }
    int count = in.read(buffer, offset, (int) Math.min(length, following));
    if (count < 0) {
      throw new EOFException();
    }
    following -= count;
    return count;
  }

  /** Reads a frame's first bytes, or skips a skippable one. Returns false at the end. */
  private boolean startFrame() throws IOException {
    int first = Compression.afterPadding(in);
    if (first < 0 && !announced) {
      return false;
    }
    int magic = first | littleEndian(3) << 8;
    if ((magic & ~0xF) == SKIPPABLE) {
      long size = Integer.toUnsignedLong(littleEndian(4));
      announced = magic == SKIPPABLE && size == 4;
      if (ByteStreams.exhaust(ByteStreams.limit(in, size)) < size) {
        throw new EOFException();
      }
      return true;
    }
    if (magic != MAGIC) {
      throw new IOException("a frame has no magic number");
    }
    int flags = littleEndian(1);
    boolean singleSegment = (flags & 0x20) != 0;
    int contentSize = flags >> 6 == 0 ? (singleSegment ? 1 : 0) : 1 << (flags >> 6);
    int dictionary = (1 << (flags & 3)) >> 1;
    header =
        ByteBuffer.allocate(5)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putInt(magic)
            .put((byte) flags)
            .flip();
    following = (singleSegment ? 0L : 1L) + dictionary + contentSize;
    hasChecksum = (flags & 4) != 0;
    inFrame = true;
    announced = false;
    return true;
  }

  private void startBlock() throws IOException {
    int block = littleEndian(3);
    header = ByteBuffer.allocate(4).order(ByteOrder.LITTLE_ENDIAN).putInt(block).flip().limit(3);
    inFrame = (block & 1) == 0;
    following =
        ((block >> 1 & 3) == RUN_LENGTH_BLOCK ? 1L : block >> 3)
            + (!inFrame && hasChecksum ? 4 : 0);
  }

  private int littleEndian(int length) throws IOException {
    byte[] bytes = new byte[4];
    ByteStreams.readFully(in, bytes, 0, length);
    return Ints.fromBytes(bytes[3], bytes[2], bytes[1], bytes[0]);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
