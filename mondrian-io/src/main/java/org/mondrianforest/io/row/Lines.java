package org.mondrianforest.io.row;

import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.ListMultimap;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.naming.ColumnHint;

/** The rows of a file, in order. The message of a failure says what is wrong, for a user. */
public interface Lines extends Closeable {
  /** The delimiter reported by formats that have none. Their numbers use a decimal point. */
  char NATIVE = '\0';

  /** Returns the next row, or null at the end. */
  @Nullable Line next() throws IOException;

  /** Returns the delimiter, which hints at the decimal mark. */
  default char delimiter() {
    return NATIVE;
  }

  /**
   * Returns the names so far, in a format where each row names its cells and there is no header.
   */
  default Optional<List<String>> keys() {
    return Optional.empty();
  }

  /** Tells whether a cell that a row leaves out is 0, and not missing. */
  default boolean isSparse() {
    return false;
  }

  /** Returns the columns that the format says only name or group the rows. */
  default Set<String> indexColumns() {
    return Set.of();
  }

  /** Returns what else the rows so far have shown, which a model should remember. */
  default ListMultimap<String, ColumnHint> hints() {
    return ImmutableListMultimap.of();
  }

  /** Tells whether the rows are numbered by their lines. */
  default boolean hasLines() {
    return true;
  }

  /** Tells whether a row may leave out a key whose value is missing. */
  default boolean mayOmitKeys() {
    return false;
  }
}
