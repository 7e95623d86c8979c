package org.mondrianforest.io;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import org.mondrianforest.data.Table;
import org.mondrianforest.io.output.DelimitedWriter;
import org.mondrianforest.io.row.TableWriter;

/**
 * Writes tables as CSV in UTF-8, with numbers at full precision. Text that a spreadsheet would run
 * as a formula gets an apostrophe in front; a number such as -1 does not.
 */
public final class CsvOutput {
  private final TableWriter csv;

  private CsvOutput(OutputStream out) {
    csv = new DelimitedWriter(out, ',', true);
  }

  /** Returns a writer of one table, in parts, to a stream that is left open. */
  public static CsvOutput to(OutputStream out) {
    return new CsvOutput(out);
  }

  /**
   * Writes some rows and flushes them. The first part also gives the header, and a later part with
   * fewer columns leaves the last ones empty.
   *
   * @throws UncheckedIOException if the stream fails
   */
  public void append(Table part) {
    try {
      csv.append(part);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
