package org.mondrianforest.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mondrianforest.data.Table;
import org.mondrianforest.model.LiveModel;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.MondrianClassifier;
import org.mondrianforest.model.MondrianRegressor;
import org.mondrianforest.model.Predictions;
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
}
