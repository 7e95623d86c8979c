package org.mondrianforest.bench.measure;

import static com.google.common.base.Preconditions.checkState;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Runs other programs. */
public final class Processes {
  private static final int POLL_MILLIS = 50;
  private static final Pattern PEAK = Pattern.compile("VmHWM:\\s*(\\d+) kB");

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

  /**
   * What a process took.
   *
   * @param seconds from its start to its exit
   * @param megabytes its peak resident memory, or NaN where the system is not Linux
   */
  public record Usage(double seconds, double megabytes) {}

  /** Runs a command, which must succeed, and measures it. */
  public static Usage measure(List<String> command) throws IOException, InterruptedException {
    long start = System.nanoTime();
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    double megabytes = Double.NaN;
    while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
      megabytes = peakMegabytes(process).orElse(megabytes);
    }
    checkState(process.exitValue() == 0, "%s failed", command.get(0));
    return new Usage((System.nanoTime() - start) / 1e9, megabytes);
  }

  private static OptionalDouble peakMegabytes(Process process) {
    try {
      Matcher peak = PEAK.matcher(Files.readString(Path.of("/proc", "" + process.pid(), "status")));
      return peak.find()
          ? OptionalDouble.of(Long.parseLong(peak.group(1)) / 1024.0)
          : OptionalDouble.empty();
    } catch (IOException gone) {
      return OptionalDouble.empty();
    }
  }
}
