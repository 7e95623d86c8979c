package org.mondrianforest.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import com.google.common.io.Resources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.mondrianforest.bench.measure.Processes;

/** Runs the scripts that are kept beside these classes. */
record Python(String executable) {
  /** Returns the command that runs a script. */
  List<String> command(String script, Object... arguments) {
    try {
      String text = Resources.toString(Resources.getResource(Bench.class, script), UTF_8);
      return Stream.concat(
              Stream.of(executable, "-c", text), Arrays.stream(arguments).map(String::valueOf))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Runs a script, and returns the numbers that it prints. */
  double[] numbers(String script, Object... arguments) {
    return Splitter.on(' ')
        .splitToStream(Processes.run(command(script, arguments)).strip())
        .mapToDouble(Double::parseDouble)
        .toArray();
  }
}
