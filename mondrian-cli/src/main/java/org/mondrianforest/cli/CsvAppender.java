package org.mondrianforest.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.data.Table;
import org.mondrianforest.io.CsvOutput;
import org.mondrianforest.io.disk.AtomicFile;
import org.mondrianforest.io.disk.Failures;

/** A CSV file that is written incrementally. It is not opened until the first rows arrive. */
final class CsvAppender implements AutoCloseable {
  private final Path path;
  private OutputStream out = OutputStream.nullOutputStream();
  private @Nullable CsvOutput csv;

  private final boolean continues;

  /** Takes a path, and whether to add to the rows that it has or to replace them. */
  CsvAppender(Path path, boolean continues) {
    this.continues = continues;
    this.path = path;
  }

  void append(Table part) {
    try {
      if (csv == null) {
        boolean adding = continues && Files.isRegularFile(path) && Files.size(path) > 0;
        out =
            AtomicFile.isStream(path)
                ? AtomicFile.openStream(path)
                : adding
                    ? Files.newOutputStream(path, StandardOpenOption.APPEND)
                    : Files.newOutputStream(path);
        csv = adding ? CsvOutput.continuing(out) : CsvOutput.to(out);
      }
      csv.append(part);
    } catch (IOException e) {
      throw Failures.writing(path.toString(), e);
    } catch (UncheckedIOException e) {
      throw Failures.writing(path.toString(), requireNonNull(e.getCause()));
    }
  }

  @Override
  public void close() {
    try {
      out.close();
    } catch (IOException e) {
      throw Failures.writing(path.toString(), e);
    }
  }
}
