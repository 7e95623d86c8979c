package org.mondrianforest.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.base.Joiner;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Typing;
import org.mondrianforest.io.report.JsonReports;
import org.mondrianforest.model.Explanations;
import org.mondrianforest.model.Form;
import org.mondrianforest.model.Method;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.Prediction;
import org.mondrianforest.model.Predictions;
import org.mondrianforest.model.Task;
import org.mondrianforest.recipe.BoostedStage;
import org.mondrianforest.recipe.ForestStage;
import org.mondrianforest.score.ColumnDrift;
import org.mondrianforest.state.TrainingMetadata;

/**
 * The models that earlier releases saved must keep working. The files under {@code released} were
 * written by {@code scripts/save-samples}, and are never written again.
 */
class ReleasedTest {
  private static final Path RELEASED = Path.of("../mondrian-cli/src/test/released");

  @TempDir Path folder;

  static List<Path> models() throws IOException {
    try (Stream<Path> files = Files.walk(RELEASED)) {
      return files.filter(file -> file.toString().endsWith(".mondrian")).sorted().toList();
    }
  }

  @Test
  void thereIsASampleOfEachFormAndMethod() throws IOException {
    List<Model> models = models().stream().map(ModelFiles::read).toList();
    assertThat(models).map(Model::form).contains(Form.values());
    assertThat(models).map(Model::method).contains(Method.values());
  }

  @ParameterizedTest
  @MethodSource("models")
  void predictsAsItDid(Path file) throws IOException {
    assertPredictsAsItDid(ModelFiles.read(file), file);
  }

  @ParameterizedTest
  @MethodSource("models")
  void aPredictorAnExportAndAnExplanationAgreeWithIt(Path file) throws IOException {
    Model model = ModelFiles.read(file);
    List<String> names = Lists.transform(model.schema().fields(), Schema.Field::name);
    Table row =
        TableFile.of(file.resolveSibling("new.csv"))
            .read(Typing.of(model.schema()).assuming(model.state().roles().hints()).copying(names))
            .slice(1, 2);
    Prediction single =
        model.predictor().predict(Maps.toMap(names, name -> row.asWritten(name).text(0)));
    Table explained = Explanations.of(model).on(row);
    double value =
        model.task() == Task.REGRESSION ? single.value() : single.probability(single.label());

    assertThat(Texts.numbers(explained, "value")[0]).isCloseTo(value, within(1e-9));
    assertThat(
            explained.columns().stream()
                .skip(2)
                .mapToDouble(column -> ((NumberColumn) column).get(0))
                .sum())
        .isCloseTo(value, within(1e-9));
    if (!model.state().config().method().isDebiased()) {
      assertPredictsAsItDid(Texts.model(Texts.bytes(model.export())), file);
    }
  }

  private void assertPredictsAsItDid(Model model, Path file) throws IOException {
    Path expected = beside(file, ".csv");
    String header = Files.readAllLines(expected).get(0);
    Predictions request = Predictions.of(model);
    request = header.matches(".*,(lower|set)\\b.*") ? request.withInterval(0.8) : request;
    request = header.contains("mean_lower") ? request.withConfidence(0.8) : request;
    assertSame(request.on(TableFile.of(file.resolveSibling("new.csv"))), expected);
  }

  @ParameterizedTest
  @MethodSource("models")
  void stillHoldsAllThatItWasSavedWith(Path file) throws IOException {
    Model model = ModelFiles.read(file);
    ObjectMapper json = new ObjectMapper();
    JsonNode now = json.readTree(JsonReports.training(model));
    json.readTree(beside(file, ".json").toFile())
        .forEachEntry((field, then) -> assertThat(now.get(field)).as(field).isEqualTo(then));

    TableFile more = TableFile.of(file.resolveSibling("new.csv"));
    if (model.form() == Form.STREAM) {
      List<Table> answers = new ArrayList<>();
      model.resume().follow(more, answers::add);
      assertSame(Table.concat(answers), beside(file, "-later.csv"));
    } else if (model.form() != Form.PREDICTION_ONLY) {
      assertSame(Predictions.of(model.update(more)).on(more), beside(file, "-later.csv"));
    }
    if (model.form() == Form.ROWS && !model.isStrict()) {
      assertThat(model.forget(TableFile.of(file.resolveSibling("training.csv"))).rows()).isZero();
    }
  }

