package org.mondrianforest.spark;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Doubles;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.attribute.Attribute;
import org.apache.spark.ml.attribute.BinaryAttribute;
import org.apache.spark.ml.attribute.NominalAttribute;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.model.Form;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.Task;
import org.mondrianforest.model.Trainer;
import org.mondrianforest.store.ShardAccumulator;

/**
 * What the regressor and the classifier share. For one recipe, the model is the one that a single
 * machine would give, however the rows are partitioned.
 *
 * @param <E> the estimator's own type
 * @param <M> its model's
 */
public abstract class MondrianEstimator<
        E extends MondrianEstimator<E, M>, M extends MondrianModel<M>>
    extends Estimator<M> implements MondrianParams, RuleParams, DefaultParamsWritable {
  private static final long serialVersionUID = 1;

  private final String uid;

  MondrianEstimator(String uid) {
    this.uid = uid;
    setMondrianDefaults();
  }

  abstract Trainer<?> trainer();

  abstract M blankModel();

  @Override
  public final String uid() {
    return uid;
  }

  @CanIgnoreReturnValue
  @SuppressWarnings("unchecked") // Each of the two subclasses is its own E.
  final <T> E with(Param<T> param, T value) {
    set(param, value);
    return (E) this;
  }

  /** Sets {@link #featuresCol}. */
  @CanIgnoreReturnValue
  public final E setFeaturesCol(String name) {
    return with(featuresCol(), name);
  }

  /** Sets {@link #inputCols}. */
  @CanIgnoreReturnValue
  public final E setInputCols(String... names) {
    return with(inputCols(), names.clone());
  }

  /** Sets {@link #labelCol}. */
  @CanIgnoreReturnValue
  public final E setLabelCol(String name) {
    return with(labelCol(), name);
  }

  /** Sets {@link #weightCol}. */
  @CanIgnoreReturnValue
  public final E setWeightCol(String name) {
    return with(weightCol(), name);
  }

  /** Sets {@link #predictionCol}. */
  @CanIgnoreReturnValue
  public final E setPredictionCol(String name) {
    return with(predictionCol(), name);
  }

  /** Sets {@link #fast}. */
  @CanIgnoreReturnValue
  public final E setFast(boolean wanted) {
    return with(fast(), wanted);
  }

  /** Sets {@link #numTrees}. */
  @CanIgnoreReturnValue
  public final E setNumTrees(int count) {
    return with(numTrees(), count);
  }

  /** Sets {@link #seed}. */
  @CanIgnoreReturnValue
  public final E setSeed(long value) {
    return with(seed(), value);
  }

  /** Sets {@link #lifetime}. */
  @CanIgnoreReturnValue
  public final E setLifetime(double value) {
    return with(lifetime(), value);
  }

  /** Sets {@link #memory}. */
  @CanIgnoreReturnValue
  public final E setMemory(long bytes) {
    return with(memory(), bytes);
  }

  /** Sets {@link #like}. */
  @CanIgnoreReturnValue
  public final E setLike(String path) {
    return with(like(), path);
  }

  /** Sets {@link #textCols}. */
  @CanIgnoreReturnValue
  public final E setTextCols(String... names) {
    return with(textCols(), names.clone());
  }

  /** Sets {@link #increasingCols}. */
  @CanIgnoreReturnValue
  public final E setIncreasingCols(String... names) {
    return with(increasingCols(), names.clone());
  }

  /** Sets {@link #decreasingCols}. */
  @CanIgnoreReturnValue
  public final E setDecreasingCols(String... names) {
    return with(decreasingCols(), names.clone());
  }

  /** Sets {@link #positive}. */
  @CanIgnoreReturnValue
  public final E setPositive(String label) {
    return with(positive(), label);
  }

  /** Sets {@link #exposureCol}. */
  @CanIgnoreReturnValue
  public final E setExposureCol(String name) {
    return with(exposureCol(), name);
  }

  /** Sets {@link #keepOutliers}. */
  @CanIgnoreReturnValue
  public final E setKeepOutliers(boolean wanted) {
    return with(keepOutliers(), wanted);
  }

  @Override
  public final M fit(Dataset<?> data) {
    transformSchema(data.schema());
    InputColumns columns = InputColumns.of(this, data.schema(), true);
    M model = copyValues(blankModel(), ParamMap.empty()).setParent(this);
    boolean numeric = hasNumericLabels(data.schema());
    Model template =
        isSet(like())
            ? savedTemplate(data)
            : DistributedTraining.recipe(data, columns, configured(), this);
    SerializedModel forest = DistributedTraining.grow(data, columns, template);
    model.set(model.indexedClasses(), indexedClasses(data.schema()));
    return model
        .holding(forest)
        .withNumericLabels(label -> numeric && Doubles.tryParse(label) != null);
  }

  /** Returns the model that {@link #like} names, without its rows. */
  private Model savedTemplate(Dataset<?> data) {
    String path = getOrDefault(like());
    Model saved = new HadoopModelStore(data.sparkSession(), path).load(1);
    checkArgument(
        saved.task() == task() && saved.form() != Form.STREAM,
        "the model %s is for another task, or is a stream's",
        path);
    Model template = new ShardAccumulator(saved).model();
    checkArgument(
        !template.isBest(),
        "Spark cannot grow the kernel and the networks of the best setting, as in %s",
        path);
    String target = template.target();
    checkArgument(
        target.equals(getOrDefault(labelCol())),
        "labelCol must be '%s', which %s predicts",
        target,
        path);
    Optional<String> weight = template.weightColumn();
    checkArgument(
        weight.equals(InputColumns.weightColumn(this)),
        "weightCol must be %s, as in %s",
        weight.orElse("unset"),
        path);
    requireAgreement(fast(), template.isFast());
    requireAgreement(numTrees(), template.trees());
    requireAgreement(seed(), template.seed().orElseThrow());
    requireAgreement(memory(), template.memoryBudget());
    requireAgreement(lifetime(), template.lifetime());
    for (Param<?> rule :
        List.of(
            textCols(),
            increasingCols(),
            decreasingCols(),
            positive(),
            exposureCol(),
            keepOutliers())) {
      checkArgument(
          !isSet(rule), "%s must be unset, as %s has made that choice", rule.name(), path);
    }
    return template;
  }

  /** Rejects a param that the recipe overrides, as a grid search over it would change nothing. */
  private void requireAgreement(Param<Object> param, Object required) {
    checkArgument(
        !isSet(param) || getOrDefault(param).equals(required),
        "%s must be unset or %s, as in %s",
        param.name(),
        required,
        getOrDefault(like()));
  }

  private Task task() {
    return this instanceof ProbabilityParams ? Task.CLASSIFICATION : Task.REGRESSION;
  }

  private Trainer<?> configured() {
    boolean fast = (boolean) getOrDefault(fast());
    Trainer<?> trainer =
        trainer()
            .fast(fast)
            .seed((long) getOrDefault(seed()))
            .memory((long) getOrDefault(memory()));
    if (!fast || isSet(numTrees())) {
      trainer.trees((int) getOrDefault(numTrees()));
    }
    InputColumns.weightColumn(this).ifPresent(trainer::weight);
    ifSet(textCols(), trainer::text);
    ifSet(increasingCols(), trainer::increasing);
    ifSet(decreasingCols(), trainer::decreasing);
    ifSet(positive(), trainer::positive);
    ifSet(exposureCol(), trainer::exposure);
    ifSet(keepOutliers(), wanted -> trainer.keepOutliers((boolean) wanted));
    return isSet(lifetime()) ? trainer.lifetime((double) getOrDefault(lifetime())) : trainer;
  }

  private <T> void ifSet(Param<T> param, Consumer<T> setting) {
    if (isSet(param)) {
      setting.accept(getOrDefault(param));
    }
  }

  @Override
  public final StructType transformSchema(StructType schema) {
    InputColumns.of(this, schema, true);
    if (task() == Task.REGRESSION) {
      InputColumns.requireNumbers(schema.apply(getOrDefault(labelCol())));
    }
    return OutputColumns.appendTo(schema, this, hasNumericLabels(schema), indexedClasses(schema));
  }

  /**
   * Returns the number of classes that the label's metadata gives, as StringIndexer writes it; or
   * 0.
   */
  private int indexedClasses(StructType schema) {
    StructField label = schema.apply(getOrDefault(labelCol()));
    Attribute attribute =
        task() == Task.CLASSIFICATION && hasNumericLabels(schema)
            ? Attribute.fromStructField(label)
            : null;
    if (attribute instanceof NominalAttribute nominal && nominal.getNumValues().isDefined()) {
      return (int) nominal.getNumValues().get();
    }
    return attribute instanceof BinaryAttribute ? 2 : 0;
  }

  private boolean hasNumericLabels(StructType schema) {
    return InputColumns.typeOf(schema.apply(getOrDefault(labelCol()))) == ColumnType.NUMBER;
  }

  @Override
  public final E copy(ParamMap extra) {
    return this.<E>defaultCopy(extra);
  }
}
