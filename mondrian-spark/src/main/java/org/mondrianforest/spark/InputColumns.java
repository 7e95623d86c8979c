package org.mondrianforest.spark;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Ascii;
import com.google.common.collect.Iterators;
import com.google.common.primitives.Ints;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.AnsiIntervalType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.JavaValues;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.message.Words;
import org.mondrianforest.model.Model;
import org.mondrianforest.prediction.ColumnPositions;

/**
 * Which fields of Spark's rows become which columns of a table.
 *
 * @param fields the named fields that are read
 * @param vector the field that holds the inputs as a vector, if one does
 * @param positions the names that its elements are given
 */
record InputColumns(List<StructField> fields, @Nullable String vector, ColumnPositions positions)
    implements Serializable {
  private static final int BATCH_VALUES = 1 << 20;
  private static final ColumnPositions NO_ELEMENTS = new ColumnPositions(List.of(), List.of());

  /**
   * Checks a schema against the params.
   *
   * @param labelled whether the label and the weight are read too
   * @throws IllegalArgumentException naming a column that is absent, or of a type that cannot be
   *     read
   */
  static InputColumns of(MondrianParams params, StructType schema, boolean labelled) {
    List<String> names = new ArrayList<>();
    String vector = null;
    if (params.isSet(params.inputCols())) {
      names.addAll(List.of(params.getOrDefault(params.inputCols())));
      if (params instanceof RuleParams rules
          && rules.isSet(rules.exposureCol())
          && !names.contains(rules.getOrDefault(rules.exposureCol()))) {
        names.add(rules.getOrDefault(rules.exposureCol()));
      }
    } else {
      vector = params.getOrDefault(params.featuresCol());
      DataType type = field(schema, vector).dataType();
      checkArgument(
          type.equals(SQLDataTypes.VectorType()),
          "column '%s' must be a vector, not %s; setInputCols takes plain columns",
          vector,
          type.simpleString());
    }
    if (labelled) {
      names.add(params.getOrDefault(params.labelCol()));
      String weight = weightColumn(params).orElse(null);
      if (weight != null) {
        names.add(weight);
        requireNumbers(field(schema, weight));
      }
    }
    checkArgument(
        Set.copyOf(names).size() == names.size(),
        "a column is named twice among the inputs, the label and the weight: %s",
        names);
    List<StructField> fields = names.stream().map(name -> field(schema, name)).toList();
    fields.forEach(InputColumns::typeOf);
    return new InputColumns(fields, vector, NO_ELEMENTS);
  }

  /** Returns the column of weights. As in MLlib, an empty name means none. */
  static Optional<String> weightColumn(MondrianParams params) {
    return params.isSet(params.weightCol())
        ? Optional.of(params.getOrDefault(params.weightCol())).filter(name -> !name.isEmpty())
        : Optional.empty();
  }

  static StructField field(StructType schema, String name) {
    checkArgument(
        List.of(schema.fieldNames()).contains(name),
        "there is no column '%s'; the columns are %s",
        name,
        Words.list(List.of(schema.fieldNames())));
    return schema.apply(name);
  }

  static void requireNumbers(StructField field) {
    require(
        field.dataType() instanceof NumericType || field.dataType() instanceof AnsiIntervalType,
        field,
        ColumnType.NUMBER);
  }

  static void require(boolean fits, StructField field, ColumnType type) {
    checkArgument(
        fits,
        "column '%s' must hold %ss, not %s",
        field.name(),
        Ascii.toLowerCase(type.name()),
        field.dataType().simpleString());
  }

  @CanIgnoreReturnValue
  static ColumnType typeOf(StructField field) {
    DataType type = field.dataType();
    if (type instanceof StringType || type.equals(DataTypes.BooleanType)) {
      return ColumnType.CATEGORY;
    }
    if (List.of(DataTypes.DateType, DataTypes.TimestampType, DataTypes.TimestampNTZType)
        .contains(type)) {
      return ColumnType.DATE;
    }
    checkArgument(
        type instanceof NumericType || type instanceof AnsiIntervalType,
        "column '%s' is of type %s, which is not a number, string, boolean, date, timestamp or"
            + " interval",
        field.name(),
        type.simpleString());
    return ColumnType.NUMBER;
  }

  /** Returns these columns with the elements of any vector named as a model knows them. */
  InputColumns naming(Model model) {
    return new InputColumns(
        fields, vector, vector == null ? NO_ELEMENTS : model.runtime().positions());
  }

  /** Returns these columns with the vector's elements named x1, x2 and so on. */
  InputColumns numbering(int size) {
    List<String> names = IntStream.rangeClosed(1, size).mapToObj(j -> "x" + j).toList();
    return new InputColumns(fields, vector, new ColumnPositions(names, names));
  }

  /** Returns a column of Spark's, whatever characters are in its name. */
  static org.apache.spark.sql.Column named(String name) {
    return functions.col("`" + name.replace("`", "``") + "`");
  }

  /** Returns only the fields that are read. */
  Dataset<Row> select(Dataset<?> data) {
    return data.select(
        Stream.concat(Stream.ofNullable(vector), fields.stream().map(StructField::name))
            .map(InputColumns::named)
            .toArray(org.apache.spark.sql.Column[]::new));
  }

  int width() {
    return fields.size() + positions.columns().size();
  }

  Iterator<List<Row>> batches(Iterator<Row> rows) {
    return Iterators.partition(rows, Ints.constrainToRange(BATCH_VALUES / width(), 1, 1 << 16));
  }

  /** Returns rows of some schema as a table. */
  Table table(List<Row> rows, StructType schema) {
    List<Column> columns =
        new ArrayList<>(vector == null ? List.of() : elements(rows, schema.fieldIndex(vector)));
    for (StructField field : fields) {
      int place = schema.fieldIndex(field.name());
      List<@Nullable Object> values =
          rows.stream().<@Nullable Object>map(row -> value(row.get(place))).toList();
      columns.add(JavaValues.column(field.name(), values));
    }
    return Table.of(columns);
  }

  private List<Column> elements(List<Row> rows, int place) {
    Optional<Row> first = rows.stream().filter(row -> !row.isNullAt(place)).findFirst();
    List<String> names =
        positions.names(first.map(row -> ((Vector) row.get(place)).size()).orElse(0));
    double[][] values = new double[names.size()][rows.size()];
    for (int row = 0; row < rows.size(); row++) {
      Vector inputs = (Vector) rows.get(row).get(place);
      checkArgument(
          inputs == null || inputs.size() == values.length,
          "the vectors of column '%s' must all have %s elements",
          vector,
          values.length);
      double[] dense = inputs == null ? null : inputs.toArray();
      for (int j = 0; j < values.length; j++) {
        values[j][row] = dense == null ? Double.NaN : dense[j];
      }
    }
    return IntStream.range(0, values.length)
        .<Column>mapToObj(
            j -> NumberColumn.adopt(names.get(j), ColumnType.NUMBER, values[j], Map.of()))
        .toList();
  }

  /**
   * Returns a field's value, with those of java.sql as the ones of java.time that they stand for.
   */
  static @Nullable Object value(@Nullable Object value) {
    if (value instanceof java.sql.Date date) {
      return date.toLocalDate();
    }
    return value instanceof java.sql.Timestamp stamp ? stamp.toInstant() : value;
  }
}
