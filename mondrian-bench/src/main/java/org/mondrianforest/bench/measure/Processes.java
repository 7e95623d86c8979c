package org.mondrianforest.bench.measure;

import static com.google.common.base.Preconditions.checkState;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;

/** Runs other programs. */
public final class Processes {
  private Processes() {}

  /** Runs a command, which must succeed, and returns its output. */
  @CanIgnoreReturnValue
  public static String run(List<String> command) {
    try {
      Process process =
          new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      checkState(process.onExit().join().exitValue() == 0, "%s failed", command.get(0));
      return output;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
