package org.mondrianforest.io.row;

import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.util.List;

/**
 * The service through which Parquet is read. Its libraries are large, so it is provided by an
 * artifact of its own.
 */
public interface ParquetFormat {
  /** Opens a file for reading at any place. */
  @FunctionalInterface
  interface Part {
    SeekableByteChannel open() throws IOException;
  }

  /** Returns the rows of some files that have the same columns, one file after another. */
  Lines open(List<Part> parts, Notes notes) throws IOException;
}
