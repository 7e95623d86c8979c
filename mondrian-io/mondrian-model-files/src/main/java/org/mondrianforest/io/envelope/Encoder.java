package org.mondrianforest.io.envelope;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.Ints;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.mondrianforest.tree.Totals;

/** Writes the header and the arrays of a model file. */
public final class Encoder {
  private final PackingStream out;
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16);

  Encoder(PackingStream out) {
    this.out = out;
  }

  public void json(JsonNode header) throws IOException {
    StringWriter text = new StringWriter();

    try (JsonGenerator generator = new JsonFactory().createGenerator(text)) {
      write(header, generator);
    }
    byte[] bytes = text.toString().getBytes(UTF_8);
    if (bytes.length > Decoder.MAX_HEADER) {
      throw new IOException(
          "the model's categories have too many levels for a file; leave out the columns that have"
              + " most");
    }
    count(bytes.length);
    out.write(bytes);
  }

  /** Writes a tree without an ObjectMapper, which is slow to start. */
  private static void write(JsonNode node, JsonGenerator generator) throws IOException {
    if (node.isObject()) {
      generator.writeStartObject();
      for (Map.Entry<String, JsonNode> member : node.properties()) {
        generator.writeFieldName(member.getKey());
        write(member.getValue(), generator);
      }
      generator.writeEndObject();
    } else if (node.isArray()) {
      generator.writeStartArray();
      for (JsonNode element : node) {
        write(element, generator);
      }
      generator.writeEndArray();
    } else {
      Object other = node.isBoolean() ? node.booleanValue() : node.textValue();
      generator.writeObject(node.isNumber() ? node.numberValue() : other);
    }
  }

  public void bytes(byte[] values) throws IOException {
    out.write(values);
  }

  public void ints(int[] values) throws IOException {
    ints(values.length, i -> values[i]);
  }

  /**
   * Writes ints that are not negative: the bytes that each takes, then the lowest byte of each,
   * then the next, and so on.
   */
  public void narrowInts(int[] values) throws IOException {
    int bits = 1;
    for (int value : values) {
      bits |= value;
    }
    int width = Integer.BYTES - Integer.numberOfLeadingZeros(bits) / Byte.SIZE;
    out.write(width);
    for (int place = 0; place < width; place++) {
      out.writeShuffled(bytesAt(Byte.SIZE * place, values));
    }
  }

  private static byte[] bytesAt(int shift, int[] values) {
    byte[] bytes = new byte[values.length];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) (values[i] >> shift);
    }
    return bytes;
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
