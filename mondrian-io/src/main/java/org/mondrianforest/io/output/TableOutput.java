package org.mondrianforest.io.output;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.mondrianforest.data.Table;
import org.mondrianforest.io.disk.AtomicFile;
import org.mondrianforest.io.row.TableWriter;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A table on its way to a file, in the format that the file's name asks for. */
public final class TableOutput {
  private static final Logger log = LoggerFactory.getLogger(TableOutput.class);

  private final OutputStream packed;
  private final TableWriter writer;

  /** Takes a path, a stream to it that is left open, and whether that still needs its header. */
  TableOutput(Path path, OutputStream out, boolean writesHeader) throws IOException {
    OutputName name = OutputName.of(path);
    if (name.isUnknown()) {
      log.warn(
          "{} is written as CSV; the other formats are .tsv, .jsonl, .json, .parquet and .xlsx",
          path);
    }
    packed = name.compress(new LeftOpen(out));
    writer = name.writer(packed, writesHeader);
  }

  /**
   * Saves the parts of a table. Whatever happens, the path holds its old content or the new, whole.
   *
   * @param parts is given what takes them
   * @throws org.mondrianforest.DataException if the file cannot be written
   */
  public static void write(Path path, Consumer<Consumer<Table>> parts) {
    AtomicFile.write(
        path,
        out -> {
          TableOutput output = new TableOutput(path, out, true);
          parts.accept(output::append);
          output.finish();
        });
  }

  void append(Table part) {
    try {
      writer.append(part);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void finish() throws IOException {
    writer.finish();
    packed.close();
  }

  private static final class LeftOpen extends FilterOutputStream {
    LeftOpen(OutputStream out) {
      super(out);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      out.write(bytes, offset, length);
    }

    @Override
    public void close() throws IOException {
      flush();
    }
  }
}
