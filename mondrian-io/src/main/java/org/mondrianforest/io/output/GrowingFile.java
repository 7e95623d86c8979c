package org.mondrianforest.io.output;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.data.Table;
import org.mondrianforest.io.disk.AtomicFile;
import org.mondrianforest.io.disk.Failures;

/** A table that is written incrementally. It is not opened until the first rows arrive. */
public final class GrowingFile implements AutoCloseable {
  private final Path path;
  private OutputStream out = OutputStream.nullOutputStream();
  private @Nullable TableOutput table;

  private final boolean continues;

  /**
   * Takes a path, and whether to add to the rows that it has or to replace them.
   *
   * @throws IllegalArgumentException if the name asks for a format that is only ever written whole
   */
  public GrowingFile(Path path, boolean continues) {
    checkArgument(
        OutputName.of(path).canGrow(),
        "%s cannot be written row by row; give a name that ends in .csv, .tsv or .jsonl, with or"
            + " without .gz",
        path);
    this.continues = continues;
    this.path = path;
  }

  /** Writes some rows and flushes them. */
  public void append(Table part) {
    try {
      if (table == null) {
        boolean adding = continues && Files.isRegularFile(path) && Files.size(path) > 0;
        out =
            AtomicFile.isStream(path)
                ? AtomicFile.openStream(path)
                : adding
                    ? Files.newOutputStream(path, StandardOpenOption.APPEND)
                    : Files.newOutputStream(path);
        table = new TableOutput(path, out, !adding);
      }
      table.append(part);
    } catch (IOException e) {
      throw Failures.writing(path.toString(), e);
    } catch (UncheckedIOException e) {
      throw Failures.writing(path.toString(), requireNonNull(e.getCause()));
    }
  }

  @Override
  public void close() {
    try (OutputStream opened = out) {
      if (table != null) {
        table.finish();
      }
      opened.flush();
    } catch (IOException e) {
      throw Failures.writing(path.toString(), e);
    }
  }
}
