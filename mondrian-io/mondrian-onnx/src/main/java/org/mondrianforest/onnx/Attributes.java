package org.mondrianforest.onnx;

import ai.onnx.proto.OnnxMl.AttributeProto;
import ai.onnx.proto.OnnxMl.AttributeProto.AttributeType;
import ai.onnx.proto.OnnxMl.TensorProto;
import ai.onnx.proto.OnnxMl.TensorProto.DataType;
import com.google.common.collect.Lists;
import com.google.common.primitives.Longs;
import com.google.protobuf.ByteString;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;

/** Builds the attributes of operators, and the tensors that they hold. */
final class Attributes {
  private Attributes() {}

  static AttributeProto.Builder named(String name, AttributeType type) {
    return AttributeProto.newBuilder().setName(name).setType(type);
  }

  static AttributeProto integer(String name, long value) {
    return named(name, AttributeType.INT).setI(value).build();
  }

  static AttributeProto integers(String name, int... values) {
    AttributeProto.Builder attribute = named(name, AttributeType.INTS);
    Arrays.stream(values).forEach(attribute::addInts);
    return attribute.build();
  }

  static AttributeProto strings(String name, Collection<String> values) {
    AttributeProto.Builder attribute = named(name, AttributeType.STRINGS);
    values.forEach(value -> attribute.addStrings(ByteString.copyFromUtf8(value)));
    return attribute.build();
  }

  /** Returns doubles of some shape, one row after another. */
  static AttributeProto doubles(String name, double[] values, long... shape) {
    ByteBuffer bytes = buffer(values.length);
    bytes.asDoubleBuffer().put(values);
    return tensor(name, raw(DataType.DOUBLE, bytes).addAllDims(Longs.asList(shape)));
  }

  /** Returns a vector of 64-bit integers. */
  static AttributeProto indices(String name, int... values) {
    ByteBuffer bytes = buffer(values.length);
    bytes.asLongBuffer().put(Arrays.stream(values).asLongStream().toArray());
    return tensor(name, raw(DataType.INT64, bytes).addDims(values.length));
  }

  /** Returns a vector of strings. */
  static AttributeProto labels(String name, List<String> values) {
    return tensor(
        name,
        TensorProto.newBuilder()
            .setDataType(DataType.STRING_VALUE)
            .addDims(values.size())
            .addAllStringData(Lists.transform(values, ByteString::copyFromUtf8)));
  }

  private static ByteBuffer buffer(int values) {
    return ByteBuffer.allocate(Math.multiplyExact(values, Long.BYTES))
        .order(ByteOrder.LITTLE_ENDIAN);
  }

  private static TensorProto.Builder raw(DataType type, ByteBuffer bytes) {
    return TensorProto.newBuilder()
        .setDataType(type.getNumber())
        .setRawData(ByteString.copyFrom(bytes));
  }

  private static AttributeProto tensor(String name, TensorProto.Builder tensor) {
    return named(name, AttributeType.TENSOR).setT(tensor).build();
  }
}
