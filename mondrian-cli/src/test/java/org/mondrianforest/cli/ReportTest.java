package org.mondrianforest.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.base.Splitter;
import com.google.common.io.Resources;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.io.TempDirDeletionStrategy;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ReportTest {
  /** Chromium's processes may outlive it and still write here, so deleting this is optional. */
  @TempDir(deletionStrategy = TempDirDeletionStrategy.IgnoreFailures.class)
  static Path profiles;

  @TempDir Path folder;

  private static String generated(String header, IntFunction<String> row) {
    return header + "\n" + IntStream.range(0, 400).mapToObj(row).collect(Collectors.joining("\n"));
  }

  static Stream<Arguments> tables() throws IOException {
    return Stream.of(
        Arguments.of("species", Files.readString(Path.of(Run.PENGUINS))),
        Arguments.of("compressive_strength", Files.readString(Path.of(Run.CONCRETE))),
        Arguments.of(
            "y",
            generated(
                "x,day,y",
                i ->
                    i % 26
                        + ","
                        + LocalDate.of(2020, 1, 1).plusDays(i)
                        + ",a long name for class "
                        + i % 26)),
        Arguments.of(
            "y", generated("x,y", i -> i * 1e12 + "," + (1e9 + Math.sin(i / 30.0) / 1000))),
        Arguments.of(
            "<b>y",
            generated(
                "<script>,<b>y",
                i ->
                    "</svg><script>"
                        + i % 3
                        + ","
                        + (i % 3 == 0 ? "<script>alert(1)</script>" : "<img src=x>"))));
  }

  private String report(String target, String table) throws IOException {
    Path model = folder.resolve("m");
    Path page = folder.resolve("report.html");
    Run.fed(table, "train", "-", "--target", target, "--trees", 10, "--model", model).ok();
    Run.fed(table, "report", model, "-", "--output", page).ok();
    return Files.readString(page);
  }

  @Test
  void itSaysWhatTheModelIsMadeOf() throws IOException {
    assertThat(
            report(
                "y", generated("x,y", i -> i + "," + (Math.floor(i / 100.0) + i * 37 % 11 / 5.0))))
        .containsPattern(
            "A Mondrian forest of 10 trees mixed with [\\d,]+ boosted trees, trained on 400 rows");
    assertThat(report("y", "x,y\n1,2.5\n2,3.5\n3,5\n"))
        .contains("A Mondrian forest of 10 trees, trained on 3 rows");
  }

  @Test
  void unseenCategoriesAreWarnedOfOnceAndLevelsThatAreLeftOutAreOwnedUpTo() throws IOException {
    assertThat(report("y", generated("c,y", i -> "c" + i % 12 + "," + i % 12 * 1.5)))
        .contains("for its 10 commonest values");
    assertThat(
            Run.fed(
                    "c,y\nnew,3\nc1,2\n",
                    "report",
                    folder.resolve("m"),
                    "-",
                    "--output",
                    folder.resolve("new.html"))
                .ok()
                .err())
        .containsOnlyOnce("not seen in training");
  }

  @Test
  void twoClassesGetThresholdsAndNoPictureThatSaysNothing() throws IOException {
    String page =
        report(
            "y",
            generated(
                "member,y",
                i ->
                    (i % 4 == 0 ? "yes" : "no")
                        + ","
                        + (i % 4 == 0 && i % 40 > 0 ? "churn" : "stay")));

    assertThat(page)
        .contains(
            "Choosing a threshold",
            "The ROC curve",
            "probability of churn",
            "member = yes",
            ">On these rows<",
            ">At training<")
        .doesNotContain("One tree", "level asked for", ">true<");
    // The levels are drawn from the bottom up.
    assertThat(page.indexOf(">yes<")).isGreaterThan(page.indexOf(">no<"));
  }

  @Test
  void onlyRowsThatTheModelHasBringAWarning() throws IOException {
    assertThat(report("y", generated("x,y", i -> i + "," + i % 7)))
        .contains("class=\"warning\"", "trained on 400 of these rows");
    Run run =
        Run.fed(
                "x,y\n0.5,3\n",
                "report",
                folder.resolve("m"),
                "-",
                "--output",
                folder.resolve("new.html"))
            .ok();
    assertThat(run.err()).isEmpty();
    assertThat(folder.resolve("new.html"))
        .content(UTF_8)
        .contains("Always the mean")
        .doesNotContain("class=\"warning\"", "NaN");
  }

  @ParameterizedTest(name = "{index}: {0}")
  @MethodSource("tables")
  void aBrowserDrawsEveryChartAndFetchesNothing(String target, String table)
      throws IOException, InterruptedException {
    Optional<Path> browser =
        Splitter.on(File.pathSeparator)
            .splitToStream(System.getenv("PATH"))
            .flatMap(
                place ->
                    Stream.of("chromium", "chromium-browser").map(name -> Path.of(place, name)))
            .filter(Files::isExecutable)
            .findFirst();
    assumeTrue(browser.isPresent(), "Chromium is not installed");
    // The page's own policy would stop the measuring script, and hide any fetch or injected script.
    String html = report(target, table).replaceFirst("<meta http-equiv[^>]*>", "");
    Path page =
        Files.writeString(
            folder.resolve("measured.html"),
            html
                + "<script>"
                + Resources.toString(Resources.getResource(ReportTest.class, "measure.js"), UTF_8)
                + "</script>");
    Path dom = folder.resolve("dom");
    Process process =
        new ProcessBuilder(
                browser.get().toString(),
                "--headless",
                "--no-sandbox",
                "--disable-gpu",
                "--disable-dev-shm-usage",
                "--disable-background-networking",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--user-data-dir=" + Files.createTempDirectory(profiles, "browser"),
                "--dump-dom",
                page.toUri().toString())
            .redirectOutput(dom.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      assertThat(process.waitFor(2, TimeUnit.MINUTES)).as("the browser has finished").isTrue();
    } finally {
      process.destroyForcibly();
    }
    String shown = Files.readString(dom);
    JsonNode result =
        new ObjectMapper()
            .readTree(shown.substring(shown.indexOf("RESULT") + 6, shown.lastIndexOf("END")));

    assertThat(result.get("faults")).isEmpty();
    assertThat(result.get("charts").asInt()).isGreaterThanOrEqualTo(4);
    assertThat(result.get("marks").asInt()).isGreaterThan(50);
    assertThat(List.of(result.get("scripts").asInt(), result.get("fetched").asInt()))
        .containsOnly(0);
    assertThat(html).doesNotContainPattern("<[^>]* (src|href)=").doesNotContain("url(", "@import");
    assertThat(result.get("showsScriptAsText").asBoolean()).isEqualTo(table.contains("<script>"));
  }
}
