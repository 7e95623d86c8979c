package org.mondrianforest.io.envelope;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.tree.Totals;

/**
 * Reads the header and the arrays of a model file, and rejects any size that the file could not
 * hold.
 */
public final class Decoder {

  static final int MAX_HEADER = 1 << 28;

  /** Up to this many bytes are read into one buffer, which is used again. */
  private static final int MAX_BUFFER = 1 << 22;

  private final InputStream in;
  private byte[] buffer = {};

  Decoder(InputStream in) {
    this.in = in;
  }

  public JsonField json() throws IOException {
    int length = count();
    checkArgument(length <= MAX_HEADER, "its header is too long");
    try (JsonParser parser = new JsonFactory().createParser(bytes(length))) {
      return new JsonField("header", node(parser, parser.nextToken()));
    }
  }

  /**
   * Builds the tree without an ObjectMapper, which takes longer to start than a model does to open.
   */
  private static JsonNode node(JsonParser parser, @Nullable JsonToken token) throws IOException {
    JsonNodeFactory nodes = JsonNodeFactory.instance;
    if (token == JsonToken.START_OBJECT) {
      ObjectNode object = nodes.objectNode();
      for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
        object.set(name, node(parser, parser.nextToken()));
      }
      return object;
    }
    if (token == JsonToken.START_ARRAY) {
      ArrayNode array = nodes.arrayNode();
      for (JsonToken next = parser.nextToken();
          next != JsonToken.END_ARRAY;
          next = parser.nextToken()) {
        array.add(node(parser, next));
      }
      return array;
    }
    return switch (token == null ? JsonToken.VALUE_NULL : token) {
      case VALUE_STRING -> nodes.textNode(parser.getText());
      case VALUE_NUMBER_FLOAT -> nodes.numberNode(parser.getDoubleValue());
      case VALUE_NUMBER_INT ->
          parser.getNumberType() == JsonParser.NumberType.INT
              ? nodes.numberNode(parser.getIntValue())
              : nodes.numberNode(parser.getLongValue());
      case VALUE_TRUE, VALUE_FALSE -> nodes.booleanNode(parser.getBooleanValue());
      default -> nodes.nullNode();
    };
  }

  /** Reads the length of what follows. */
  public int count() throws IOException {
    return ints(1)[0];
  }

  public byte[] bytes(int count) throws IOException {
    return Arrays.copyOf(take(count, 1).array(), count);
  }

  public double[] doubles(int count) throws IOException {
    ByteBuffer bytes = take(count, Double.BYTES);
    double[] values = new double[count];
    bytes.asDoubleBuffer().get(values);
    return values;
  }

  /** Reads doubles, and refuses any that is not finite. */
  public double[] finiteDoubles(int count) throws IOException {
    return finite(doubles(count));
  }

  private static double[] finite(double[] values) {
    for (double value : values) {
      checkArgument(Double.isFinite(value), "a stored value is not finite");
    }
    return values;
  }

  /** Reads what {@link Encoder#narrowInts} wrote. */
  public int[] narrowInts(int count) throws IOException {
    int width = bytes(1)[0];
    checkArgument(width >= 1 && width <= Integer.BYTES, "a width is out of range");
    byte[] bytes = take(count, width).array();
    int[] values = new int[count];
    for (int place = 0; place < width; place++) {
      for (int i = 0; i < count; i++) {
        values[i] |= (bytes[place * count + i] & 0xff) << (Byte.SIZE * place);
      }
    }
    return values;
  }

  public int[] ints(int count) throws IOException {
    ByteBuffer bytes = take(count, Integer.BYTES);
    int[] values = new int[count];
    bytes.asIntBuffer().get(values);
    return values;
  }

  public double[] floats(int count) throws IOException {
    int[] bits = ints(count);
    double[] values = new double[count];
    for (int i = 0; i < count; i++) {
      values[i] = Float.intBitsToFloat(bits[i]);
    }
    return finite(values);
  }

  public Totals totals(int outputs) throws IOException {
    return Totals.adopt(doubles(count()), outputs);
  }

  private ByteBuffer take(int count, int width) throws IOException {
    long length = (long) count * width;
    checkArgument(
        count >= 0 && length <= Integer.MAX_VALUE - 8, "it claims more data than it holds");
    // More than that is allocated as the bytes arrive, so a false size costs little.
    boolean buffered = length <= MAX_BUFFER;
    buffer = buffered && length > buffer.length ? new byte[(int) length] : buffer;
    byte[] bytes = buffered ? buffer : in.readNBytes((int) length);
    int found = buffered ? in.readNBytes(buffer, 0, (int) length) : bytes.length;
    checkArgument(found == length, "it claims more data than it holds");
    return ByteBuffer.wrap(bytes, 0, found);
  }
}
