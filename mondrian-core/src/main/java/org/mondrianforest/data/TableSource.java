package org.mondrianforest.data;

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
}
