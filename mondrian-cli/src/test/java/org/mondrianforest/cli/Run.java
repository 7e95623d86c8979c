package org.mondrianforest.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.base.Splitter;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One run of the command line, in this process. */
record Run(int status, String out, String err) {
  static final String PENGUINS = "../examples/penguins.csv";
  static final String CONCRETE = "../examples/concrete.csv";

  static Run of(Object... args) {
    return fed("", args);
  }

  static Run fed(String input, Object... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        Main.run(
            new Terminal(new ByteArrayInputStream(input.getBytes(UTF_8)), out, err, ""),
            Arrays.stream(args).map(Object::toString).toArray(String[]::new));
    return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** Prepares a run in a process of its own. */
  static ProcessBuilder process(Object... args) {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    Arrays.stream(args).map(Object::toString).forEach(command::add);
    return new ProcessBuilder(command);
  }

  @CanIgnoreReturnValue
  Run ok() {
    assertThat(status).as(err).isZero();
    return this;
  }

  void failsWith(int expected, String... words) {
    assertThat(err).contains(words).doesNotContain("\tat ");
    assertThat(status).isEqualTo(expected);
    assertThat(out).isEmpty();
  }

  JsonNode json() {
    try {
      return new ObjectMapper().readTree(ok().out());
    } catch (JsonProcessingException e) {
      throw new AssertionError(out, e);
    }
  }

  List<String> lines() {
    return ok().out().lines().toList();
  }

  /** Returns a column of the CSV that was written, without its header. */
  List<String> column(String name) {
    int index = Splitter.on(',').splitToList(lines().get(0)).indexOf(name);
    return lines().stream()
        .skip(1)
        .map(line -> Splitter.on(',').splitToList(line).get(index))
        .toList();
  }

  double[] numbers(String name) {
    return column(name).stream().mapToDouble(Double::parseDouble).toArray();
  }
}