  @ParameterizedTest
  @MethodSource("models")
  void keepsItsRulesWhenItIsSavedAgain(Path file) throws IOException {
    Model model = ModelFiles.read(file);
    Path again = folder.resolve("again.mondrian");
    ModelFiles.write(model, again);
    Model opened = ModelFiles.read(again);

    assertThat(opened.state().recipe()).isEqualTo(model.state().recipe());
    assertThat(opened.state().config().method().key())
        .isEqualTo(model.state().config().method().key());
    assertPredictsAsItDid(opened, file);
  }

  @Test
  void refittingGivesAnOldModelThePresentMethod() {
    Model old = ModelFiles.read(RELEASED.resolve("1/numbers.mondrian"));

    assertThat(old.state().recipe().stages()).hasOnlyElementsOfType(ForestStage.class);
    assertThat(old.refit().state().recipe().stages())
        .hasAtLeastOneElementOfType(BoostedStage.class);
  }

  /**
   * These files hold no intervals, so today's method works them out. The rows are drawn as the
   * samples' were. The margin is three standard errors of the coverage that so many errors give.
   * Those of a small table err on the wide side.
   */
  @ParameterizedTest
  @CsvSource({
    "1/numbers, 0, 0.25, 150",
    "2/numbers, 0, 2, 150",
    "2/large/numbers, 400, 2, 400",
    "2/large/levels, 400, 2, 400"
  })
  void intervalsThatAreWorkedOutOnLoadingCover(String name, int sites, double noise, int errors)
      throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    List<String> lines = new ArrayList<>(List.of("u,v,size,shop,site,day,y"));
    for (int row = 0; row < 4000; row++) {
      double u = random.nextDouble();
      double v = random.nextDouble();
      int shop = random.nextInt(4);
      int site = random.nextInt(sites > 0 ? sites : 20);
      double y =
          4 * u * v + shop / 2.0 + noise * random.nextDouble() + (sites > 0 ? site % 7 / 4.0 : 0);
      LocalDate day = LocalDate.of(2024, 1 + random.nextInt(12), 1 + random.nextInt(28));
      lines.add(Joiner.on(',').join(u, v, random.nextInt(50), "s" + shop, "t" + site, day, y));
    }
    Model model = ModelFiles.read(RELEASED.resolve(name + ".mondrian"));
    assertThat(model.state().metadata().conformal()).isEmpty();

    TableFile rows = TableFile.of(Files.write(folder.resolve("rows.csv"), lines));

    assertThat(model.examine(rows, 0.9).coverages().get(0).share())
        .isBetween(0.9 - 3 * Math.sqrt(0.9 * 0.1 / errors), 0.99);
  }

  @ParameterizedTest
  @MethodSource("models")
  void findsNoDriftInRowsLikeItsOwnOrSaysThatItCannotTell(Path file) {
    Model model = ModelFiles.read(file);
    // The new rows of the shops come after those of training, so their months have drifted.
    boolean later = file.getParent().endsWith("rules");
    TableFile rows = TableFile.of(file.resolveSibling(later ? "training.csv" : "new.csv"));

    if (file.startsWith(RELEASED.resolve("1"))
        && model.form() != Form.ROWS
        && model.form() != Form.STREAM) {
      assertThatThrownBy(() -> model.drift(rows)).hasMessageContaining("no summary of its columns");
    } else {
      assertThat(model.drift(rows).columns())
          .hasSameSizeAs(model.schema().fields())
          .noneMatch(ColumnDrift::drifted);
    }
  }

  @Test
  void anOldModelIsAdvisedByWhatARemovalMustHaveTaken() {
    TrainingMetadata metadata =
        ModelFiles.read(RELEASED.resolve("2/numbers.mondrian")).state().metadata();

    assertThat(metadata.shareGone(210, 150)).isZero();
    assertThat(metadata.shareGone(150, 120)).isEqualTo(0.2);
  }

  private static Path beside(Path model, String ending) {
    return Path.of(model.toString().replaceFirst("\\.mondrian$", ending));
  }

  private void assertSame(Table answers, Path expected) {
    Path written = folder.resolve("answers.csv");
    Tables.write(answers, written);
    Table now = Tables.read(written);
    for (Column then : Tables.read(expected).columns()) {
      Column column = now.column(then.name());
      assertThat(column.size()).isEqualTo(then.size()).isPositive();
      for (int row = 0; row < then.size(); row++) {
        if (then instanceof NumberColumn numbers && !then.isMissing(row)) {
          assertThat(((NumberColumn) column).get(row))
              .isCloseTo(numbers.get(row), within(1e-9 * (1 + Math.abs(numbers.get(row)))));
        } else {
          assertThat(column.text(row)).isEqualTo(then.text(row));
        }
      }
    }
  }
}
