package org.mondrianforest.onnx;

import ai.onnx.proto.OnnxMl.AttributeProto;
import ai.onnx.proto.OnnxMl.TensorProto.DataType;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * A value in a graph, with the operators that apply to it. Most are matrices of doubles with a row
 * for each input row. An operand of numbers has one for each column, or a single one for all.
 */
record Tensor(Graph graph, String name) {
  /** Returns matrices side by side. */
  static Tensor concat(List<Tensor> parts) {
    return parts.size() == 1
        ? parts.get(0)
        : parts.get(0).graph.apply("Concat", parts, Attributes.integer("axis", 1));
  }

  Tensor apply(String operator, AttributeProto... attributes) {
    return graph.apply(operator, List.of(this), attributes);
  }

  Tensor apply(String operator, Tensor other, AttributeProto... attributes) {
    return graph.apply(operator, List.of(this, other), attributes);
  }

  Tensor plus(Tensor other) {
    return apply("Add", other);
  }

  Tensor plus(double... values) {
    return plus(graph.vector(values));
  }

  Tensor minus(Tensor other) {
    return apply("Sub", other);
  }

  Tensor minus(double... values) {
    return minus(graph.vector(values));
  }

  Tensor times(Tensor other) {
    return apply("Mul", other);
  }

  Tensor times(double... values) {
    return times(graph.vector(values));
  }

  Tensor over(Tensor other) {
    return apply("Div", other);
  }

  Tensor over(double... values) {
    return over(graph.vector(values));
  }

  Tensor atLeast(Tensor other) {
    return apply("Max", other);
  }

  Tensor atLeast(double... values) {
    return atLeast(graph.vector(values));
  }

  Tensor atMost(Tensor other) {
    return apply("Min", other);
  }

  Tensor atMost(double... values) {
    return atMost(graph.vector(values));
  }

  /** Returns 1 less each value. */
  Tensor complement() {
    return graph.vector(1).minus(this);
  }

  /** Keeps the values within the range of a double. */
  Tensor finite() {
    return atLeast(-Double.MAX_VALUE).atMost(Double.MAX_VALUE);
  }

  /** Returns the remainder of a division, from 0 up to the divisor. */
  Tensor modulo(double divisor) {
    Tensor rest = remainder(divisor);
    return rest.isBelow(0).choose(rest.plus(divisor), rest);
  }

  /** Rounds down. Older runtimes have Floor for floats only. */
  Tensor floor() {
    Tensor fraction = remainder(1);
    return minus(fraction).minus(fraction.isBelow(0).toDoubles());
  }

  private Tensor remainder(double divisor) {
    return apply("Mod", graph.vector(divisor), Attributes.integer("fmod", 1));
  }

  Tensor isBelow(double value) {
    return apply("Less", graph.vector(value));
  }

  Tensor isAbove(double value) {
    return apply("Greater", graph.vector(value));
  }

  Tensor isAtLeast(double value) {
    return apply("GreaterOrEqual", graph.vector(value));
  }

  Tensor isEqualTo(Tensor other) {
    return apply("Equal", other);
  }

  /** Tells which values are not NaN. */
  Tensor isPresent() {
    return isEqualTo(this);
  }

  /** Replaces NaN. */
  Tensor orElse(double... fill) {
    return isPresent().choose(this, graph.vector(fill));
  }

  /** Takes one tensor's values where this one is true, and another's elsewhere. */
  Tensor choose(Tensor ifTrue, Tensor ifFalse) {
    return graph.apply("Where", List.of(this, ifTrue, ifFalse));
  }

  /** Returns 0 where this is true, and NaN elsewhere. */
  Tensor orNan() {
    return choose(graph.vector(0), graph.vector(Double.NaN));
  }

  Tensor toDoubles() {
    return apply("Cast", Attributes.integer("to", DataType.DOUBLE_VALUE));
  }

  /** Rounds toward 0, to integers that can index a table. */
  Tensor toIndices() {
    return apply("Cast", Attributes.integer("to", DataType.INT64_VALUE));
  }

  /** Replaces each of these indices by a table's entry. */
  Tensor lookUp(double... table) {
    return graph.vector(table).apply("Gather", this);
  }

  /** Does the same with a table that has a value for each of some things. */
  <T> Tensor lookUp(List<T> things, ToDoubleFunction<T> value) {
    return lookUp(things.stream().mapToDouble(value).toArray());
  }

  /** Replaces each of a column of indices by a row of a table. */
  Tensor lookUpRows(double[] table, int columns) {
    return graph.matrix(table, columns).apply("Gather", flat());
  }

  Tensor columns(int... chosen) {
    return apply("Gather", graph.indices(chosen), Attributes.integer("axis", 1));
  }

  /** Returns a single column as a vector. */
  Tensor flat() {
    return apply("Squeeze", graph.indices(1));
  }

  /** Returns a column with the sum of each row. */
  Tensor rowSums() {
    return apply("ReduceSum", graph.indices(1));
  }

  /** Multiplies by a matrix that is given one row after another. */
  Tensor timesMatrix(double[] values, int columns) {
    return apply("MatMul", graph.matrix(values, columns));
  }

  /** Turns scores into probabilities. A single score is that of the second of two classes. */
  Tensor softmax(int outputs) {
    return outputs > 1
        ? apply("Softmax", Attributes.integer("axis", 1))
        : graph.vector(1).over(times(-1).apply("Exp").plus(1));
  }
}
