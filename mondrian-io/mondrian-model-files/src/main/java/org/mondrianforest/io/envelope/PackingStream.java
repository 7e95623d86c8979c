package org.mondrianforest.io.envelope;

import com.google.common.primitives.Ints;
import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/** A zlib stream in which some parts are coded by the frequency of their bytes alone. */
final class PackingStream extends DeflaterOutputStream {
  /** Shorter arrays are not worth a block of their own. */
  private static final int MIN_BYTES = 8192;

  PackingStream(OutputStream out, Deflater deflater, int buffer) {
    super(out, deflater, buffer, /* syncFlush= */ true);
  }

  /**
   * Writes bytes that are in a random order. A search for repeats among them is slow, and pays only
   * if one byte prevails.
   */
  void writeShuffled(byte[] bytes) throws IOException {
    int[] counts = new int[1 << Byte.SIZE];
    for (byte each : bytes) {
      counts[each & 0xff]++;
    }
    if (bytes.length < MIN_BYTES || Ints.max(counts) > bytes.length / 4 * 3) {
      write(bytes);
      return;
    }
    use(Deflater.HUFFMAN_ONLY);
    write(bytes);
    use(Deflater.DEFAULT_STRATEGY);
  }

  /**
   * A deflater takes up a strategy only after the call that follows, so that call is given no
   * input.
   */
  private void use(int strategy) throws IOException {
    flush();
    def.setStrategy(strategy);
    deflate();
  }
}
