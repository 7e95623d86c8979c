package org.mondrianforest.io.envelope;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.Ints;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.mondrianforest.tree.Totals;

/** Writes the header and the arrays of a model file. */
public final class Encoder {
  private final OutputStream out;
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16);

  Encoder(OutputStream out) {
    this.out = out;
  }

  public void json(JsonNode header) throws IOException {
    byte[] bytes = header.toString().getBytes(UTF_8);
    if (bytes.length > Decoder.MAX_HEADER) {
      throw new IOException(
          "the model's categories have too many levels for a file; leave out the columns that have"
              + " most");
    }
    count(bytes.length);
    out.write(bytes);
  }

  public void bytes(byte[] values) throws IOException {
    out.write(values);
  }

  public void ints(int[] values) throws IOException {
    ints(values.length, i -> values[i]);
  }

  public void doubles(double[] values) throws IOException {
    doubles(values.length, i -> values[i]);
  }

  public void doubles(int count, IntToDoubleFunction values) throws IOException {
    for (int i = 0; i < count; i++) {
      makeRoom();
      buffer.putLong(Double.doubleToLongBits(values.applyAsDouble(i)));
    }
    drain();
  }

  public void floats(ImmutableDoubleArray values) throws IOException {
    ints(values.length(), i -> Float.floatToIntBits((float) values.get(i)));
  }

  public void ints(int count, IntUnaryOperator values) throws IOException {
    for (int i = 0; i < count; i++) {
      makeRoom();
      buffer.putInt(values.applyAsInt(i));
    }
    drain();
  }

  private void makeRoom() throws IOException {
    if (!buffer.hasRemaining()) {
      drain();
    }
  }

  private void drain() throws IOException {
    out.write(buffer.array(), 0, buffer.position());
    buffer.clear();
  }

  /** Writes the length of what follows. */
  public void count(int length) throws IOException {
    out.write(Ints.toByteArray(length));
  }

  public void totals(Totals totals) throws IOException {
    count(totals.values().length);
    doubles(totals.values());
  }
}
