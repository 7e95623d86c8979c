package org.mondrianforest.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintStream;

/**
 * Runs the manual's programs one after another. They use relative paths, so they need a process
 * with its own working directory, and sharing one saves starting Java for each.
 */
final class SnippetRunner {
  private SnippetRunner() {}

  /** Calls the main method of each named class, and saves what it prints in NAME.out. */
  public static void main(String[] names) throws IOException, ReflectiveOperationException {

    for (String name : names) {
      try (PrintStream out = new PrintStream(name + ".out", UTF_8)) {
        System.setOut(out);
        Class.forName(name).getMethod("main", String[].class).invoke(null, (Object) new String[0]);
      }
    }
  }
}
