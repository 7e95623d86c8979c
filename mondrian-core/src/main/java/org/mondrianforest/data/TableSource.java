package org.mondrianforest.data;

import java.util.function.Consumer;
import org.mondrianforest.DataException;

/** The data port: something that yields a table, such as a file or a {@link Table} itself. */
@FunctionalInterface
public interface TableSource {
  /**
   * Reads the table. A source that parses text follows the typing, so that a row means the same
   * whatever other rows come with it; one whose values are typed already may ignore it.
   *
   * @throws DataException if the table cannot be read
   */
  Table read(Typing typing);

  /**
   * Reads the table in one part or more, which all have the same columns, so that it need not fit
   * in memory. It may be called again, and gives the same rows.
   */
  default void scan(Typing typing, Consumer<Table> parts) {
    parts.accept(read(typing));
  }

  /**
   * Reads the table once, and hands over rows without waiting for later ones. A column whose type
   * is not fixed is of numbers, all missing, until its first value gives it a type.
   */
  default void follow(Typing typing, Consumer<Table> parts) {
    scan(typing, parts);
  }
}
