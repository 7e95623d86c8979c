package org.mondrianforest.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToIntBiFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.evaluation.BinaryClassificationEvaluator;
import org.apache.spark.ml.evaluation.RegressionEvaluator;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.tuning.CrossValidator;
import org.apache.spark.ml.tuning.CrossValidatorModel;
import org.apache.spark.ml.tuning.ParamGridBuilder;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mondrianforest.classification.Classifications;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Typing;
import org.mondrianforest.editing.RecipeComparison;
import org.mondrianforest.io.ModelFiles;
import org.mondrianforest.io.TableFile;
import org.mondrianforest.model.Form;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.MondrianClassifier;
import org.mondrianforest.model.MondrianRegressor;

class SparkTest extends WithSpark {
  private static final int ROWS = 900;
  private static final StructType SCHEMA =
      StructType.fromDDL("x double, `a.b` int, c string, day date, w double, y double, k string");
  private static final String[] INPUTS = {"x", "a.b", "c", "day"};
  private static final AtomicInteger FAILURES = new AtomicInteger();

  @TempDir Path folder;

  /** Rows with nulls, in order of x, so that most partitions lack most classes. */
  private static List<Row> rows() {
    Random random = new Random(1);
    return IntStream.range(0, ROWS)
        .mapToObj(
            i ->
                RowFactory.create(
                    i / (double) ROWS,
                    i % 7 == 0 ? null : random.nextInt(9),
                    i % 5 == 0 ? null : "c" + random.nextInt(3),
                    java.sql.Date.valueOf(LocalDate.of(2024, 1, 1).plusDays(random.nextInt(50))),
                    1.0 + i % 2,
                    i % 50 == 0 ? null : Math.sin(i / 150.0) + random.nextDouble(0.1),
                    i % 50 == 0 ? null : "k" + i / 300))
        .toList();
  }

  /** Of 16 partitions, the last four are empty. */
  private static Dataset<Row> frame(int partitions) {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    JavaRDD<Row> full = context.parallelize(rows(), Math.min(12, partitions));
    return spark.createDataFrame(
        partitions > 12 ? full.union(context.parallelize(List.<Row>of(), partitions - 12)) : full,
        SCHEMA);
  }

  /** The same rows, by way of a file and the ordinary reader. */
  private static Table table() {
    String csv =
        rows().stream()
            .map(row -> row.mkString(",").replace("null", ""))
            .collect(Collectors.joining("\n", "x,a.b,c,day,w,y,k\n", ""));
    return TableFile.of("rows", new ByteArrayInputStream(csv.getBytes(UTF_8)))
        .read(Typing.inferred());
  }

  private static double[] answers(Dataset<Row> predicted, boolean classes) {
    return predicted.collectAsList().stream()
        .flatMapToDouble(
            row ->
                classes
                    ? Arrays.stream(row.<Vector>getAs("probability").toArray())
                    : DoubleStream.of(row.<Double>getAs("prediction")))
        .toArray();
  }

  private static double[] answers(Model model) {
    if (model instanceof MondrianClassifier classifier) {
      Classifications answers = classifier.predict(table());
      return Doubles.concat(
          IntStream.range(0, ROWS).mapToObj(answers::probabilities).toArray(double[][]::new));
    }
    return ((MondrianRegressor) model).predict(table());
  }

  private static MondrianEstimator<?, ?> estimator(boolean classes) {
    return (classes
            ? new MondrianForestClassifier().setLabelCol("k")
            : new MondrianForestRegressor().setLabelCol("y"))
        .setInputCols(INPUTS)
        .setWeightCol("w")
        .setNumTrees(6);
  }

