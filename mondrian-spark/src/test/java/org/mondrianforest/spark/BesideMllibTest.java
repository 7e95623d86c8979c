package org.mondrianforest.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.TimeoutException;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.attribute.AttributeGroup;
import org.apache.spark.ml.classification.RandomForestClassifier;
import org.apache.spark.ml.evaluation.MulticlassClassificationEvaluator;
import org.apache.spark.ml.feature.IndexToString;
import org.apache.spark.ml.feature.StringIndexer;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.ml.util.MLWritable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.streaming.StreamingQueryException;
import org.apache.spark.sql.streaming.Trigger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** What MLlib's random forest does with a frame, ours does too. */
@ParameterizedClass
@ValueSource(booleans = {true, false})
class BesideMllibTest extends WithSpark {

  @Parameter boolean ours;
  @TempDir Path folder;

  private static Dataset<Row> assembled(Dataset<Row> rows) {
    return new VectorAssembler()
        .setInputCols(new String[] {"x"})
        .setOutputCol("features")
        .transform(rows);
  }

  private static Dataset<Row> frame() {
    Dataset<Row> rows =
        spark
            .range(60)
            .selectExpr(
                "id",
                "id / 60 as x",
                "if(id < 30, 'a', if(id < 58, 'b', 'rare')) as name",
                "date'1582-10-10' as day");
    return assembled(
        new StringIndexer().setInputCol("name").setOutputCol("label").fit(rows).transform(rows));
  }

  private Model<?> fit(Dataset<Row> rows) {
    return ours
        ? new MondrianForestClassifier().setNumTrees(2).setWeightCol("").fit(rows)
        : new RandomForestClassifier().setNumTrees(2).setWeightCol("").fit(rows);
  }

  @Test
  void inputColumnsKeepTheirIdentityTheirMetadataAndTheirValues() {
    Dataset<Row> rows = frame();
    Dataset<Row> answers = fit(rows).transform(rows);

    assertThat(answers.select(rows.col("id")).count()).isEqualTo(60);
    assertThat(
            new IndexToString()
                .setInputCol("label")
                .setOutputCol("again")
                .transform(answers)
                .filter("again = name")
                .count())
        .isEqualTo(60);
    assertThat(answers.selectExpr("string(day)", "prediction").first().getString(0))
        .isEqualTo("1582-10-10");
  }

  @Test
  void aWatermarkHoldsThroughTheModel() throws TimeoutException, StreamingQueryException {
    Dataset<Row> events =
        spark.range(60).selectExpr("id / 60 as x", "timestamp_seconds(id * 10) as at");
    events.coalesce(1).write().parquet(folder + "/events");
    Dataset<Row> stream =
        assembled(spark.readStream().schema(events.schema()).parquet(folder + "/events"))
            .withWatermark("at", "1 minute");
    fit(frame())
        .transform(stream)
        .groupBy(functions.window(functions.col("at"), "1 minute"))
        .sum("prediction")
        .writeStream()
        .outputMode("append")
        .format("memory")
        .queryName("windows" + ours)
        .option("checkpointLocation", folder + "/checkpoint")
        .trigger(Trigger.AvailableNow())
        .start()
        .awaitTermination();

    assertThat(spark.table("windows" + ours).count()).isEqualTo(8);
  }

  @Test
  void vectorsHaveTheSizeInTheMetadataOfTheLabel() {
    Dataset<Row> answers = fit(frame().filter("name != 'rare'")).transform(frame());

    assertThat(AttributeGroup.fromStructField(answers.schema().apply("probability")).size())
        .isEqualTo(3);
    assertThat(new MulticlassClassificationEvaluator().setMetricName("logLoss").evaluate(answers))
        .isFinite();
  }

  @Test
  void aFileSystemOfTheSessionIsUsed() throws IOException {
    spark.conf().set("fs.own.impl", OwnFileSystem.class.getName());
    ((MLWritable) fit(frame())).save("own://" + folder + "/model");

    assertThat(folder.resolve("model/metadata")).isDirectory();
  }
}
