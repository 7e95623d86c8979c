package org.mondrianforest.io.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.base.CharMatcher;
import com.google.common.base.Throwables;
import com.google.common.primitives.ImmutableIntArray;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.mondrianforest.DataException;
import org.mondrianforest.Words;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.Origin;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Typing;
import org.mondrianforest.io.disk.Failures;

/** Reads CSV into columns. All the text is read first, so that a type rests on every row. */
public final class TableReader {
  private TableReader() {}

  /** Reads a whole table. */
  public static Table read(Input input, Typing typing) {
    try (CsvReader<CsvRecord> csv =
        CsvReader.builder()
            .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
            .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
            .ofCsvRecord(new InputStreamReader(input.open(), UTF_8.newDecoder()))) {
      return read(input.name(), csv.iterator(), typing);
    } catch (IOException e) {
      throw failure(input, e);
    } catch (UncheckedIOException e) {
      throw failure(input, requireNonNull(e.getCause()));
    } catch (CsvParseException e) {
      throw new DataException(
          input.name() + " is not valid CSV: " + Throwables.getRootCause(e).getMessage(), e);
    }
  }

  private static DataException failure(Input input, IOException cause) {
    return cause instanceof CharacterCodingException
        ? new DataException(input.name() + " is not text in UTF-8", cause)
        : Failures.reading(input.name(), cause);
  }

  private static Table read(String file, Iterator<CsvRecord> records, Typing typing) {
    if (!records.hasNext()) {
      throw new DataException(file + " is empty");
    }
    List<String> names =
        records.next().getFields().stream()
            .map(name -> CharMatcher.is('\uFEFF').trimLeadingFrom(name).strip())
            .toList();
    List<Cells> cells =
        names.stream()
            .map(name -> new Cells(name, !typing.skips(name) || typing.copies(name)))
            .toList();
    ImmutableIntArray.Builder starts = ImmutableIntArray.builder();
    while (records.hasNext()) {
      CsvRecord record = records.next();
      if (record.getFieldCount() != names.size()) {
        throw new DataException(
            file
                + ", line "
                + record.getStartingLineNumber()
                + ": the row has "
                + Words.count(record.getFieldCount(), "cell")
                + " and the header has "
                + names.size());
      }
      starts.add((int) record.getStartingLineNumber());
      for (int j = 0; j < names.size(); j++) {
        cells.get(j).add(record.getField(j).strip());
      }
    }
    ImmutableIntArray lines = starts.build();
    Origin origin = Origin.ofLines(file, lines::get);
    List<Column> columns = new ArrayList<>();
    List<Column> written = new ArrayList<>();
    for (Cells column : cells) {
      String name = column.name();
      columns.add(
          new ColumnParser(column, origin)
              .parse(typing.skips(name) ? Optional.of(ColumnType.CATEGORY) : typing.typeOf(name)));
      if (typing.copies(name)) {
        written.add(CategoryColumn.of(name, column.size(), column::get));
      }
    }
    return Table.of(columns, lines.length(), origin).withWritten(written);
  }
}
