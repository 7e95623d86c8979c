package org.mondrianforest.spark;

import com.google.common.primitives.Doubles;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.ml.param.BooleanParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWriter;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWritable;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.Internal;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Schema;
import org.mondrianforest.io.ModelFiles;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.MondrianClassifier;

/**
 * What the two Spark models share. The forest is broadcast once, and a function of each row adds
 * the answers, so the frame's own columns are left alone.
 *
 * @param <M> the model's own type
 */
public abstract class MondrianModel<M extends MondrianModel<M>> extends org.apache.spark.ml.Model<M>
    implements MondrianParams, MLWritable {
  private static final long serialVersionUID = 1;
  private static final String FILE = "/model.mondrian";

  private final String uid;
  private SerializedModel serialized = new SerializedModel(new byte[0]);
  private transient @Nullable Broadcast<SerializedModel> broadcast;
  private transient @Nullable String broadcastIn;

  MondrianModel(String uid) {
    this.uid = uid;
    setMondrianDefaults();
    setDefault(textLabels(), false);
    setDefault(indexedClasses(), 0);
  }

  @SuppressWarnings("unchecked") // Each of the two subclasses is its own M.
  private M self() {
    return (M) this;
  }

  final M holding(SerializedModel forest) {
    serialized = forest;
    return self();
  }

  final M adopt(Model model) {
    set(labelCol(), model.target());
    set(
        inputCols(),
        model.schema().fields().stream().map(Schema.Field::name).toArray(String[]::new));
    return holding(SerializedModel.of(model)).withNumericLabels(MondrianModel::isPlainNumber);
  }

  /** Returns the ordinary model, which {@link ModelFiles} can save. */
  public Model toModel() {
    return serialized.shared();
  }

  @Override
  public final String uid() {
    return uid;
  }

  /** Reads a vector of all the model's columns in order, or of just those in its schema. */
  @CanIgnoreReturnValue
  public final M setFeaturesCol(String name) {
    clear(inputCols()).set(featuresCol(), name);
    return self();
  }

  /** Sets {@link #predictionCol}. */
  @CanIgnoreReturnValue
  public final M setPredictionCol(String name) {
    set(predictionCol(), name);
    return self();
  }

  /** Whether a prediction is a string. It is a param so that Spark saves and copies it. */
  @Internal
  public final BooleanParam textLabels() {
    return new BooleanParam(uid, "textLabels", "whether a prediction is a string; set by fit");
  }

  /**
   * The number of classes in the metadata of the training label, or 0. It is a param for the same
   * reason.
   */
  @Internal
  public final IntParam indexedClasses() {
    return new IntParam(uid, "indexedClasses", "the classes in the label's metadata; set by fit");
  }

  /** Sets the type of a prediction: a double, unless some label is not taken as a number. */
  final M withNumericLabels(Predicate<String> isNumber) {
    set(
        textLabels(),
        toModel() instanceof MondrianClassifier classifier
            && !classifier.classes().labels().stream().allMatch(isNumber));
    return self();
  }

  /** Tells whether a label is a number as we or Java would write it, unlike 007 or 3d. */
  private static boolean isPlainNumber(String label) {
    Double value = Doubles.tryParse(label);
    return value != null
        && Double.isFinite(value)
        && (label.equals(NumberColumn.spell(value)) || label.equals(value.toString()));
  }

  private boolean predictsNumbers() {
    return !(boolean) getOrDefault(textLabels());
  }

  @Override
  public final StructType transformSchema(StructType schema) {
    if (InputColumns.of(this, schema, false).vector() == null) {
      List<Schema.Field> inputs = toModel().schema().fields();
      for (int j = 0; j < inputs.size(); j++) {
        StructField given = InputColumns.field(schema, inputs.get(j).name());
        boolean fits =
            serialized.rows().takes(j, InputColumns.typeOf(given))
                && (inputs.get(j).type() == ColumnType.CATEGORY
                    || !given.dataType().equals(DataTypes.BooleanType));
        InputColumns.require(fits, given, inputs.get(j).type());
      }
    }
    return outputs().appendTo(schema);
  }

  private OutputColumns outputs() {
    return new OutputColumns(
        this, toModel(), predictsNumbers(), (int) getOrDefault(indexedClasses()));
  }

  @Override
  public final Dataset<Row> transform(Dataset<?> data) {
    transformSchema(data.schema());
    String vector = InputColumns.of(this, data.schema(), false).vector();
    Stream<String> names =
        vector != null
            ? Stream.of(vector)
            : toModel().schema().fields().stream().map(Schema.Field::name);
    Column inputs = functions.struct(names.map(InputColumns::named).toArray(Column[]::new));
    RowFunction function = new RowFunction(broadcast(data.sparkSession()), toModel(), vector);
    return outputs().addTo(data.toDF(), inputs, function);
  }

  private synchronized Broadcast<SerializedModel> broadcast(SparkSession spark) {
    if (broadcast == null || !spark.sparkContext().applicationId().equals(broadcastIn)) {
      broadcastIn = spark.sparkContext().applicationId();
      broadcast = JavaSparkContext.fromSparkContext(spark.sparkContext()).broadcast(serialized);
    }
    return broadcast;
  }

  @Override
  public final M copy(ParamMap extra) {
    return this.<M>defaultCopy(extra).holding(serialized).setParent(parent());
  }

  /** Returns a writer of a folder that has the params, and the forest as an ordinary model file. */
  @Override
  public final MLWriter write() {
    return new MLWriter() {
      @Override
      public void saveImpl(String path) {
        new DefaultParamsWriter(MondrianModel.this).session(sparkSession()).saveImpl(path);
        new HadoopModelStore(sparkSession(), path + FILE).save(toModel());
      }
    };
  }

  /** Reads what {@link #write} wrote. */
  static final class Reader<M extends MondrianModel<M>> extends MLReader<M> {
    @Override
    public M load(String path) {
      return new DefaultParamsReader<M>()
          .session(sparkSession())
          .load(path)
          .holding(SerializedModel.of(new HadoopModelStore(sparkSession(), path + FILE).load(1)));
    }
  }
}
