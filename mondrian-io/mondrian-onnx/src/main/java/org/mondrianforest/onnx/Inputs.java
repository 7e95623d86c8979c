package org.mondrianforest.onnx;

import ai.onnx.proto.OnnxMl.TensorProto.DataType;
import com.google.common.primitives.Ints;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.JavaValues;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;
import org.mondrianforest.labels.Labels;
import org.mondrianforest.rows.ColumnRoles;
import org.mondrianforest.spelling.MissingTokens;

/** The graph's inputs, which are read as the model reads the columns of a table. */
final class Inputs {
  private final Graph graph;
  private final Schema schema;
  private final ColumnRoles roles;
  private final List<Tensor> columns = new ArrayList<>();

  Inputs(Graph graph, Schema schema, ColumnRoles roles) {
    this.graph = graph;
    this.schema = schema;
    this.roles = roles;
    for (Schema.Field field : schema.fields()) {
      if (field.name().isEmpty()) {
        throw Refusals.of("one of its columns has no name, which an input needs");
      }
      Tensor input =
          graph.input(
              field.name(),
              field.type() == ColumnType.CATEGORY ? DataType.STRING : DataType.DOUBLE);
      columns.add(field.type() == ColumnType.NUMBER ? withoutMissingCodes(input) : input);
    }
  }

  private Tensor withoutMissingCodes(Tensor input) {
    Tensor numbers = input;
    for (double code : MissingTokens.numericCodes(roles.hints())) {
      numbers = numbers.isEqualTo(graph.vector(code)).choose(graph.vector(Double.NaN), numbers);
    }
    return numbers;
  }

  String name(int column) {
    return schema.fields().get(column).name();
  }

  boolean isCategory(int column) {
    return schema.fields().get(column).type() == ColumnType.CATEGORY;
  }

  /** Returns some columns of numbers or dates, side by side. */
  Tensor numbers(int... chosen) {
    return Tensor.concat(Arrays.stream(chosen).mapToObj(columns::get).toList());
  }

  /** Returns a column that holds 0 in every row. */
  Tensor zeros() {
    return columns
        .get(0)
        .apply("Shape")
        .apply("ConstantOfShape", Attributes.doubles("value", new double[] {0}, 1));
  }

  /** Returns a column that is NaN in the rows with an infinite number, and 0 in the rest. */
  Tensor infinite() {
    int[] all = IntStream.range(0, columns.size()).filter(j -> !isCategory(j)).toArray();
    return all.length == 0
        ? zeros()
        : numbers(all)
            .orElse(0)
            .apply("Abs")
            .isAbove(Double.MAX_VALUE)
            .toDoubles()
            .rowSums()
            .isBelow(1)
            .orNan();
  }

  /** Returns the index of each row's level among some, or their number for any other level. */
  Tensor levelIndex(int column, List<String> levels) {
    Map<String, Integer> places = new HashMap<>();
    levels.forEach(level -> places.put(level, places.size()));
    List<String> spellings =
        Labels.spellings(levels).stream()
            .flatMap(level -> Stream.of(level, Normalizer.normalize(level, Normalizer.Form.NFD)))
            .distinct()
            .toList();
    Table given =
        Table.of(
            CategoryColumn.of(
                name(column), spellings.size(), i -> JavaValues.text(spellings.get(i))));
    Column read = roles.features(given, given.schema()).columns().get(0);
    Map<String, Integer> indices = new LinkedHashMap<>();
    for (int i = 0; i < spellings.size(); i++) {
      Integer place = places.getOrDefault(spellings.get(i), places.get(read.text(i)));
      if (place != null) {
        indices.put(spellings.get(i), place);
      }
    }
    // The operator needs a key.
    indices.putIfAbsent("", levels.size());
    return graph.apply(
        Graph.ML,
        "LabelEncoder",
        List.of(columns.get(column)),
        () ->
            List.of(
                Attributes.strings("keys_strings", indices.keySet()),
                Attributes.integers("values_int64s", Ints.toArray(indices.values())),
                Attributes.integer("default_int64", levels.size())));
  }
}