  @ParameterizedTest
  @CsvSource({"false, 10000000", "true, 10000000", "false, 60000", "true, 60000"})
  void anyPartitioningGivesTheSingleMachineModel(boolean classes, long memory) {
    // The recipe has seen two of the three classes.
    Model recipe =
        Model.trainer()
            .trees(6)
            .weight("w")
            .ignore(classes ? "y" : "k")
            .memory(memory)
            .fit(table().slice(0, 500), classes ? "k" : "y");
    Path file = folder.resolve("recipe");
    ModelFiles.write(recipe, file);
    Model single = Model.trainer().like(recipe, table());

    assertThat(single.form()).isEqualTo(memory < 100_000 ? Form.CELLS : Form.ROWS);
    for (int partitions : new int[] {1, 3, 16}) {
      MondrianModel<?> model = estimator(classes).setLike(file.toString()).fit(frame(partitions));
      assertThat(model.toModel().lifetime()).isEqualTo(single.lifetime());
      assertThat(answers(model.transform(frame(2)), classes))
          .containsExactly(answers(single), within(1e-9));
    }
  }

  @Test
  void theRecipeFromASampleDoesNotDependOnThePartitions() {
    IntFunction<Model> fit =
        partitions ->
            new MondrianForestRegressor()
                .setInputCols("x")
                .setNumTrees(2)
                .setMemory(50_000)
                .fit(
                    spark
                        .range(0, 9000, 1, partitions)
                        .selectExpr("id / 9000 as x", "sin(id / 900) as label"))
                .toModel();

    assertThat(RecipeComparison.differences(fit.apply(1).state(), fit.apply(5).state())).isEmpty();
  }

  @Test
  void fastGrowsFewerTreesUnlessTheirNumberIsSet() {
    Model fast =
        new MondrianForestRegressor()
            .setLabelCol("y")
            .setInputCols(INPUTS)
            .setFast(true)
            .fit(frame(2))
            .toModel();

    assertThat(fast.isFast()).isTrue();
    assertThat(fast.trees()).isEqualTo(8);
    assertThat(estimator(true).setFast(true).fit(frame(2)).toModel().trees()).isEqualTo(6);
  }

  @Test
  void theBestSettingIsRefusedByName() {
    Path file = folder.resolve("best");
    ModelFiles.write(
        Model.trainer()
            .best(true)
            .trees(2)
            .fit(new double[][] {{0}, {1}, {2}}, new double[] {0, 1, 2}),
        file);

    assertThatThrownBy(() -> estimator(false).setLike(file.toString()).fit(frame(1)))
        .hasMessageContaining("best setting");
    assertThat(
            TrainJob.execute("rows.csv", "--target", "y", "--best", "--model", folder + "/model"))
        .isEqualTo(2);
  }

  @Test
  void aTaskThatFailsOnceChangesNothing() {
    Model expected = estimator(false).fit(frame(3)).toModel();
    Path file = folder.resolve("recipe");
    ModelFiles.write(expected, file);
    JavaRDD<Row> flaky =
        frame(3)
            .javaRDD()
            .map(
                row -> {
                  if (TaskContext.get().attemptNumber() == 0 && row.getDouble(0) == 0.5) {
                    FAILURES.incrementAndGet();
                    throw new IllegalStateException("a lost machine");
                  }
                  return row;
                });
    Model model =
        estimator(false)
            .setLike(file.toString())
            .fit(spark.createDataFrame(flaky, SCHEMA))
            .toModel();

    assertThat(FAILURES).hasValue(1);
    assertThat(model.rows()).isEqualTo(ROWS - ROWS / 50);
    assertThat(answers(model)).isEqualTo(answers(expected));
  }

  @Test
  void aPipelineIsSavedAndLoadedBeforeAndAfterFitting() throws IOException {
    Dataset<Row> data =
        frame(2)
            .selectExpr(
                "x",
                "`a.b` as n",
                "cast(null as double) as nothing",
                "cast(x > 0.5 as double) as label");
    Pipeline pipeline =
        new Pipeline()
            .setStages(
                new PipelineStage[] {
                  new VectorAssembler()
                      .setInputCols(new String[] {"x", "nothing", "n"})
                      .setHandleInvalid("keep")
                      .setOutputCol("features"),
                  new MondrianForestClassifier().setNumTrees(4)
                });
    pipeline.save(folder + "/blank");
    PipelineModel fitted = Pipeline.load(folder + "/blank").fit(data);
    fitted.save(folder + "/fitted");
    PipelineModel loaded = PipelineModel.load(folder + "/fitted");

    assertThat(((MondrianForestClassificationModel) loaded.stages()[1]).toModel().trees())
        .isEqualTo(4);
    assertThat(answers(loaded.transform(data), true))
        .isEqualTo(answers(fitted.transform(data), true));
    assertThat(new BinaryClassificationEvaluator().evaluate(loaded.transform(data)))
        .isGreaterThan(0.99);
  }

