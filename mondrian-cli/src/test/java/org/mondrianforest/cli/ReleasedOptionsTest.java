package org.mondrianforest.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The options that earlier releases offered must stay. */
class ReleasedOptionsTest {
  private static final Path RELEASED = Path.of("src/test/released");

  /** Returns each command with each of its options' names. */
  static List<String> options() {
    return new Main(
            new Terminal(
                InputStream.nullInputStream(), OutputStream.nullOutputStream(), System.err, ""))
        .commandLine().getSubcommands().entrySet().stream()
            .flatMap(
                command ->
                    command.getValue().getCommandSpec().optionsMap().keySet().stream()
                        .map(name -> command.getKey() + " " + name))
            .toList();
  }

  @Test
  void everyOptionIsStillThere() throws IOException {
    assertThat(Files.readAllLines(RELEASED.resolve("options.txt")))
        .isNotEmpty()
        .isSubsetOf(options());
  }

  @Test
  void everyOptionIsListed() throws IOException {
    assertThat(options())
        .as("a new option needs a line in options.txt")
        .isSubsetOf(Files.readAllLines(RELEASED.resolve("options.txt")));
  }
}
