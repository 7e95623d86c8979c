package org.mondrianforest.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mondrianforest.aggregation.AdaptiveForest;
import org.mondrianforest.partition.Box;
import org.mondrianforest.partition.Construction;
import org.mondrianforest.partition.MondrianProcess;
import org.mondrianforest.partition.Node;
import org.mondrianforest.random.RandomSource;

class PaperCommandsTest {
  @TempDir Path folder;

  @Test
  void sampleWritesTheLibrarysPartitionsAndAPicture() throws Exception {
    Path svg = folder.resolve("p.svg");
    List<String> lines =
        Run.of(
                "sample",
                "--dimensions",
                2,
                "--lifetime",
                3,
                "--count",
                3,
                "--seed",
                7,
                "--phi",
                "--svg",
                svg)
            .lines();
    MondrianProcess process = MondrianProcess.on(Box.unitCube(2)).by(Construction.PHI);

    assertThat(lines).hasSize(3).doesNotHaveDuplicates();
    assertThat(
            new ObjectMapper()
                .readTree(lines.get(2)).findValues("birth").stream().map(JsonNode::asDouble))
        .containsExactlyElementsOf(
            process.draw(3, RandomSource.seeded(7), 2).leaves().stream().map(Node::birth).toList());
    assertThat(
            javax.xml.parsers.DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(svg.toFile())
                .getElementsByTagName("line")
                .getLength())
        .isGreaterThan(3 * process.draw(3, RandomSource.seeded(7), 0).leaves().size());
    assertThat(Run.of("sample", "--dimensions", 1, "--lifetime", 0).lines())
        .containsExactly("{\"cells\":[{\"lower\":[0.0],\"upper\":[1.0],\"birth\":0.0}]}");
  }

  @Test
  void starClassifiesAndReportsItsCandidates() {
    JsonNode json =
        Run.of("train", Run.PENGUINS, "--target", "species", "--method", "star", "--json").json();
    assertThat(json.get("accuracy").asDouble()).isGreaterThan(0.95);
    assertThat(json.get("star").get("candidates").size()).isGreaterThan(4);
  }

  @Test
  void aStrictStarModelSurvivesItsFile() {
    String rows =
        "x,y\n"
            + new SplittableRandom(1)
                .doubles(60)
                .mapToObj(x -> x + "," + x * x + "\n")
                .collect(Collectors.joining());
    Path model = folder.resolve("m");
    Run.fed(
            rows,
            "train",
            "-",
            "--target",
            "y",
            "--method",
            "star",
            "--strict",
            "--trees",
            20,
            "--model",
            model)
        .ok();
    double[][] x =
        new SplittableRandom(1)
            .doubles(60)
            .mapToObj(value -> new double[] {value})
            .toArray(double[][]::new);

    assertThat(Run.fed(rows, "predict", model, "-").numbers("prediction"))
        .containsExactly(
            AdaptiveForest.builder()
                .strict(true)
                .trees(20)
                .fit(x, Arrays.stream(x).mapToDouble(row -> row[0] * row[0]).toArray())
                .predict(x),
            within(1e-12));
    assertThat(Run.of("inspect", model, "--json").json().get("rows").asInt()).isEqualTo(60);
  }

  @Test
  void aScheduleSetsTheLifetime() {
    assertThat(
            Run.of(
                    "train",
                    Run.CONCRETE,
                    "--target",
                    "compressive_strength",
                    "--smoothness",
                    1,
                    "--holder-constant",
                    32,
                    "--json")
                .json()
                .get("lifetime")
                .asDouble())
        .isCloseTo(2 * Math.pow(1030, 0.1), within(1e-9));
  }

  @Test
  void settingsThatConflictAreBadUsage() {
    Run.of("train", Run.PENGUINS, "--target", "species", "--method", "star", "--lifetime", 1)
        .failsWith(2, "--method plain");
    Run.of("train", Run.PENGUINS, "--target", "species", "--smoothness", 1, "--lifetime", 1)
        .failsWith(2, "not both");
    Run.of("sample", "--dimensions", 3, "--lifetime", 1, "--svg", folder.resolve("p.svg"))
        .failsWith(2, "--dimensions 2");
    Run.of("sample", "--dimensions", 400, "--lifetime", 5).failsWith(2, "choose a smaller one");
  }
}
