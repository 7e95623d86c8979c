package org.mondrianforest.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandsTest {
  @TempDir Path folder;

  @Test
  void penguinsTrainSaveAndPredict() throws IOException {
    Path model = folder.resolve("penguins.mondrian");
    JsonNode trained =
        Run.of("train", Run.PENGUINS, "--target", "species", "--model", model, "--json").json();
    assertThat(trained.get("rows").asInt()).isEqualTo(344);
    assertThat(trained.get("accuracy").asDouble()).isGreaterThan(0.95);

    Run predicted = Run.of("predict", model, Run.PENGUINS, "--keep", "species,year");
    assertThat(predicted.lines())
        .hasSize(345)
        .startsWith("species,year,prediction,p_Adelie,p_Chinstrap,p_Gentoo");
    assertThat(predicted.lines().get(1)).startsWith("Adelie,2007,Adelie,");
    Path output = folder.resolve("out.csv");
    Run.fed(
            Files.readString(Path.of(Run.PENGUINS)),
            "predict",
            model,
            "-",
            "--keep",
            "species,year",
            "--output",
            output)
        .ok();
    assertThat(output).hasContent(predicted.out());

    assertThat(Run.of("evaluate", model, Run.PENGUINS, "--json").json().get("accuracy").asDouble())
        .isGreaterThan(0.98);
    assertThat(Run.of("inspect", model).out())
        .contains("3 classes: Adelie, Chinstrap, Gentoo", "5-fold cross-validation on 344 rows");
  }

  @Test
  void trainAndInspectShowTheShareOfEachStage() {
    Path model = folder.resolve("m");
    Run trained =
        Run.of("train", Run.CONCRETE, "--target", "compressive_strength", "--model", model);
    JsonNode stages = Run.of("inspect", model, "--json").json().get("stages");
    double boosted = stages.get(1).get("weight").asDouble();

    assertThat(stages.findValuesAsText("name")).startsWith("forest", "trend");
    assertThat(stages.get(0).get("weight").asDouble()).isCloseTo(1 - boosted, within(1e-12));
    assertThat(trained.out())
        .containsPattern("Stages +forest \\d+%, boosted trees " + Math.round(100 * boosted) + "%");
  }

  @Test
  void forgettingAWholeClassSaysThatItsNameStays() throws IOException {
    Path model = folder.resolve("m");
    List<String> lines = Files.readAllLines(Path.of(Run.PENGUINS));
    Path gentoo =
        Files.write(
            folder.resolve("gentoo.csv"),
            lines.stream().filter(line -> !line.matches(".*(Adelie|Chinstrap).*")).toList());
    Run.of("train", Run.PENGUINS, "--target", "species", "--trees", 10, "--model", model).ok();

    assertThat(Run.of("forget", model, gentoo, "--model", model).err())
        .contains("its name stays in the model until --refit: Gentoo");
    assertThat(Run.of("predict", model, gentoo).lines().stream().skip(1))
        .allMatch(line -> !line.startsWith("Gentoo") && line.endsWith(",0"));
  }

  @Test
  void inspectGivesTheRecipeAndEveryColumn() {
    Path model = folder.resolve("m");
    Run.of(
            "train",
            Run.CONCRETE,
            "--target",
            "compressive_strength",
            "--model",
            model,
            "--lifetime",
            "Infinity",
            "--trees",
            7,
            "--ignore",
            "water",
            "--categorical",
            "age")
        .ok();
    JsonNode json = Run.of("inspect", model, "--json").json();

    assertThat(json.get("task").asText()).isEqualTo("regression");
    assertThat(json.get("method").asText()).as("a lifetime implies it").isEqualTo("plain");
    assertThat(json.get("trees").asInt()).isEqualTo(7);
    assertThat(json.get("lifetime").isNull()).isTrue();
    assertThat(json.get("columns").findValuesAsText("type"))
        .containsExactly(
            "number", "number", "number", "ignored", "number", "number", "number", "category");
    assertThat(json.findValues("importance").stream().mapToDouble(JsonNode::asDouble).sum())
        .isCloseTo(1, within(1e-9));
  }

  @Test
  void tooFewRowsGiveNullScores() {
    assertThat(
            Run.fed("x,y\n1,2.5\n", "train", "-", "--target", "y", "--json")
                .json()
                .get("rmse")
                .isNull())
        .isTrue();
  }

  @Test
  void badUsageExitsWithTwoAndBadDataWithOne() {
    Run.of().failsWith(2, "Usage:");
    Run.of("train", Run.PENGUINS).failsWith(2, "--target");
    Run.of("train", Run.PENGUINS, "--target", "species", "--trees", 0)
        .failsWith(2, "trees must be");
    Run.of("train", "absent.csv", "--target", "y").failsWith(1, "absent.csv", "no such file");
    Run.of("train", Run.PENGUINS, "--target", "kind")
        .failsWith(1, "no column 'kind'", "species, island");
    Run.of("train", Run.PENGUINS, "--target", "species", "--strict")
        .failsWith(1, "line 2, column 'island'");
    Run.of("predict", Run.PENGUINS, Run.PENGUINS).failsWith(1, "not a Mondrian model file");
    assertThat(Run.of("inspect", "absent", "--verbose").err()).contains("\tat ");
  }

  @Test
  void helpAndVersionGoToStandardOutput() {
    assertThat(Run.of("--version").ok().out()).matches("mondrian \\d+\\.\\d+\\.\\d+\\s+");
    assertThat(Run.of("train", "--help").ok().out()).contains("--target", "--lifetime", "Example");
  }

  @Test
  void helpForTrainingHasEverydayOptionsFirstAndThePapersLast() {
    assertThat(Run.of("train", "--help").ok().out())
        .containsSubsequence(
            "--target=",
            "--group=",
            "--ignore=",
            "--json",
            "--like=",
            "How the table was saved",
            "The paper's methods",
            "--method=",
            "--lifetime=",
            "--debias");
  }

  @Test
  void anExportOnlyPredictsAndGivesTheSameAnswers() {
    Path whole = folder.resolve("whole");
    Path exported = folder.resolve("exported");
    Run.of("train", Run.CONCRETE, "--target", "compressive_strength", "--fast", "--model", whole)
        .ok();

    assertThat(Run.of("export", whole, "--output", exported).ok().out()).contains("no rows");
    assertThat(Run.of("predict", exported, Run.CONCRETE, "--interval", 0.9).lines())
        .isEqualTo(Run.of("predict", whole, Run.CONCRETE, "--interval", 0.9).lines());
    Run.of("update", exported, Run.CONCRETE, "--model", exported).failsWith(1, "only predicts");
    Run.of("export", whole, "--output", whole).failsWith(2, "also an input");
  }
}
