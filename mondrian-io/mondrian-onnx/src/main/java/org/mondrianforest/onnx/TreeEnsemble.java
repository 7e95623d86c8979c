package org.mondrianforest.onnx;

import ai.onnx.proto.OnnxMl.AttributeProto;
import ai.onnx.proto.OnnxMl.AttributeProto.AttributeType;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.protobuf.ByteString;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The attributes of one TreeEnsembleRegressor, which sums trees and answers in floats. */
final class TreeEnsemble {
  /** More values of leaves go to another operator, so that none takes much memory to write. */
  private static final int MAX_VALUES = 1 << 18;

  private static final ByteString BRANCH = ByteString.copyFromUtf8("BRANCH_LEQ");
  private static final ByteString LEAF = ByteString.copyFromUtf8("LEAF");

  private final AttributeProto.Builder treeIds = integers("nodes_treeids");
  private final AttributeProto.Builder nodeIds = integers("nodes_nodeids");
  private final AttributeProto.Builder features = integers("nodes_featureids");
  private final AttributeProto.Builder lefts = integers("nodes_truenodeids");
  private final AttributeProto.Builder rights = integers("nodes_falsenodeids");
  private final AttributeProto.Builder modes =
      Attributes.named("nodes_modes", AttributeType.STRINGS);
  private final ImmutableDoubleArray.Builder thresholds = ImmutableDoubleArray.builder();
  private final AttributeProto.Builder leafTrees = integers("target_treeids");
  private final AttributeProto.Builder leafIds = integers("target_nodeids");
  private final AttributeProto.Builder leafOutputs = integers("target_ids");
  private final AttributeProto.Builder leafValues =
      Attributes.named("target_weights", AttributeType.FLOATS);
  private final double unit;

  private TreeEnsemble(double unit) {
    this.unit = unit;
  }

  private static AttributeProto.Builder integers(String name) {
    return Attributes.named(name, AttributeType.INTS);
  }

  /** Returns the sum of at least one tree, as doubles with the precision of floats. */
  static Tensor sum(Tensor inputs, List<? extends DecisionTree> trees, int outputs) {
    double unit = unit(trees);
    List<Tensor> parts = new ArrayList<>();
    int from = 0;
    long values = 0;
    for (int i = 0; i < trees.size(); i++) {
      values += (long) trees.get(i).leafCount() * trees.get(i).values(0).length;
      if (values >= MAX_VALUES || i == trees.size() - 1) {
        List<? extends DecisionTree> part = trees.subList(from, i + 1);
        parts.add(
            inputs
                .graph()
                .apply(
                    Graph.ML,
                    "TreeEnsembleRegressor",
                    List.of(inputs),
                    () -> new TreeEnsemble(unit).attributes(part, outputs))
                .toDoubles());
        from = i + 1;
        values = 0;
      }
    }
    return parts.stream().reduce(Tensor::plus).orElseThrow().times(unit);
  }

  /** Returns a power of two of the size of the leaves' values, which may be beyond a float's. */
  private static double unit(List<? extends DecisionTree> trees) {
    return trees.stream()
        .mapToDouble(
            tree ->
                IntStream.range(0, tree.leafCount())
                    .mapToObj(tree::values)
                    .flatMapToDouble(Arrays::stream)
                    .map(Math::abs)
                    .max()
                    .orElseThrow())
        .filter(largest -> largest > 0)
        .map(largest -> Math.scalb(1.0, Math.getExponent(largest)))
        .findFirst()
        .orElse(1);
  }

  private List<AttributeProto> attributes(List<? extends DecisionTree> trees, int outputs) {
    for (int id = 0; id < trees.size(); id++) {
      add(id, trees.get(id));
    }
    double[] all = thresholds.build().toArray();
    return Stream.concat(
            Stream.of(
                Attributes.integer("n_targets", outputs),
                Attributes.doubles("nodes_values_as_tensor", all, all.length)),
            Stream.of(
                    treeIds,
                    nodeIds,
                    features,
                    lefts,
                    rights,
                    modes,
                    leafTrees,
                    leafIds,
                    leafOutputs,
                    leafValues)
                .map(AttributeProto.Builder::build))
        .toList();
  }

  /** Numbers the nodes breadth first. */
  private void add(int treeId, DecisionTree tree) {
    int[] nodes = new int[2 * tree.leafCount()];
    int count = 0;
    nodes[count++] = tree.root();
    for (int id = 0; id < count; id++) {
      int node = nodes[id];
      boolean isLeaf = node < 0;
      treeIds.addInts(treeId);
      nodeIds.addInts(id);
      modes.addStrings(isLeaf ? LEAF : BRANCH);
      features.addInts(isLeaf ? 0 : tree.feature(node));
      thresholds.add(isLeaf ? 0 : tree.threshold(node));
      lefts.addInts(isLeaf ? 0 : count);
      rights.addInts(isLeaf ? 0 : count + 1);
      if (isLeaf) {
        addLeaf(treeId, id, tree.firstOutput(), tree.values(~node));
      } else {
        nodes[count++] = tree.child(node, 0);
        nodes[count++] = tree.child(node, 1);
      }
    }
  }

  /** Zeros are left out, but for the first, as runtimes expect a value in every leaf. */
  private void addLeaf(int treeId, int id, int firstOutput, double[] values) {
    for (int i = 0; i < values.length; i++) {
      float value = (float) (values[i] / unit);
      if (!Float.isFinite(value)) {
        throw Refusals.of("its leaves differ in size by more than the floats of ONNX's trees can");
      }
      if (value != 0 || i == 0) {
        leafTrees.addInts(treeId);
        leafIds.addInts(id);
        leafOutputs.addInts(firstOutput + i);
        leafValues.addFloats(value);
      }
    }
  }
}
