package org.mondrianforest.onnx;

import ai.onnx.proto.OnnxMl.ModelProto;
import ai.onnx.proto.OnnxMl.TensorProto.DataType;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.collect.ImmutableList;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mondrianforest.Internal;
import org.mondrianforest.compiled.CompiledModel;
import org.mondrianforest.data.Schema;
import org.mondrianforest.editing.ModelEdits;
import org.mondrianforest.io.export.OnnxFormat;
import org.mondrianforest.message.Words;
import org.mondrianforest.model.Form;
import org.mondrianforest.model.Model;
import org.mondrianforest.spelling.ValueFormat;
import org.mondrianforest.state.ModelState;
import org.mondrianforest.state.Provenance;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Provides ONNX to the exporter of models. Users do not call it. */
@Internal
public final class OnnxAdapter implements OnnxFormat {
  private static final Logger log = LoggerFactory.getLogger(OnnxAdapter.class);

  /** A protobuf message ends just short of 2 GiB. */
  private static final long MAX_BYTES = 2_000_000_000;

  private final long maxBytes;

  /** For the service loader. */
  public OnnxAdapter() {
    this(MAX_BYTES);
  }

  OnnxAdapter(long maxBytes) {
    this.maxBytes = maxBytes;
  }

  @Override
  public void write(Model model, OutputStream out) throws IOException {
    ModelState state = model.state();
    if (ModelEdits.needsRows(state)) {
      throw Refusals.needsRows(model.form() == Form.STREAM);
    }
    Graph graph =
        new Graph(
            model.schema().fields().stream().map(Schema.Field::name).collect(Collectors.toSet()));
    Inputs inputs = new Inputs(graph, model.schema(), state.roles());
    CompiledModel compiled = ModelEdits.compiledModel(model.runtime());
    List<String> labels = state.encoding().labels();
    Tensor estimates =
        Links.apply(compiled, new Stages(inputs, !labels.isEmpty()).sum(compiled), inputs);
    Tensor refused = refused(model, inputs);
    ModelProto.Builder file =
        ModelProto.newBuilder()
            .setProducerName("mondrian")
            .setProducerVersion(Provenance.currentVersion());
    file.addMetadataPropsBuilder().setKey("target").setValue(model.target());
    List<String> local =
        model.schema().fields().stream()
            .filter(field -> ValueFormat.of(field, state.roles().hints()).readsLocalTimes())
            .map(Schema.Field::name)
            .toList();
    if (!local.isEmpty()) {
      log.warn(
          "the model reads local times in {}; give the graph each clock's time as if it were UTC",
          Words.list(local));
      file.addMetadataPropsBuilder()
          .setKey("local_times")
          .setValue(new ObjectMapper().writeValueAsString(local));
    }
    if (labels.isEmpty()) {
      Tensor answers = Baselines.restore(compiled.baseline(), estimates, inputs);
      graph.output("prediction", answers.plus(refused).flat(), DataType.DOUBLE);
    } else {
      classify(estimates, labels, refused);
      file.addMetadataPropsBuilder()
          .setKey("classes")
          .setValue(new ObjectMapper().writeValueAsString(labels));
    }
    graph.write(file, maxBytes, out);
  }

  /**
   * A graph cannot raise an error, so this is NaN for the rows that the model refuses, and else 0.
   */
  private static Tensor refused(Model model, Inputs inputs) {
    if (!model.isStrict()) {
      return inputs.infinite();
    }
    Tensor all = inputs.numbers(IntStream.range(0, model.schema().fields().size()).toArray());
    return all.orElse(-1).atLeast(0).atMost(1).isEqualTo(all).orNan().rowSums();
  }

  /** Applies the plug-in rule, as {@link Classifications} does. */
  private static void classify(Tensor estimates, List<String> labels, Tensor refused) {
    Graph graph = estimates.graph();
    int size = labels.size();
    Tensor probabilities;
    Tensor winner;
    if (size <= 2) {
      Tensor second = estimates.atLeast(0).atMost(size - 1);
      probabilities =
          size == 1 ? second.complement() : Tensor.concat(List.of(second.complement(), second));
      winner = second.isAtLeast(0.5);
    } else {
      Tensor positive = estimates.atLeast(0);
      Tensor total = positive.rowSums();
      probabilities = total.isAbove(0).choose(positive.over(total), graph.vector(1.0 / size));
      winner = positive.apply("ArgMax", Attributes.integer("axis", 1));
    }
    Tensor place = winner.toDoubles().plus(refused).orElse(size).toIndices().flat();
    Tensor names = graph.labels(ImmutableList.<String>builder().addAll(labels).add("").build());
    graph.output("prediction", names.apply("Gather", place), DataType.STRING);
    graph.output("probabilities", probabilities.plus(refused), DataType.DOUBLE, size);
  }
}
