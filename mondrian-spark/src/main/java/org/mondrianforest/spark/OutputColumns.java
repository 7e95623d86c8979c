package org.mondrianforest.spark;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Ints;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.param.Param;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.mondrianforest.classification.Classifications;
import org.mondrianforest.data.Table;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.MondrianClassifier;
import org.mondrianforest.model.MondrianRegressor;

/** The fields that a model adds to each row. */
final class OutputColumns implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int MOST_INDEXED = 10_000;

  private final boolean numeric;
  private final int vectors;
  private final boolean predicts;

  /**
   * Takes what the params ask for.
   *
   * @param numeric whether a prediction is a double, or a label as a string
   */
  OutputColumns(MondrianParams params, boolean numeric) {
    this.numeric = numeric;
    vectors = vectorNames(params).size();
    predicts = !params.getOrDefault(params.predictionCol()).isEmpty();
  }

  private static List<String> vectorNames(MondrianParams params) {
    if (!(params instanceof ProbabilityParams names)) {
      return List.of();
    }
    Stream<Param<String>> vectors = Stream.of(names.rawPredictionCol(), names.probabilityCol());
    return vectors.map(names::getOrDefault).filter(name -> !name.isEmpty()).toList();
  }

  static StructType appendTo(StructType schema, MondrianParams params, boolean numeric) {
    StructType result = schema;
    for (String name : vectorNames(params)) {
      result = append(result, name, SQLDataTypes.VectorType());
    }
    String name = params.getOrDefault(params.predictionCol());
    return name.isEmpty()
        ? result
        : append(result, name, numeric ? DataTypes.DoubleType : DataTypes.StringType);
  }

  private static StructType append(StructType schema, String name, DataType type) {
    checkArgument(
        !List.of(schema.fieldNames()).contains(name),
        "the output column '%s' exists already",
        name);
    return schema.add(name, type, false);
  }

  /** Returns rows with a model's answers after their own fields. */
  List<Row> add(List<Row> rows, Table features, Model model) {
    IntFunction<Object[]> answers =
        model instanceof MondrianClassifier classifier
            ? ofClasses(classifier.predict(features))
            : ofNumbers(((MondrianRegressor) model).predict(features));
    List<Row> results = new ArrayList<>();
    for (Row row : rows) {
      Stream<Object> own = IntStream.range(0, row.size()).mapToObj(row::get);
      Stream<Object> added =
          Arrays.stream(answers.apply(results.size()), 0, vectors + (predicts ? 1 : 0));
      results.add(RowFactory.create(Stream.concat(own, added).toArray()));
    }
    return results;
  }

  private static IntFunction<Object[]> ofNumbers(double[] estimates) {
    return row -> new Object[] {estimates[row]};
  }

  private IntFunction<Object[]> ofClasses(Classifications answers) {
    List<String> labels = answers.classes().labels();
    boolean indexed =
        numeric
            && labels.stream()
                .mapToDouble(Double::parseDouble)
                .allMatch(value -> value >= 0 && value < MOST_INDEXED && value == Math.rint(value));
    int[] places =
        IntStream.range(0, labels.size())
            .map(label -> indexed ? (int) Double.parseDouble(labels.get(label)) : label)
            .toArray();
    return row -> {
      double[] own = answers.probabilities(row);
      double[] probabilities = new double[Math.max(indexed ? 2 : 1, Ints.max(places) + 1)];
      for (int label = 0; label < own.length; label++) {
        probabilities[places[label]] = own[label];
      }
      Object[] fields = new Object[vectors + 1];
      Arrays.fill(fields, Vectors.dense(probabilities));
      fields[vectors] = numeric ? (Object) Double.valueOf(answers.label(row)) : answers.label(row);
      return fields;
    };
  }
}
