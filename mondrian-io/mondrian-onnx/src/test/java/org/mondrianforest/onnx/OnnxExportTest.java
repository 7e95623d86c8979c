package org.mondrianforest.onnx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ai.onnx.proto.OnnxMl.ModelProto;
import ai.onnx.proto.OnnxMl.NodeProto;
import ai.onnx.proto.OnnxMl.TensorProto.DataType;
import ai.onnx.proto.OnnxMl.ValueInfoProto;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mondrianforest.DataException;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.io.ModelFiles;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.StreamLearner;

/** What a file declares, and what is refused. The Python package's tests run the graphs. */
class OnnxExportTest {
  private static final int ROWS = 200;

  @TempDir Path folder;

  private static NumberColumn numbers(String name, long seed) {
    return NumberColumn.of(name, new Random(seed).doubles(ROWS).toArray());
  }

  private static Model classifier(String name) {
    NumberColumn x = numbers(name, 1);
    return Model.trainer()
        .trees(3)
        .fit(
            Table.of(
                x,
                CategoryColumn.of("shop name", ROWS, row -> "s" + row % 3),
                NumberColumn.ofDates("_0", new Random(2).doubles(ROWS, 1e9, 2e9).toArray()),
                CategoryColumn.of("y", ROWS, row -> x.get(row) > 0.5 ? "\"tall\"" : "bré")),
            "y");
  }

  private ModelProto exported(Model model) throws IOException {
    Path file = folder.resolve("model.ONNX");
    ModelFiles.export(model, file);
    return ModelProto.parseFrom(Files.readAllBytes(file));
  }

  private static String describe(ValueInfoProto value) {
    return value.getName()
        + " "
        + DataType.forNumber(value.getType().getTensorType().getElemType())
        + value.getType().getTensorType().getShape().getDimList().stream()
            .map(size -> size.hasDimParam() ? "N" : "" + size.getDimValue())
            .toList();
  }

  private void assertRefused(Model model, String... words) throws IOException {
    Path file = Files.writeString(folder.resolve("old.onnx"), "old");
    assertThatThrownBy(() -> ModelFiles.export(model, file))
        .isInstanceOf(DataException.class)
        .hasMessageContainingAll(words);
    assertThat(file).hasContent("old");
  }

  @Test
  void itDeclaresAnInputForEachColumnAndItsClasses() throws IOException {
    ModelProto file = exported(classifier("x"));

    assertThat(file.getGraph().getInputList())
        .map(OnnxExportTest::describe)
        .containsExactly("x DOUBLE[N, 1]", "shop name STRING[N, 1]", "_0 DOUBLE[N, 1]");
    assertThat(file.getGraph().getOutputList())
        .map(OnnxExportTest::describe)
        .containsExactly("prediction STRING[N]", "probabilities DOUBLE[N, 2]");
    assertThat(file.getMetadataPropsList())
        .map(entry -> entry.getKey() + "=" + entry.getValue())
        .contains("classes=[\"\\\"tall\\\"\",\"bré\"]");
    assertThat(file.getGraph().getNodeList())
        .flatMap(NodeProto::getOutputList)
        .doesNotHaveDuplicates()
        .doesNotContain("_0");
    assertThat(file.getGraph().getNodeList())
        .map(NodeProto::getDomain)
        .containsOnly("", "ai.onnx.ml");
  }

  @Test
  void aModelWithoutItsRowsGivesTheSameGraph() throws IOException {
    Model model = classifier("x");

    assertThat(exported(model.export())).isEqualTo(exported(model));
  }

  @Test
  void aGraphThatIsTooLargeIsRefusedBeforeAnyByteIsWritten() throws IOException {
    Model model = classifier("x");
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    int size = exported(model).getSerializedSize();

    assertThatThrownBy(() -> new OnnxAdapter(size - 100).write(model, out))
        .hasMessageContaining("more than 2 GB");
    assertThat(out.size()).isZero();
    new OnnxAdapter(size).write(model, out);
    assertThat(out.size()).isEqualTo(size);
  }

  @Test
  void textIsRefusedByItsColumn() throws IOException {
    Table table =
        Table.of(
            CategoryColumn.of(
                "review",
                ROWS,
                row -> (row % 2 == 0 ? "very good" : "quite bad") + " item w" + row),
            NumberColumn.of(
                "y", IntStream.range(0, ROWS).mapToDouble(row -> row % 2 + row / 1e4).toArray()));

    assertRefused(
        Model.trainer().trees(3).text("review").fit(table, "y"), "words of column 'review'");
  }

  @Test
  void modelsThatAnswerFromTheirRowsAreRefused() throws IOException {
    Table table = Table.of(numbers("x", 1), numbers("y", 2));
    StreamLearner stream = Model.trainer().stream("y");
    assertThat(stream.process(table).rows()).isEqualTo(ROWS);

    assertRefused(stream.snapshot().orElseThrow(), "a stream");
    assertRefused(
        Model.trainer().strict(true).trees(2).lifetime(Double.POSITIVE_INFINITY).fit(table, "y"),
        "unbounded lifetime");
  }

  @Test
  void aColumnWithTheNameOfAnOutputIsRefused() throws IOException {
    assertRefused(classifier("prediction"), "column 'prediction'");
  }

  @Test
  void boostersThatAreChosenByAHashOfTheRowAreRefused() throws IOException {
    Random random = new Random(0);
    double[] x = random.ints(4000, 0, 25).asDoubleStream().toArray();
    double[] z = random.ints(4000, 0, 25).asDoubleStream().toArray();
    double[] y =
        IntStream.range(0, x.length)
            .mapToDouble(row -> x[row] + z[row] + 3 * random.nextGaussian())
            .toArray();
    Table table =
        Table.of(NumberColumn.of("x", x), NumberColumn.of("z", z), NumberColumn.of("y", y));

    assertRefused(Model.trainer().trees(3).fit(table, "y"), "rows repeat");
  }
}
