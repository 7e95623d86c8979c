package org.mondrianforest.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;

/** The manual's example for this module. */
class ExampleTest {
  @Test
  void classifiesADataFrame() throws IOException {
    try (SparkSession spark = LocalSpark.start()) {
      Dataset<Row> penguins =
          spark
              .read()
              .option("header", true)
              .option("inferSchema", true)
              .option("nullValue", "NA")
              .csv("../examples/penguins.csv");

      MondrianForestClassificationModel model =
          new MondrianForestClassifier()
              .setInputCols("island", "bill_length_mm", "bill_depth_mm")
              .setLabelCol("species")
              .fit(penguins);
      Dataset<Row> answers = model.transform(penguins);

      assertThat(answers.where("prediction = species").count()).isGreaterThan(330);
    }
  }
}
