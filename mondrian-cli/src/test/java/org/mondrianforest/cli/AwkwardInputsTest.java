package org.mondrianforest.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Small inputs that have broken similar tools. In the tables here, a slash ends a row. */
class AwkwardInputsTest {
  @TempDir Path folder;

  private static String csv(String rows) {
    return rows.replace(" / ", "\n") + "\n";
  }

  private Path train(String rows, Object... options) {
    Path model = folder.resolve("m" + folder.toFile().list().length);
    Run.fed(
            csv(rows),
            com.google.common.collect.ObjectArrays.concat(
                new Object[] {"train", "-", "--target", "y", "--model", model},
                options,
                Object.class))
        .ok();
    return model;
  }

  private static Run predict(Path model, String rows) {
    return Run.fed(csv(rows), "predict", model, "-");
  }

  private static String generated(String header, int count, IntFunction<String> row) {
    return header
        + IntStream.range(0, count)
            .mapToObj(i -> " / " + row.apply(i))
            .collect(Collectors.joining());
  }

  @Test
  void equalInputsWithDifferentLabelsVoteAsCopiesOrAsWeights() {
    Run copies = predict(train("x,y / 1,a / 1,a / 1,b"), "x / 1");
    assertThat(copies.column("prediction")).containsExactly("a");
    assertThat(copies.numbers("p_a")[0] + copies.numbers("p_b")[0]).isCloseTo(1, within(1e-12));

    Path weighted = train("x,w,y / 1,2,a / 1,1,b", "--weight", "w");
    assertThat(predict(train("x,w,y / 1,1,a / 1,1,a / 1,1,b", "--like", weighted), "x / 1").lines())
        .isEqualTo(predict(weighted, "x / 1").lines());
  }

