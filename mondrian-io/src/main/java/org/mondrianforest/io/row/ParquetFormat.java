package org.mondrianforest.io.row;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.SeekableByteChannel;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import org.mondrianforest.io.source.Limits;

/**
 * The service through which Parquet is read and written. Its libraries are large, so it is provided
 * by an artifact of its own.
 */
public interface ParquetFormat {
  /** Opens a file for reading at any place. */
  @FunctionalInterface
  interface Opener {
    SeekableByteChannel open() throws IOException;
  }

  /**
   * One file of a table. Where there are several, each can be opened more than once.
   *
   * @param name what errors call it
   * @param opener opens it
   * @param partition the columns that its folders give it, with their values; empty is missing
   */
  record Part(String name, Opener opener, Map<String, String> partition) {}

  /**
   * Returns the rows of some files that have the same columns, one file after another.
   *
   * @param declarations whether the types that Arrow, pandas and Spark note in the footer are read
   */
  Lines open(List<Part> parts, boolean declarations, Notes notes) throws IOException;

  /** Returns a writer of one table to a stream, which it leaves open. */
  TableWriter writer(OutputStream out);

  /** Returns the provider, if its artifact is there. */
  static ParquetFormat load() throws IOException {
    // A build tool may leave the provider on the class path of a modular application.
    ClassLoader loader = ParquetFormat.class.getClassLoader();
    for (Class<?> used : List.of(ParquetFormat.class, Limits.class)) {
      used.getModule().addExports(used.getPackageName(), loader.getUnnamedModule());
    }
    String absent =
        "it is Parquet, which needs the artifact mondrian-parquet on the class path or the module"
            + " path";
    return ServiceLoader.load(ParquetFormat.class, loader)
        .findFirst()
        .orElseThrow(() -> new IOException(absent));
  }
}