  @Test
  void crossValidationFindsTheBetterLifetime() {
    MondrianForestRegressor regressor =
        new MondrianForestRegressor().setInputCols("x").setLabelCol("y").setNumTrees(4);
    CrossValidatorModel best =
        new CrossValidator()
            .setEstimator(regressor)
            .setEvaluator(new RegressionEvaluator().setLabelCol("y"))
            .setNumFolds(2)
            .setEstimatorParamMaps(
                new ParamGridBuilder()
                    .addGrid(regressor.lifetime(), new double[] {0.1, 40})
                    .build())
            .fit(frame(2).filter("y is not null"));

    assertThat(((MondrianForestRegressionModel) best.bestModel()).toModel().lifetime())
        .isEqualTo(40);
  }

  @Test
  void modelsMoveBetweenSparkAndFiles() {
    frame(2).write().parquet(folder + "/rows");
    assertThat(
            TrainJob.execute(
                folder + "/rows",
                "--target",
                "k",
                "--ignore",
                "y",
                "--trees",
                "4",
                "--model",
                folder + "/m"))
        .isZero();
    MondrianClassifier model = (MondrianClassifier) ModelFiles.read(folder.resolve("m"));
    Dataset<Row> predicted =
        MondrianForestClassificationModel.of(model).transform(frame(3).drop("k"));

    assertThat(predicted.select("prediction").as(Encoders.STRING()).collectAsList())
        .isEqualTo(model.predict(table()).labels())
        .contains("k0", "k1", "k2");
  }

  @Test
  void aVectorHoldsAllTheTrainingColumnsOrJustTheInputs() {
    Table table =
        Table.of(
            NumberColumn.of("skipped", 9, 7, 8, 6),
            NumberColumn.of("a", 0, 1, 2, 3),
            NumberColumn.of("y", 0, 10, 20, 30));
    MondrianRegressor model =
        MondrianRegressor.builder().ignore("skipped").lifetime(50).fit(table, "y");
    MondrianModel<?> stage = MondrianForestRegressionModel.of(model).setFeaturesCol("features");

    for (double[] row : new double[][] {{0, 3}, {3}}) {
      assertThat(answers(stage.transform(frameOf(row)), false))
          .containsExactly(model.predict(row))
          .containsExactly(30);
    }
    assertThatThrownBy(() -> stage.transform(frameOf(1, 2, 3)).collectAsList())
        .hasMessageContaining("'features' must all have 1 elements");
  }

  private static Dataset<Row> frameOf(double... vector) {
    return spark.createDataFrame(
        List.of(RowFactory.create(Vectors.dense(vector))),
        new StructType().add("features", SQLDataTypes.VectorType()));
  }

  @Test
  void theJobNeverWritesOverItsData() throws IOException {
    String csv = "x,y\n1,2\n2,3\n3,5\n";
    Path rows = Files.createDirectory(folder.resolve("rows"));
    Path file = Files.writeString(rows.resolve("a.csv"), csv);
    Path link = Files.createSymbolicLink(folder.resolve("link"), rows);
    ToIntBiFunction<Object, Object> job =
        (data, model) ->
            TrainJob.execute(
                data.toString(), "--csv", "--target", "y", "--model", model.toString());

    assertThat(job.applyAsInt(file, rows + "/./a.csv")).isEqualTo(2);
    assertThat(job.applyAsInt(file.toUri(), link + "/a.csv")).isEqualTo(2);
    assertThat(job.applyAsInt(rows + "/*.csv", file)).isEqualTo(2);
    assertThat(job.applyAsInt(rows, file)).isEqualTo(2);
    assertThat(file).hasContent(csv);
    assertThat(job.applyAsInt(rows, rows + ".mondrian")).isZero();
  }

