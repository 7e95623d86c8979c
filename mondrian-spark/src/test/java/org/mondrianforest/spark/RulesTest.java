package org.mondrianforest.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mondrianforest.io.ModelFiles;

class RulesTest extends WithSpark {

  @TempDir Path folder;

  private static Dataset<Row> frame(List<Row> rows) {
    return spark
        .createDataFrame(
            rows, StructType.fromDDL("x double, note string, years double, label double"))
        .repartition(3);
  }

  @Test
  void theRulesReachTheModelOfEveryPartition() {
    Random random = new Random(1);
    List<Row> rows =
        IntStream.range(0, 400)
            .mapToObj(
                i -> {
                  double x = random.nextDouble();
                  double years = 1 + random.nextDouble();
                  String note = (i % 2 == 0 ? "good w" : "bad w") + random.nextInt(300);
                  return RowFactory.create(
                      x, note, years, i % 100 == 0 ? -9999 : years * (1 + x + i % 2));
                })
            .toList();
    MondrianForestRegressor estimator =
        new MondrianForestRegressor()
            .setFast(true)
            .setInputCols("x", "note")
            .setTextCols("note")
            .setIncreasingCols("x")
            .setExposureCol("years");

    MondrianForestRegressionModel model = estimator.fit(frame(rows));

    assertThat(model.toModel().rows()).isEqualTo(396);
    assertThat(model.toModel().state().roles().rules().columns().increasing()).containsExactly("x");
    Row answer =
        model.transform(frame(List.of(RowFactory.create(0.5, "bad new", 100.0, null)))).first();
    assertThat(answer.<Double>getAs("prediction")).isCloseTo(250, within(25.0));
    assertThat(estimator.setKeepOutliers(true).fit(frame(rows)).toModel().rows()).isEqualTo(400);

    Path recipe = folder.resolve("recipe");
    ModelFiles.write(model.toModel(), recipe);
    assertThatThrownBy(() -> estimator.setLike(recipe.toString()).fit(frame(rows)))
        .hasMessageContaining("textCols must be unset");
  }
}
