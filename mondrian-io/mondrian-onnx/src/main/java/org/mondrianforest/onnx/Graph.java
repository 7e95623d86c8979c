package org.mondrianforest.onnx;

import ai.onnx.proto.OnnxMl.AttributeProto;
import ai.onnx.proto.OnnxMl.GraphProto;
import ai.onnx.proto.OnnxMl.ModelProto;
import ai.onnx.proto.OnnxMl.NodeProto;
import ai.onnx.proto.OnnxMl.OperatorSetIdProto;
import ai.onnx.proto.OnnxMl.TensorProto.DataType;
import ai.onnx.proto.OnnxMl.TensorShapeProto;
import ai.onnx.proto.OnnxMl.TypeProto;
import ai.onnx.proto.OnnxMl.ValueInfoProto;
import com.google.common.collect.Lists;
import com.google.protobuf.CodedOutputStream;
import com.google.protobuf.WireFormat;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/**
 * An ONNX graph that is being built. A forest's nodes would fill the heap, so each node is made
 * only when it is measured or written, and is then dropped.
 */
final class Graph {
  /** The domain of the operators for trees and categories. */
  static final String ML = "ai.onnx.ml";

  private static final int IR_VERSION = 8;
  private static final int OPSET = 17;

  /** The first with doubles in its trees. More runtimes have it than have the later trees. */
  private static final int ML_OPSET = 3;

  private final List<Supplier<NodeProto>> nodes = new ArrayList<>();
  private final GraphProto.Builder signature = GraphProto.newBuilder().setName("mondrian");
  private final Set<String> inputNames;
  private int named;

  /** Takes the names that the inputs will have, which nothing else may then have. */
  Graph(Set<String> inputNames) {
    this.inputNames = inputNames;
  }

  /** Adds an input of one column. */
  Tensor input(String name, DataType type) {
    signature.addInput(describe(name, type, 1));
    return new Tensor(this, name);
  }

  /** Adds an output, with the sizes that it has after that of the rows. */
  void output(String name, Tensor value, DataType type, int... sizes) {
    if (inputNames.contains(name)) {
      throw Refusals.of("its column '" + name + "' has the name of an output; rename the column");
    }
    signature.addOutput(describe(name, type, sizes));
    nodes.add(
        () ->
            NodeProto.newBuilder()
                .setOpType("Identity")
                .addInput(value.name())
                .addOutput(name)
                .build());
  }

  private static ValueInfoProto describe(String name, DataType type, int... sizes) {
    TensorShapeProto.Builder shape = TensorShapeProto.newBuilder();
    shape.addDimBuilder().setDimParam("N");
    Arrays.stream(sizes).forEach(size -> shape.addDimBuilder().setDimValue(size));
    TypeProto.Tensor.Builder tensor =
        TypeProto.Tensor.newBuilder().setElemType(type.getNumber()).setShape(shape);
    return ValueInfoProto.newBuilder()
        .setName(name)
        .setType(TypeProto.newBuilder().setTensorType(tensor))
        .build();
  }

  /** Adds an operator of any domain, and returns its result. */
  Tensor apply(
      String domain,
      String operator,
      List<Tensor> inputs,
      Supplier<List<AttributeProto>> attributes) {
    String name = freshName();
    nodes.add(
        () ->
            NodeProto.newBuilder()
                .setDomain(domain)
                .setOpType(operator)
                .addAllInput(Lists.transform(inputs, Tensor::name))
                .addOutput(name)
                .addAllAttribute(attributes.get())
                .build());
    return new Tensor(this, name);
  }

  /** Adds an ordinary operator, and returns its result. */
  Tensor apply(String operator, List<Tensor> inputs, AttributeProto... attributes) {
    return apply("", operator, inputs, () -> List.of(attributes));
  }

  private String freshName() {
    String name = "_" + named++;
    return inputNames.contains(name) ? freshName() : name;
  }

  Tensor vector(double... values) {
    return constant(Attributes.doubles("value", values, values.length));
  }

  /** Returns a matrix that is given one row after another. */
  Tensor matrix(double[] values, int columns) {
    return constant(Attributes.doubles("value", values, values.length / columns, columns));
  }

  Tensor indices(int... values) {
    return constant(Attributes.indices("value", values));
  }

  Tensor labels(List<String> values) {
    return constant(Attributes.labels("value", values));
  }

  private Tensor constant(AttributeProto value) {
    return apply("Constant", List.of(), value);
  }

  /** Writes the graph inside a model, or nothing if that would take more than so many bytes. */
  void write(ModelProto.Builder model, long maxBytes, OutputStream out) throws IOException {
    ModelProto head =
        model
            .setIrVersion(IR_VERSION)
            .addOpsetImport(OperatorSetIdProto.newBuilder().setDomain("").setVersion(OPSET))
            .addOpsetImport(OperatorSetIdProto.newBuilder().setDomain(ML).setVersion(ML_OPSET))
            .build();
    GraphProto rest = signature.build();
    long size = rest.getSerializedSize();
    for (Supplier<NodeProto> node : nodes) {
      size += CodedOutputStream.computeMessageSize(GraphProto.NODE_FIELD_NUMBER, node.get());
      if (head.getSerializedSize() + size > maxBytes) {
        throw Refusals.tooLarge();
      }
    }
    CodedOutputStream bytes = CodedOutputStream.newInstance(out);
    head.writeTo(bytes);
    bytes.writeTag(ModelProto.GRAPH_FIELD_NUMBER, WireFormat.WIRETYPE_LENGTH_DELIMITED);
    bytes.writeUInt64NoTag(size);
    for (Supplier<NodeProto> node : nodes) {
      bytes.writeMessage(GraphProto.NODE_FIELD_NUMBER, node.get());
    }
    rest.writeTo(bytes);
    bytes.flush();
  }
}
