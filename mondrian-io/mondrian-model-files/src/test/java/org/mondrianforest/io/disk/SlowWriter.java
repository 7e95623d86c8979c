package org.mondrianforest.io.disk;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.util.concurrent.Uninterruptibles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;

/** A process that appends a line to a file, slowly, and says when it is halfway. */
public final class SlowWriter {
  private SlowWriter() {}

  /** Takes the file, the line, and the milliseconds to wait. */
  public static void main(String[] args) {
    Path file = Path.of(args[0]);
    AtomicFile.write(
        file,
        out -> {
          out.write(Files.readAllBytes(file));
          out.flush();
          System.out.println("halfway");
          Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(Long.parseLong(args[2])));
          out.write((args[1] + "\n").getBytes(UTF_8));
        });
  }
}
