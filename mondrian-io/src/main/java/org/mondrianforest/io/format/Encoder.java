package org.mondrianforest.io.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.primitives.Ints;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.mondrianforest.tree.Totals;

/** Writes the header and the arrays of a model file. */
final class Encoder {
  private final OutputStream out;
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16);

  Encoder(OutputStream out) {
    this.out = out;
  }

  void json(JsonNode header) throws IOException {
    byte[] bytes = header.toString().getBytes(UTF_8);
    count(bytes.length);
    out.write(bytes);
  }

  void bytes(byte[] values) throws IOException {
    out.write(values);
  }

  void ints(int[] values) throws IOException {
    ints(values.length, i -> values[i]);
  }

  void doubles(double[] values) throws IOException {
    doubles(values.length, i -> values[i]);
  }

  void doubles(int count, IntToDoubleFunction values) throws IOException {
    for (int i = 0; i < count; i++) {
      makeRoom();
      buffer.putLong(Double.doubleToLongBits(values.applyAsDouble(i)));
    }
    drain();
  }

  void ints(int count, IntUnaryOperator values) throws IOException {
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
  void count(int length) throws IOException {
    out.write(Ints.toByteArray(length));
  }

  void totals(Totals totals) throws IOException {
    count(totals.values().length);
    doubles(totals.values());
  }
}
