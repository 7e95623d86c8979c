package org.mondrianforest.io;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import com.google.common.collect.ImmutableSet;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.Internal;
import org.mondrianforest.Progress;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.TableSource;
import org.mondrianforest.data.Typing;
import org.mondrianforest.inference.Overrides;
import org.mondrianforest.io.row.Notes;
import org.mondrianforest.io.row.ReadSettings;
import org.mondrianforest.io.source.Input;
import org.mondrianforest.io.table.TableReader;
import org.mondrianforest.parallel.Workers;

/**
 * A table in a file or a stream, not yet read: CSV, TSV, JSON Lines, ARFF or LibSVM, compressed or
 * not; xlsx; or Parquet, where {@code mondrian-parquet} is on the class path.
 *
 * <p>How it was saved is detected, and each method here overrides one detection. What is truly
 * ambiguous is a {@link org.mondrianforest.DataException} that names the setting that would settle
 * it. It is not thread-safe.
 */
public final class TableFile implements TableSource {
  private final Input input;
  private Optional<Charset> encoding = Optional.empty();
  private Optional<Character> delimiter = Optional.empty();
  private Optional<Boolean> header = Optional.empty();
  private OptionalInt skippedLines = OptionalInt.empty();
  private Optional<Character> decimal = Optional.empty();
  private Optional<Boolean> dayFirst = Optional.empty();
  private OptionalInt firstYear = OptionalInt.empty();
  private OptionalInt headerRows = OptionalInt.empty();
  private Optional<Set<String>> missing = Optional.empty();
  private boolean skipsBadRows;
  private Optional<String> sheet = Optional.empty();
  private Workers workers = Workers.everyCore();
  private Optional<Notes> listener = Optional.empty();
  private @Nullable TableReader reader;

  private TableFile(Input input) {
    this.input = input;
  }

  /** Returns the table at a path. */
  public static TableFile of(Path path) {
    return new TableFile(Input.of(path));
  }

  /**
   * Returns the table in a stream, which reading uses up and closes. Errors call it by the name.
   */
  public static TableFile of(String name, InputStream stream) {
    return new TableFile(Input.of(name, stream));
  }

  /** Sets the encoding of the text. */
  @CanIgnoreReturnValue
  public TableFile encoding(Charset charset) {
    return set(() -> encoding = Optional.of(charset));
  }

  /** Sets the character between cells. A space stands for any run of spaces. */
  @CanIgnoreReturnValue
  public TableFile delimiter(char between) {
    checkArgument("\"\r\n\0".indexOf(between) < 0, "a quote or a line end cannot be the delimiter");
    return set(() -> delimiter = Optional.of(between));
  }

  /** Says whether the first row names the columns. If not, they are named 1, 2 and so on. */
  @CanIgnoreReturnValue
  public TableFile header(boolean present) {
    return set(() -> header = Optional.of(present));
  }

  /** Says that the header has this many rows. The first names the columns, where it can. */
  @CanIgnoreReturnValue
  public TableFile headerRows(int count) {
    checkArgument(count >= 1 && count <= 100, "a header has from 1 to 100 rows, not %s", count);
    return set(() -> headerRows = OptionalInt.of(count)).header(true);
  }

  /** Sets how many lines come before the table. */
  @CanIgnoreReturnValue
  public TableFile skipLines(int count) {
    checkArgument(
        count >= 0 && count <= 1_000_000,
        "the lines to skip must be from 0 to 1,000,000, not %s",
        count);
    return set(() -> skippedLines = OptionalInt.of(count));
  }

  /** Sets the decimal mark: a point or a comma. */
  @CanIgnoreReturnValue
  public TableFile decimal(char mark) {
    checkArgument(mark == '.' || mark == ',', "the decimal mark must be a point or a comma");
    return set(() -> decimal = Optional.of(mark));
  }

  /** Says whether 01/02/2024 is the first of February. */
  @CanIgnoreReturnValue
  public TableFile dayFirst(boolean first) {
    return set(() -> dayFirst = Optional.of(first));
  }

  /** Says that a year of two digits lies in the hundred years that start with this one. */
  @CanIgnoreReturnValue
  public TableFile firstYear(int year) {
    checkArgument(
        year >= 1000 && year <= 9000, "the first year must be from 1000 to 9000, not %s", year);
    return set(() -> firstYear = OptionalInt.of(year));
  }

  /**
   * Sets the words that mean a missing value, which in text replace the usual ones. An empty cell
   * always does, and so do the usual words among numbers and dates.
   */
  @CanIgnoreReturnValue
  public TableFile missing(String... words) {
    return set(() -> missing = Optional.of(ImmutableSet.copyOf(words)));
  }

  /** Skips and counts the rows that cannot be read, which are otherwise errors. */
  @CanIgnoreReturnValue
  public TableFile skipBadRows(boolean skip) {
    return set(() -> skipsBadRows = skip);
  }

  /** Names the sheet of a workbook, which is by default the first; or the file in an archive. */
  @CanIgnoreReturnValue
  public TableFile sheet(String name) {
    return set(() -> sheet = Optional.of(name));
  }

  /**
   * Sets the most threads that read it. The default is every core, and the table is the same for
   * any number.
   */
  @CanIgnoreReturnValue
  public TableFile threads(int count) {
    return set(() -> workers = new Workers(count, Progress.NONE));
  }

  /** Hands its notes to a listener, and logs none. */
  @Internal
  @CanIgnoreReturnValue
  public TableFile notesTo(Notes notes) {
    return set(() -> listener = Optional.of(notes));
  }

  @CanIgnoreReturnValue
  private TableFile set(Runnable change) {
    checkState(reader == null, "the table has been read already");
    change.run();
    return this;
  }

  private TableReader reader() {
    if (reader == null) {
      reader =
          new TableReader(
              input,
              new ReadSettings(
                  encoding,
                  delimiter,
                  header,
                  skippedLines,
                  headerRows,
                  new Overrides(decimal, dayFirst, firstYear),
                  missing,
                  skipsBadRows,
                  sheet),
              listener,
              workers);
    }
    return reader;
  }

  @Override
  public Table read(Typing typing) {
    List<Table> parts = new ArrayList<>();
    scan(typing, parts::add);
    return Table.concat(parts);
  }

  @Override
  public void scan(Typing typing, Consumer<Table> parts) {
    reader().scan(typing, parts);
  }

  @Override
  public void follow(Typing typing, Consumer<Table> parts) {
    reader().follow(typing, parts);
  }
}
