package org.mondrianforest.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.CharMatcher;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the manual to the code. */
class ManualTest {
  private static final Path ROOT = Path.of("..");

  private static String contentsOf(Predicate<Path> chosen) throws IOException {
    StringBuilder text = new StringBuilder();
    try (Stream<Path> files = Files.walk(ROOT)) {
      for (Path file : files.filter(chosen).toList()) {
        text.append(Files.readString(file));
      }
    }
    return text.toString();
  }

  private static String manual() throws IOException {
    return contentsOf(
        file ->
            file.toString().endsWith(".md")
                && (file.startsWith(ROOT.resolve("docs")) || file.getNameCount() == 2));
  }

  @Test
  void everyJavaExampleIsRunByATest() throws IOException {
    String tests =
        CharMatcher.whitespace().removeFrom(contentsOf(file -> file.endsWith("ExampleTest.java")));
    List<String> examples =
        Pattern.compile("(?s)```java(.*?)```")
            .matcher(manual())
            .results()
            // ServiceTest compiles the whole service from its page.
            .filter(block -> !block.group(1).contains("class PredictionService"))
            .map(block -> CharMatcher.whitespace().removeFrom(block.group(1)))
            .toList();
    assertThat(examples).hasSizeGreaterThan(8).allMatch(tests::contains);
  }

  @Test
  void everyOptionIsDescribed() throws IOException {
    String manual = manual();
    assertThat(
            ReleasedTest.options().stream()
                .map(line -> line.substring(line.indexOf(' ') + 1))
                .distinct())
        .filteredOn(name -> name.startsWith("--"))
        .isNotEmpty()
        .allMatch(manual::contains);
  }
}
