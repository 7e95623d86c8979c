package org.mondrianforest.io.row;

import java.io.IOException;
import org.mondrianforest.data.Table;

/** Writes one table, in parts, to a stream that it leaves open. */
public interface TableWriter {
  /** Writes some rows. The first part, which may have none, gives the columns. */
  void append(Table part) throws IOException;

  /** Writes what follows the last row. */
  default void finish() throws IOException {}
}
