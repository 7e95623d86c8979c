package org.mondrianforest.spark;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.attribute.AttributeGroup;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.param.Param;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.MondrianClassifier;

/** The columns that a model adds to a frame. */
final class OutputColumns {
  private static final int MOST_INDEXED = 10_000;

  private final MondrianParams params;
  private final boolean numeric;

  /** The classes, of which a regression has none. */
  private final List<String> labels;

  /** Each class's place in a vector of probabilities. */
  private final int[] places;

  private final int size;

  /**
   * Takes what the params ask for.
   *
   * @param numeric whether a prediction is a double, or a label as a string
   * @param declared the number of classes in the metadata of the training label, some of which may
   *     have had no rows
   */
  OutputColumns(MondrianParams params, Model model, boolean numeric, int declared) {
    this.params = params;
    this.numeric = numeric;
    labels =
        model instanceof MondrianClassifier classifier ? classifier.classes().labels() : List.of();
    boolean indexed =
        numeric
            && labels.stream()
                .mapToDouble(Double::parseDouble)
                .allMatch(value -> value >= 0 && value < MOST_INDEXED && value == Math.rint(value));
    places =
        IntStream.range(0, labels.size())
            .map(label -> indexed ? (int) Double.parseDouble(labels.get(label)) : label)
            .toArray();
    size =
        labels.isEmpty() ? 0 : Math.max(indexed ? Math.max(2, declared) : 1, Ints.max(places) + 1);
  }

  private static List<String> vectorNames(MondrianParams params) {
    if (!(params instanceof ProbabilityParams names)) {
      return List.of();
    }
    Stream<Param<String>> vectors = Stream.of(names.rawPredictionCol(), names.probabilityCol());
    return vectors.map(names::getOrDefault).filter(name -> !name.isEmpty()).toList();
  }

  StructType appendTo(StructType schema) {
    return appendTo(schema, params, numeric, size);
  }

  /** Appends the fields, whose vectors have a size, unless that is 0 as it is not yet known. */
  static StructType appendTo(StructType schema, MondrianParams params, boolean numeric, int size) {
    StructType result = schema;
    for (String name : vectorNames(params)) {
      Metadata sized = size > 0 ? new AttributeGroup(name, size).toMetadata() : Metadata.empty();
      result = append(result, name, SQLDataTypes.VectorType(), sized);
    }
    String name = params.getOrDefault(params.predictionCol());
    DataType type = numeric ? DataTypes.DoubleType : DataTypes.StringType;
    return name.isEmpty() ? result : append(result, name, type, Metadata.empty());
  }

  private static StructType append(
      StructType schema, String name, DataType type, Metadata metadata) {
    checkArgument(
        !List.of(schema.fieldNames()).contains(name),
        "the output column '%s' exists already",
        name);
    return schema.add(name, type, false, metadata);
  }

  /** Returns a frame with the answers after its own columns, given the struct of its inputs. */
  Dataset<Row> addTo(Dataset<Row> data, Column inputs, RowFunction function) {
    StructField[] added = appendTo(new StructType()).fields();
    if (labels.isEmpty()) {
      UDF1<Row, Double> number = row -> function.estimate(row)[0];
      return select(data, added, type -> apply(number, type, inputs));
    }
    // The forest is asked once, and each answer is read from its probabilities.
    String once = "probability_" + params.uid();
    Column probabilities = InputColumns.named(once);
    DataType vector = SQLDataTypes.VectorType();
    Column asked = apply(probabilities(function, places, size), vector, inputs);
    Dataset<Row> scored = data.select(functions.col("*"), asked.as(once));
    UDF1<Vector, Object> winner = winner(labels, places, numeric);
    Function<DataType, Column> answer =
        type -> type.equals(vector) ? probabilities : apply(winner, type, probabilities);
    return select(scored, added, answer).drop(once);
  }

  private static Dataset<Row> select(
      Dataset<Row> data, StructField[] added, Function<DataType, Column> source) {
    Stream<Column> answers =
        Arrays.stream(added)
            .map(field -> source.apply(field.dataType()).as(field.name(), field.metadata()));
    return data.select(
        Stream.concat(Stream.of(functions.col("*")), answers).toArray(Column[]::new));
  }

  private static Column apply(UDF1<?, ?> function, DataType type, Column argument) {
    return functions.udf(function, type).asNonNullable().withName("mondrian").apply(argument);
  }

  /** Static, so that a task carries these values and not the params. */
  private static UDF1<Row, Vector> probabilities(RowFunction function, int[] places, int size) {
    return row -> {
      double[] own = function.probabilities(row);
      double[] placed = new double[size];
      for (int label = 0; label < own.length; label++) {
        placed[places[label]] = own[label];
      }
      return Vectors.dense(placed);
    };
  }

  /** The plug-in rule: of two classes the second wins a tie, and of more the first. */
  private static UDF1<Vector, Object> winner(List<String> labels, int[] places, boolean numeric) {
    Object[] answers =
        labels.stream().map(label -> numeric ? (Object) Double.valueOf(label) : label).toArray();
    return probabilities -> {
      int best = places.length == 2 && probabilities.apply(places[1]) >= 0.5 ? 1 : 0;
      for (int label = 1; places.length > 2 && label < places.length; label++) {
        best =
            probabilities.apply(places[label]) > probabilities.apply(places[best]) ? label : best;
      }
      return answers[best];
    };
  }
}
