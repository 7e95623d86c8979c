package org.mondrianforest.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the manual to the code. */
class ManualTest {
  private static final Path ROOT = Path.of("..");

  @TempDir Path folder;

  private static List<Path> pages() throws IOException {
    try (Stream<Path> top = Files.list(ROOT);
        Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
      return Stream.concat(top, docs)
          .filter(file -> file.toString().endsWith(".md"))
          .sorted()
          .toList();
    }
  }

  /** Spark's module compiles its own page. */
  private static List<Snippet> programs() throws IOException {
    List<Snippet> programs = new ArrayList<>();
    for (Path page : pages()) {
      if (!page.endsWith("spark.md")) {
        programs.addAll(Snippet.on(page));
      }
    }

    return programs;
  }

  /** A model's figures change whenever the method is tuned, so only the words are compared. */
  private static List<String> withoutNumbers(String output) {
    return output.replaceAll("-?\\d+(\\.\\d+)?([eE]-?\\d+)?", "#").lines().toList();
  }

  /** Gives the folder the example tables, and small models in place of those the pages train. */
  private void prepareFiles() throws IOException {
    Path examples = Files.createDirectory(folder.resolve("examples"));
    List<String> penguins = Files.readAllLines(Path.of(Run.PENGUINS));
    // The header and every sixth row are enough, and train much faster.
    Files.write(
        examples.resolve("penguins.csv"),
        IntStream.range(0, penguins.size())
            .filter(line -> line == 0 || line % 6 == 1)
            .mapToObj(penguins::get)
            .toList());
    Files.copy(Path.of(Run.CONCRETE), examples.resolve("concrete.csv"));
    trainPenguins("species", "penguins.mondrian");
  }

  private void trainPenguins(String target, String file) {
    Path model = folder.resolve(file);
    Run.of("train", Run.PENGUINS, "--target", target, "--lifetime", 4, "--model", model).ok();
  }

  private void run(List<Snippet> programs) throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Duser.language=en",
                "-Duser.country=US",
                SnippetRunner.class.getName()));
    programs.forEach(program -> command.add(program.name()));
    Path log = folder.resolve("runner.log");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder
        .environment()
        .put("CLASSPATH", folder + File.pathSeparator + System.getProperty("java.class.path"));
    Process process = builder.start();
    try {
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).as("the programs end").isTrue();
      assertThat(process.exitValue()).as(Files.readString(log)).isZero();
    } finally {
      process.destroyForcibly();
    }
  }

  @Test
  void everyJavaExampleRunsAsWrittenAndPrintsWhatItsPageShows() throws Exception {
    List<Snippet> programs = programs();
    assertThat(programs).extracting(Snippet::name).hasSizeGreaterThan(3).doesNotHaveDuplicates();
    prepareFiles();
    Snippet.compile(programs, folder);

    run(programs);

    for (Snippet program : programs) {
      assertThat(withoutNumbers(Files.readString(folder.resolve(program.name() + ".out"))))
          .as("the output of %s", program.name())
          .isEqualTo(withoutNumbers(program.output()));
    }
  }

  @Test
  void everyOptionIsDescribed() throws IOException {
    StringBuilder manual = new StringBuilder();
    for (Path page : pages()) {
      manual.append(Files.readString(page));
    }
    assertThat(
            ReleasedOptionsTest.options().stream()
                .map(line -> line.substring(line.indexOf(' ') + 1))
                .distinct())
        .filteredOn(name -> name.startsWith("--"))
        .isNotEmpty()
        .allMatch(manual.toString()::contains);
  }
}
