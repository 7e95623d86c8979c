package org.mondrianforest.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.base.CharMatcher;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mondrianforest.aggregation.AdaptiveForest;
import org.mondrianforest.classification.Classifier;
import org.mondrianforest.classification.PlugInClassifier;
import org.mondrianforest.data.Table;
import org.mondrianforest.model.LiveModel;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.MondrianClassifier;
import org.mondrianforest.model.MondrianRegressor;
import org.mondrianforest.model.Predictions;
import org.mondrianforest.model.StreamLearner;
import org.mondrianforest.partition.Box;
import org.mondrianforest.partition.MondrianProcess;
import org.mondrianforest.partition.Partition;
import org.mondrianforest.random.RandomSource;
import org.mondrianforest.regression.MondrianForest;
import org.mondrianforest.regression.Regressor;

/** The examples of docs/library.md, which must show these very lines. */
class ManualTest {
  private static final Path PENGUINS = Path.of("../examples/penguins.csv");
  private static final Path CONCRETE = Path.of("../examples/concrete.csv");

  private final double[][] x =
      IntStream.range(0, 400)
          .mapToObj(i -> new double[] {i % 20 / 19.0, Math.floorDiv(i, 20) / 19.0})
          .toArray(double[][]::new);
  private final double[] y = Arrays.stream(x).mapToDouble(row -> row[0] + row[1]).toArray();
  private final String[] labels =
      Arrays.stream(y).mapToObj(value -> value > 1 ? "high" : "low").toArray(String[]::new);

  @TempDir Path folder;

  @Test
  void everyExampleOfTheManualIsHere() throws IOException {
    String source =
        CharMatcher.whitespace()
            .removeFrom(
                Files.readString(Path.of("src/test/java/org/mondrianforest/io/ManualTest.java")));
    String manual =
        Files.readString(Path.of("../docs/library.md")) + Files.readString(Path.of("../README.md"));
    List<String> examples =
        Pattern.compile("(?s)```java(.*?)```")
            .matcher(manual)
            .results()
            .map(block -> CharMatcher.whitespace().removeFrom(block.group(1)))
            .toList();

    assertThat(examples).hasSizeGreaterThan(6).allMatch(source::contains);
  }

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
    Table monday = all.select(IntStream.range(0, 500).toArray());
    Table tuesday = all.select(IntStream.range(500, 1030).toArray());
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
    assertThat(answers.column("prediction").missing()).isEqualTo(1);
  }

  @Test
  void moduleByModule() {
    Partition partition = MondrianProcess.on(Box.unitCube(2)).draw(3.4, RandomSource.seeded(7), 0);
    Box cell = partition.prune(2).locate(new double[] {0.3, 0.8}).cell();

    Regressor forest = MondrianForest.builder().lifetime(12).trees(200).fit(x, y);
    double estimate = forest.predict(new double[] {0.3, 0.8});

    Classifier classifier = PlugInClassifier.fit(MondrianForest.builder(), x, labels);
    String label = classifier.predict(new double[] {0.6, 0.8});

    AdaptiveForest adaptive = AdaptiveForest.builder().fit(x, y);
    double lifetime = adaptive.adaptation().bestLifetime();

    assertThat(cell.contains(new double[] {0.3, 0.8})).isTrue();
    assertThat(estimate).isCloseTo(1.1, within(0.05));
    assertThat(label).isEqualTo("high");
    assertThat(lifetime).isGreaterThan(4);
  }
}
