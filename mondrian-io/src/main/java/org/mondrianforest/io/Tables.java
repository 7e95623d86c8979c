package org.mondrianforest.io;

import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Typing;
import org.mondrianforest.io.output.TableOutput;
import org.mondrianforest.io.table.ResultSets;

/** Reads and writes tables in files. */
public final class Tables {
  private Tables() {}

  /**
   * Reads a whole file, giving each column the type that its values suggest. To predict from a
   * file, {@link #read(Path, Schema)} is the safer choice.
   *
   * @throws org.mondrianforest.DataException if the file cannot be read
   */
  public static Table read(Path path) {
    return TableFile.of(path).read(Typing.inferred());
  }

  /**
   * Reads a model's columns as the model's types, so that no row's meaning depends on the others.
   */
  public static Table read(Path path, Schema schema) {
    return TableFile.of(path).read(Typing.of(schema));
  }

  /**
   * Reads the rest of a query's rows, and leaves it open. Each column is named by its label, and
   * typed as {@link Table#ofRecords} types a component. A column that is declared to hold dates or
   * times is read as those, even where the database keeps it as text, and never in the machine's
   * zone.
   *
   * @throws org.mondrianforest.DataException naming a column of another type, such as an array
   */
  public static Table fromResultSet(ResultSet result) throws SQLException {
    return ResultSets.read(result);
  }

  /**
   * Saves a table in the format that the name's ending asks for: .tsv, .jsonl, .json, .xlsx, or
   * .parquet where {@code mondrian-parquet} is present; or else as {@link CsvOutput CSV}. A further
   * .gz, .bz2, .xz or .zst compresses it. Whatever happens, the path holds its old content or the
   * new, whole.
   *
   * @throws org.mondrianforest.DataException if the file cannot be written
   */
  public static void write(Table table, Path path) {
    TableOutput.write(path, parts -> parts.accept(table));
  }
}