  @Test
  void labelsKeepTheirTypeWhereTheDataHasNone() throws IOException {
    Dataset<Row> data = frame(1).selectExpr("x", "if(x < 0.5, '007', '3d') as label");
    new MondrianForestClassifier().setInputCols("x").setNumTrees(2).fit(data).save(folder + "/m");
    MondrianForestClassificationModel model =
        MondrianForestClassificationModel.read().load(folder + "/m");

    for (MondrianForestClassificationModel stage :
        List.of(
            model,
            model.copy(ParamMap.empty()),
            MondrianForestClassificationModel.of(model.toModel()))) {
      assertThat(stage.transform(data.drop("label")).select("prediction").collectAsList())
          .extracting(row -> row.get(0))
          .containsOnly("007", "3d");
    }
  }

  @Test
  void outputColumnsAreRenamedOrLeftOut() {
    Dataset<Row> data = frame(1).selectExpr("x", "cast(x > 0.5 as int) as label");
    MondrianForestClassificationModel model =
        new MondrianForestClassifier()
            .setInputCols("x")
            .setNumTrees(2)
            .setLifetime(30)
            .setPredictionCol("")
            .setRawPredictionCol("")
            .setProbabilityCol("p")
            .fit(data);

    assertThat(model.toModel().lifetime()).isEqualTo(30);
    assertThat(model.transform(data).columns()).containsExactly("x", "label", "p");
    assertThat(model.transform(data).first().<Vector>getAs("p").toArray()).containsExactly(1, 0);
    model.setPredictionCol("answer").setProbabilityCol("").setRawPredictionCol("raw");
    assertThat(model.transform(data).columns()).containsExactly("x", "label", "raw", "answer");
    assertThat(model.transform(data).first().<Double>getAs("answer")).isZero();
  }

  @Test
  void aParamThatTheRecipeWouldOverrideIsRefused() {
    Path file = folder.resolve("recipe");
    ModelFiles.write(Model.trainer().trees(6).weight("w").ignore("k").fit(table(), "y"), file);
    Supplier<MondrianEstimator<?, ?>> like = () -> estimator(false).setLike(file.toString());

    Map.of(
            "numTrees must be unset or 6", like.get().setNumTrees(50),
            "seed must be unset or 0", like.get().setSeed(1),
            "memory must be unset", like.get().setMemory(1000),
            "lifetime must be unset", like.get().setLifetime(2))
        .forEach(
            (message, estimator) ->
                assertThatThrownBy(() -> estimator.fit(frame(1))).hasMessageContaining(message));
  }

  @Test
  void aWrongSchemaIsRefusedByName() {
    Dataset<Row> data = frame(1);
    assertThatThrownBy(() -> new MondrianForestRegressor().fit(data))
        .hasMessageContaining("no column 'features'");
    assertThatThrownBy(() -> new MondrianForestRegressor().setFeaturesCol("x").fit(data))
        .hasMessageContaining("'x' must be a vector");
    assertThatThrownBy(() -> estimator(false).setLabelCol("k").fit(data))
        .hasMessageContaining("'k' must hold numbers, not string");
    assertThatThrownBy(
            () ->
                estimator(false).setInputCols("list").fit(data.selectExpr("*", "array(x) as list")))
        .hasMessageContaining("array<double>");
    assertThatThrownBy(() -> estimator(false).fit(data.limit(0)))
        .hasMessageContaining("no labelled rows");
    MondrianModel<?> model = estimator(false).fit(data);
    assertThatThrownBy(() -> model.transform(data.withColumn("x", data.col("x").gt(0))))
        .hasMessageContaining("'x' must hold numbers");
    assertThatThrownBy(() -> model.transform(model.transform(data)))
        .hasMessageContaining("'prediction' exists already");
  }
}
