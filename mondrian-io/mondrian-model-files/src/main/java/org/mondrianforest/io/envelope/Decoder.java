package org.mondrianforest.io.envelope;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.mondrianforest.tree.Totals;

/**
 * Reads the header and the arrays of a model file, and rejects any size that the file could not
 * hold.
 */
public final class Decoder {
  /** The most that the deflate format can expand by. */
  private static final int MAX_EXPANSION = 1032;

  static final int MAX_HEADER = 1 << 28;

  private final InputStream in;
  private long allowance;

  Decoder(InputStream in, long packedBytes) {
    this.in = in;
    this.allowance = packedBytes * MAX_EXPANSION;
  }

  public JsonField json() throws IOException {
    int length = count();
    checkArgument(length <= MAX_HEADER, "its header is too long");
    return new JsonField("header", new ObjectMapper().readTree(bytes(length)));
  }

  /** Reads the length of what follows. */
  public int count() throws IOException {
    return ints(1)[0];
  }

  public byte[] bytes(int count) throws IOException {
    return take(count, 1).array();
  }

  public double[] doubles(int count) throws IOException {
    ByteBuffer bytes = take(count, Double.BYTES);
    double[] values = new double[count];
    bytes.asDoubleBuffer().get(values);
    return values;
  }

  public int[] ints(int count) throws IOException {
    ByteBuffer bytes = take(count, Integer.BYTES);
    int[] values = new int[count];
    bytes.asIntBuffer().get(values);
    return values;
  }

  public double[] floats(int count) throws IOException {
    return Arrays.stream(ints(count)).mapToDouble(Float::intBitsToFloat).toArray();
  }

  public Totals totals(int outputs) throws IOException {
    return Totals.adopt(doubles(count()), outputs);
  }

  private ByteBuffer take(int count, int width) throws IOException {
    long length = (long) count * width;
    checkArgument(
        count >= 0 && length <= Math.min(allowance, Integer.MAX_VALUE - 8),
        "it claims more data than it holds");
    allowance -= length;
    // This allocates as the bytes arrive, so a false size costs nothing.
    byte[] bytes = in.readNBytes((int) length);
    checkArgument(bytes.length == length, "it claims more data than it holds");
    return ByteBuffer.wrap(bytes);
  }
}
