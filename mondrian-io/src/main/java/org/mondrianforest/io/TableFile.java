package org.mondrianforest.io;

import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.TableSource;
import org.mondrianforest.data.Typing;
import org.mondrianforest.io.table.Input;
import org.mondrianforest.io.table.TableReader;

/** A table in a file or a stream, not yet read: CSV in UTF-8 with a header, gzipped or not. */
public final class TableFile implements TableSource {
  private final Input input;

  private TableFile(Input input) {
    this.input = input;
  }

  /** Returns the table at a path. */
  public static TableFile of(Path path) {
    return new TableFile(new Input(path.toString(), () -> Files.newInputStream(path)));
  }

  /**
   * Returns the table in a stream, which reading uses up and closes. Errors call it by the name.
   */
  public static TableFile of(String name, InputStream stream) {
    return new TableFile(new Input(name, () -> stream));
  }

  @Override
  public Table read(Typing typing) {
    return TableReader.read(input, typing);
  }
}
