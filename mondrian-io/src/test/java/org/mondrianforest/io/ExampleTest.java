package org.mondrianforest.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mondrianforest.data.Table;
import org.mondrianforest.io.model.SavedModels;
import org.mondrianforest.model.LiveModel;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.MondrianClassifier;
import org.mondrianforest.model.MondrianRegressor;
import org.mondrianforest.model.Prediction;
import org.mondrianforest.model.Predictions;
import org.mondrianforest.model.Predictor;
import org.mondrianforest.model.StreamLearner;

/** The manual's examples for the application and its files. */
class ExampleTest {
  private static final Path PENGUINS = Path.of("../examples/penguins.csv");
  private static final Path CONCRETE = Path.of("../examples/concrete.csv");

  @TempDir Path folder;

  @Test
  void tablesAndFiles() {
    Path file = folder.resolve("penguins.mondrian");
    Table penguins = Tables.read(PENGUINS);
    MondrianClassifier model = MondrianClassifier.builder().seed(7).fit(penguins, "species");
    List<String> species = model.predict(penguins).labels();
    ModelFiles.write(model, file);

    Model saved = ModelFiles.read(file);
    Table answers = Predictions.of(saved).withInterval(0.9).on(TableFile.of(PENGUINS));
    Reports.write(saved, TableFile.of(PENGUINS), folder.resolve("report.html"));

    assertThat(answers.column("prediction").text(343))
        .isEqualTo(species.get(343))
        .isEqualTo("Chinstrap");
  }

  @Test
  void shardsAndSingleRows() {
    Table all = Tables.read(CONCRETE);
    Table monday = all.slice(0, 500);
    Table tuesday = all.slice(500, 1030);
    Table row = all.select(new int[] {7});

    MondrianRegressor first = MondrianRegressor.builder().fit(monday, "compressive_strength");
    MondrianRegressor second = MondrianRegressor.builder().like(first, tuesday);
    MondrianRegressor both = first.merge(second); // The same as first.update(tuesday).
    MondrianRegressor again = both.forget(tuesday); // The same as first.

    LiveModel live = both.live();
    live.learn(row);
    live.forget(row);
    Model current = live.snapshot();

    StreamLearner learner = MondrianRegressor.builder().stream("compressive_strength");
    Table answers = learner.process(monday);

    assertThat(again.predict(row)).containsExactly(first.predict(row), within(1e-9));
    assertThat(((MondrianRegressor) current).predict(row))
        .containsExactly(first.update(tuesday).predict(row), within(1e-9));
    assertThat(answers.column("prediction").missingCount()).isEqualTo(1);
  }

  @Test
  void servingOneRow() {
    Path file = folder.resolve("penguins.mondrian");
    ModelFiles.write(Model.trainer().trees(10).fit(TableFile.of(PENGUINS), "species"), file);

    Predictor predictor = SavedModels.read(file).predictor();
    Prediction answer =
        predictor.predict(
            Map.of(
                "island",
                "Dream",
                "bill_length_mm",
                49.5,
                "bill_depth_mm",
                "18.4",
                "flipper_length_mm",
                196,
                "body_mass_g",
                3800,
                "sex",
                "male",
                "year",
                2008));
    String species = answer.label(); // Chinstrap
    double sure = answer.probability("Chinstrap");
    List<String> possible = answer.labels(0.9);

    assertThat(possible).containsExactly(species).containsExactly("Chinstrap");
    assertThat(sure).isGreaterThan(0.9);
  }

  @Test
  void learningFromRecords() {
    record Sale(LocalDate day, String shop, Double price, int units) {}
    List<Sale> sales =
        List.of(
            new Sale(LocalDate.of(2024, 3, 1), "north", 2.5, 30),
            new Sale(LocalDate.of(2024, 3, 2), "south", null, 12));
    LiveModel live = MondrianRegressor.builder().fit(Table.ofRecords(sales), "units").live();
    Sale next = new Sale(LocalDate.of(2024, 3, 2), "north", 2.0, 41);
    live.learn(next);
    double units = live.predict(next).value();

    assertThat(units).isBetween(12.0, 41.0);
    assertThat(live.snapshot().rows()).isEqualTo(3);
  }
}