  @Test
  void threeRowsAndThenThreeMoreAreTheSixAtOnce() {
    Path model = train("x,y / 1,1.5 / 2,4 / 3,9");
    Path atOnce = train("x,y / 1,1.5 / 2,4 / 3,9 / 1.5,2 / 2.5,7 / 4,16", "--like", model);
    Run.fed(csv("x,y / 1.5,2 / 2.5,7 / 4,16"), "update", model, "-", "--model", model).ok();
    assertThat(predict(model, "x / 1.2 / 2.7 / 5").lines())
        .isEqualTo(predict(atOnce, "x / 1.2 / 2.7 / 5").lines());
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "plain"})
  void deepTreesAndEndlessCategoriesDoNotOverflowTheStack(String method) {
    String halving =
        generated("x,y", 1001, i -> Math.scalb(1.0, -i) + "," + (i % 2 == 0 ? "a" : "b"));
    assertThat(predict(train(halving, "--method", method, "--trees", 6), halving).lines())
        .hasSize(1002);
    String words = generated("word,y", 20_000, i -> "w" + i + "," + (i % 2 == 0 ? "a" : "b"));
    assertThat(predict(train(words, "--method", method, "--trees", 6), words).lines())
        .hasSize(20_001);
  }

  @Test
  void anUnseenCategoryGetsAnAnswerAndOneWarning() {
    Run run = predict(train("c,y / red,1 / blue,2 / red,3"), "c / green / red / green");
    assertThat(run.numbers("prediction")[0]).isBetween(1.0, 3.0);
    assertThat(run.err().lines()).singleElement().asString().contains("2 rows", "'green'");
  }

  @Test
  void aClassThatComesLateIsLearned() {
    Path model = train("x,y / 1,a / 2,a / 8,b / 9,b");
    Run.fed(csv("x,y / 5,c / 5,c / 5,c"), "update", model, "-", "--model", model).ok();
    assertThat(predict(model, "x / 5").lines().get(0)).isEqualTo("prediction,p_a,p_b,p_c");
    assertThat(predict(model, "x / 5").column("prediction")).containsExactly("c");

    Run.fed(
            csv("x,y / 1,a / 9,b / 5,c / 5,c / 5,c"),
            "stream",
            "-",
            "--target",
            "y",
            "--model",
            model)
        .ok();
    assertThat(predict(model, "x / 5").lines().get(0)).isEqualTo("prediction,p_a,p_b,p_c");
    assertThat(predict(model, "x / 5").column("prediction")).containsExactly("c");
  }

  @Test
  void aRowAloneGetsTheAnswerThatItGetsAmongOthers() {
    Path model = train("c,y / ant,0 / bee,1 / 7,1");
    List<String> together = predict(model, "c / ant / bee / 7").lines();
    assertThat(predict(model, "c / bee").lines().get(1))
        .isEqualTo(together.get(2))
        .startsWith("1,");
    assertThat(predict(model, "c / 7").lines().get(1)).isEqualTo(together.get(3));
  }

  @Test
  void columnsMatchByName() {
    Path model = train("a,b,y / 1,5,1 / 2,4,2 / 3,9,3");
    assertThat(predict(model, " B ,a / 9,1").lines())
        .isEqualTo(predict(model, "a,b / 1,9").lines());
    predict(model, "a / 1").failsWith(1, "no column 'b'");
    Run.of("train", Run.PENGUINS, "--target", "speceis").failsWith(1, "did you mean 'species'");
  }

  @Test
  void tinyTablesAreRightOrClearlyRefused() {
    assertThat(predict(train("x,y / 0,a / 1,b"), "x / 0 / 1").column("prediction"))
        .containsExactly("a", "b");
    assertThat(predict(train("x,y / 3,7"), "x / 0 / 9").numbers("prediction"))
        .containsExactly(7, 7);
    assertThat(
            predict(train("x,y / 5,1 / 5,3", "--task", "regression"), "x / 5")
                .numbers("prediction"))
        .containsExactly(2);
    Run.fed("x,y\n", "train", "-", "--target", "y").failsWith(1, "no rows");
    Run.fed("y\n1\n2\n3\n", "train", "-", "--target", "y")
        .failsWith(1, "no column to predict 'y' from");
  }

  @Test
  void aByteOrderMarkChangesNothing() {
    assertThat(train("\uFEFFy,x / a,1 / b,2")).hasSameBinaryContentAs(train("y,x / a,1 / b,2"));
  }

  @Test
  void aConstantOrAHugeOffsetLeavesEverythingFinite() {
    assertThat(
            Run.fed(
                    csv(generated("x,y", 50, i -> i + ",4")),
                    "train",
                    "-",
                    "--target",
                    "y",
                    "--json")
                .json()
                .get("rmse")
                .asDouble())
        .isCloseTo(0, within(1e-12));
    JsonNode offset =
        Run.fed(
                csv(generated("x,y", 300, i -> i + "," + (1e9 + 0.001 * Math.sin(i / 20.0)))),
                "train",
                "-",
                "--target",
                "y",
                "--json")
            .json();
    assertThat(offset.get("r2").asDouble()).isGreaterThan(0.99);
  }

  @Test
  void negativeEmptyDateAndIdentifierColumnsAreHandled() {
    String rows =
        generated(
            ",minus,empty,day,y",
            40,
            i ->
                i
                    + ","
                    + (-1 - i % 4)
                    + ",,"
                    + LocalDate.of(2024, 1, 1).plusDays(i)
                    + ","
                    + (i / 20 * 100 + i % 4 * 10));
    assertThat(Run.fed(csv(rows), "train", "-", "--target", "y").ok().err())
        .contains("no values: empty", "identifiers: unnamed 1");
    Path model = train(rows);
    assertThat(Run.of("inspect", model, "--json").json().get("columns").findValuesAsText("type"))
        .containsExactly("ignored", "number", "ignored", "date");
    assertThat(predict(model, "minus,day / -1,2024-01-05 / -4,2024-02-05").numbers("prediction"))
        .containsExactly(new double[] {0, 130}, within(15.0));
  }

  @Test
  void aRowOutsideTheRangeGetsTheAnswerAtTheEdge() {
    assertThat(
            predict(train("x,y / 1,1 / 2,5 / 3,4"), "x / 3 / 4 / 1e300")
                .column("prediction")
                .stream()
                .distinct())
        .hasSize(1);
  }

  @Test
  void truthsAndCodesMatchInAnySpelling() {
    Path model =
        train("paid,zip,y / TRUE,10,yes / FALSE,20,no / True,20,YES", "--categorical", "zip");
    Run run = predict(model, "paid,zip / TRUE,10 / yes,10.0 / 1,10");
    assertThat(run.lines().stream().distinct()).hasSize(2).startsWith("prediction,p_YES,p_no");
    assertThat(run.err()).isEmpty();
  }

  @Test
  void aLetterIsATruthOnlyAmongItsOwnKind() {
    assertThat(predict(train("x,y / 1,Yes / 2,y / 3,N / 4,no"), "x / 1").lines())
        .startsWith("prediction,p_N,p_Yes");
    assertThat(predict(train("x,y / 1,F / 2,no"), "x / 1").lines())
        .startsWith("prediction,p_F,p_no");
  }

  @Test
  void wordsForAGapAddToTheUsualAmongNumbersAndReplaceThemInText() {
    Path model =
        train("x,y / 1,NA / unknown,ZA / N/A,NA / -,ZA / 5,unknown", "--missing", "unknown");
    assertThat(predict(model, "x / unknown / ? / -").lines().stream().distinct())
        .hasSize(2)
        .startsWith("prediction,p_NA,p_ZA");
  }

  @Test
  void controlCharactersDoNotReachTheTerminal() {
    assertThat(Run.fed("x\u001b[2J,y\n1,a\u0007\n2,b\n", "train", "-", "--target", "y").ok().out())
        .doesNotContain("\u001b", "\u0007")
        .contains("[2J");
  }

  @Test
  void aRowOfEmptyCellsGetsAnAnswerUnlessItIsLeftOverAtTheEnd() {
    Path model = train("a,b,y / 1,5,1 / 2,4,2 / 3,9,3");
    assertThat(predict(model, "a,b / 1,5 / , / 3,9 / , / ,").lines())
        .isEqualTo(predict(model, "a,b / 1,5 / NA,NA / 3,9").lines());
    assertThat(predict(model, "a,b / ,").lines()).hasSize(2);
  }

  @Test
  void aRowAloneIsReadWithTheHabitsOfTheTrainingFile() {
    Path model =
        train(
            "x;day;y / 1,5;04/13/2024;1 / 2,25;03/04/2024;2 / -999;01/02/2024;9", "--missing=-999");
    assertThat(predict(model, "x;day / 1,750;03/04/2024 / -999;01/02/2024").lines())
        .isEqualTo(predict(model, "x,day / 1.75,2024-03-04 / ,2024-01-02").lines());
    // Another delimiter suggests another program, whose habits are unknown.
    predict(model, "x\tday / 1,750\t2024-03-04").failsWith(1, "--decimal");
  }

  @Test
  void aGapAmongNumericLabelsStaysAGap() {
    String rows = "x,y / 1,0 / 2,1 / 3,- / 4,1";
    assertThat(predict(train(rows, "--like", train(rows)), "x / 3").lines())
        .isEqualTo(predict(train(rows), "x / 3").lines())
        .startsWith("prediction,p_0,p_1");
  }

  @Test
  void aLabelMeansTheSameWhicheverClassesCameBeforeIt() {
    Path model = train("x,y / 1,yes / 2,no");
    Run.fed(csv("x,y / 3,maybe"), "update", model, "-", "--model", model).ok();
    Run.fed(csv("x,y / 4,Yes"), "update", model, "-", "--model", model).ok();
    assertThat(predict(model, "x / 1").lines().get(0)).isEqualTo("prediction,p_maybe,p_no,p_yes");
  }

  @Test
  void aFileWithNoHeaderKeepsEveryRowAndColumn() {
    Path model = folder.resolve("m");
    Run.fed(csv("5,1,2 / 6,2,3 / 7,1,9"), "train", "-", "--target", 3, "--model", model).ok();
    assertThat(predict(model, "0,1,2 / 6,2,3").lines()).hasSize(3);
    Run.fed(
            csv(
                "2024-01-01 10:00,3.5,7 / 2024-01-02 11:00,4.5,8 / 2024-01-03 12:00,2 / 2024-01-04"
                    + " 12:00,1,9"),
            "train",
            "-",
            "--target",
            3,
            "--model",
            model)
        .ok();
    assertThat(Run.of("inspect", model, "--json").json().findValuesAsText("type"))
        .containsExactly("date", "number");
  }

  @Test
  void aStreamsFirstGapDecidesNothingAndABadRowLosesNoEarlierOne() throws IOException {
    Path model = folder.resolve("m");
    Run.fed(csv("x,y / -,2.5 / 1.7,3.1"), "stream", "-", "--target", "y", "--model", model).ok();
    assertThat(Run.of("inspect", model, "--json").json().findValuesAsText("type"))
        .containsExactly("number");
    Path file = Files.writeString(folder.resolve("t.csv"), csv("x,w,y / 1,1,a / 2,1,b / 3,-1,a"));
    Run.of("stream", file, "--target", "y", "--weight", "w", "--model", model, "--json")
        .failsWith(1, "line 4", "after 2 rows");
  }
}
