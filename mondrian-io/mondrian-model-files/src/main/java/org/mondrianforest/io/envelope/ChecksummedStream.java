package org.mondrianforest.io.envelope;

import com.google.common.io.ByteStreams;
import com.google.common.primitives.Ints;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.zip.CRC32C;

/** The rest of a file, whose last four bytes must be the CRC-32C of all before them. */
final class ChecksummedStream extends InputStream {
  private final InputStream in;
  private final CRC32C checksum = new CRC32C();

  /** The latest four bytes, which are not in the checksum yet. */
  private byte[] last;

  /** Takes the bytes that have been read already, of which there are at least four. */
  ChecksummedStream(byte[] start, InputStream in) {
    this.in = in;
    checksum.update(start, 0, start.length - Integer.BYTES);
    last = Arrays.copyOfRange(start, start.length - Integer.BYTES, start.length);
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  @Override
  public int read(byte[] bytes, int from, int most) throws IOException {
    int count = in.read(bytes, from, most);
    if (count > 0) {
      int tail = Math.min(count, Integer.BYTES);
      checksum.update(last, 0, tail);
      checksum.update(bytes, from, count - tail);
      last = Arrays.copyOfRange(last, tail, tail + Integer.BYTES);
      System.arraycopy(bytes, from + count - tail, last, Integer.BYTES - tail, tail);
    }
    return count;
  }

  /** Reads to the end, and checks. */
  void verify() throws IOException {
    ByteStreams.exhaust(this);
    if ((int) checksum.getValue() != Ints.fromByteArray(last)) {
      throw new IOException("the model file is cut short or damaged: its checksum does not match");
    }
  }
}
