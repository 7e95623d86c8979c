package org.mondrianforest.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.base.Joiner;
import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.TemporalAccessor;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.TableSource;
import org.mondrianforest.data.Typing;
import org.mondrianforest.io.TableFile;
import org.mondrianforest.io.Tables;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.MondrianRegressor;
import org.mondrianforest.model.Predictions;
import org.mondrianforest.model.Trainer;
import org.mondrianforest.random.RandomSource;

/**
 * One table gives one model, and the same predictions, from every source. The build sets a far
 * zone.
 */
class SourcesTest extends WithSpark {
  private static final String NAMES = "x,ratio,code,shop,paid,born,seen,placed,stamp,area,label";

  @TempDir Path folder;

  /**
   * A row with a float, a long code, a padded string, a date, a time, an offset, digits and a unit.
   */
  record Sale(
      Double x,
      float ratio,
      long code,
      String shop,
      boolean paid,
      LocalDate born,
      LocalDateTime seen,
      String placed,
      int stamp,
      String area,
      double label) {
    List<Object> values() {
      return Arrays.asList(x, ratio, code, shop, paid, born, seen, placed, stamp, area, label);
    }
  }

  private static final List<Sale> SALES =
      IntStream.range(0, 240).mapToObj(SourcesTest::sale).toList();

  private static Sale sale(int row) {
    Random random = new Random(RandomSource.seeded(row).root(0));
    int[] draws = random.ints(9, 0, 24).toArray();
    // Clocks in Chatham skipped an hour of that night.
    LocalDateTime seen = LocalDateTime.of(2024, 9, 29, draws[5], 0, 0, 250_000_000);
    return new Sale(
        row % 9 == 8 ? null : draws[0] / 7.0,
        draws[1] / 10f,
        (1L << 60) + draws[2] % 3,
        " s" + draws[3] % 3 + " ",
        row % 2 == 0,
        LocalDate.of(1950 + draws[4], 5, 17),
        seen,
        LocalDateTime.of(2024, 3, 1, draws[6], 5)
            .atOffset(ZoneOffset.ofHours(row % 5 - 2))
            .toString(),
        20_210_101 + draws[7],
        40 + draws[8] + " m2",
        Arrays.stream(draws).sum() + 10.0 * (draws[2] % 3 + draws[3] % 3 + row % 2));
  }

  private static Dataset<Row> frame() {
    return spark.createDataFrame(
        SALES.stream().map(sale -> RowFactory.create(sale.values().toArray())).toList(),
        StructType.fromDDL(
            "x double, ratio float, code long, shop string, paid boolean, born date, seen"
                + " timestamp_ntz, placed string, stamp int, area string, label double"));
  }

  private static Table query(String url) throws SQLException {
    try (Connection database = DriverManager.getConnection(url);
        Statement statement = database.createStatement()) {
      statement.execute(
          "create table t (x double precision, ratio real, code bigint, shop varchar(9), paid"
              + " boolean, born date, seen timestamp, placed varchar(40), stamp int, area"
              + " varchar(9), label double precision)");
      for (Sale sale : SALES) {
        statement.execute(
            sale.values().stream()
                .map(
                    value ->
                        value instanceof String || value instanceof TemporalAccessor
                            ? "'" + value + "'"
                            : String.valueOf(value))
                .collect(Collectors.joining(",", "insert into t values (", ")")));
      }
      try (ResultSet rows = statement.executeQuery("select * from t")) {
        return Tables.fromResultSet(rows);
      }
    }
  }

  private Path csv() throws IOException {
    Stream<String> lines =
        SALES.stream().map(sale -> Joiner.on(',').useForNull("").join(sale.values()));
    return Files.write(folder.resolve("t.csv"), Stream.concat(Stream.of(NAMES), lines).toList());
  }

  private Map<String, TableSource> sources() throws IOException, SQLException {
    frame().coalesce(1).write().parquet(folder.resolve("t.parquet").toString());
    Files.write(folder.resolve("t.jsonl"), frame().toJSON().collectAsList());
    // A workbook has cells of numbers and dates, and text for the rest.
    Typing text =
        Typing.inferred()
            .with("placed", ColumnType.CATEGORY)
            .with("area", ColumnType.CATEGORY)
            .with("stamp", ColumnType.NUMBER);
    Tables.write(TableFile.of(csv()).read(text), folder.resolve("t.xlsx"));
    Map<String, TableSource> sources = new LinkedHashMap<>();
    Stream.of("t.parquet", "t.jsonl", "t.xlsx")
        .forEach(name -> sources.put(name, TableFile.of(folder.resolve(name))));
    sources.put("H2", query("jdbc:h2:mem:;DATABASE_TO_LOWER=TRUE"));
    sources.put("SQLite", query("jdbc:sqlite::memory:"));
    sources.put("records", Table.ofRecords(SALES));
    return sources;
  }

  private static double[] answers(Model model, TableSource rows) {
    return ((NumberColumn) Predictions.of(model).on(rows).column("prediction")).toArray();
  }

  private static double[] answers(MondrianModel<?> model) {
    return model.transform(frame()).select("prediction").collectAsList().stream()
        .mapToDouble(row -> row.getDouble(0))
        .toArray();
  }

  @Test
  void everySourceGivesTheSamePredictions() throws IOException, SQLException {
    Trainer<MondrianRegressor> trainer = MondrianRegressor.builder().fast(true);
    MondrianRegressor model = trainer.fit(TableFile.of(csv()), "label");
    double[] expected = answers(model, TableFile.of(csv()));

    assertThat(model.schema().fields())
        .extracting(field -> field.type().name().charAt(0))
        .containsExactly('N', 'N', 'C', 'C', 'C', 'D', 'D', 'D', 'D', 'N');
    for (Map.Entry<String, TableSource> source : sources().entrySet()) {
      assertThat(answers(model, source.getValue()))
          .as("predicting %s", source.getKey())
          .isEqualTo(expected);
      assertThat(answers(trainer.fit(source.getValue(), "label"), TableFile.of(csv())))
          .as("training on %s", source.getKey())
          .isEqualTo(expected);
    }
    assertThat(
            SALES.stream().mapToDouble(sale -> model.predictor().predict(sale).value()).toArray())
        .containsExactly(expected, within(1e-9));
    assertThat(answers(MondrianForestRegressionModel.of(model)))
        .containsExactly(expected, within(1e-9));
    String[] inputs = Splitter.on(',').splitToStream(NAMES).limit(10).toArray(String[]::new);
    assertThat(
            answers(
                new MondrianForestRegressor()
                    .setFast(true)
                    .setInputCols(inputs)
                    .fit(frame().repartition(3))))
        .containsExactly(expected, within(1e-9));
  }
}
