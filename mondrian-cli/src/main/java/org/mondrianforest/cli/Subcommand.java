package org.mondrianforest.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.io.disk.AtomicFile;
import org.mondrianforest.io.disk.Failures;
import picocli.CommandLine.ParentCommand;

/** What the commands share. picocli fills their fields before it runs them. */
@SuppressWarnings("NullAway.Init")
abstract class Subcommand implements Runnable {
  @ParentCommand private Main main;

  @Override
  public final void run() {
    execute(main.open());
  }

  abstract void execute(Terminal terminal);

  /** Refuses, before any long work, an output that cannot be written or would destroy an input. */
  static void checkOutput(@Nullable Path output, Path... inputs) {
    if (output == null) {
      return;
    }
    for (Path input : inputs) {
      try {
        boolean alias =
            Files.isRegularFile(output) && Files.exists(input) && Files.isSameFile(output, input);
        if (alias
            || (!Files.exists(output)
                && output.toAbsolutePath().normalize().equals(input.toAbsolutePath().normalize())
                && !input.toString().equals("-"))) {
          throw new IllegalArgumentException(
              "the output " + output + " is also an input; choose another path");
        }
      } catch (IOException e) {
        throw Failures.reading(input.toString(), e);
      }
    }
    AtomicFile.check(output);
  }
}
