package org.mondrianforest.io.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.DataException;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Typing;
import org.mondrianforest.io.disk.Failures;
import org.mondrianforest.io.source.Input;
import org.mondrianforest.io.text.Line;
import org.mondrianforest.io.text.ReadSettings;
import org.mondrianforest.message.Message;
import org.mondrianforest.message.Words;
import org.mondrianforest.naming.ReadingRule;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads one file into typed columns. Types depend on every row, so a first pass infers them. It
 * also buffers the text, and a second pass is needed only if that would not fit in the heap. It is
 * not thread-safe.
 */
public final class TableReader {
  private static final long MOST_HELD = Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 6);
  private static final long PART_BYTES = Math.min(32 << 20, MOST_HELD / 4);
  private static final int FOLLOWED_ROWS = 1024;
  private static final Logger log = LoggerFactory.getLogger(TableReader.class);

  private final ReadSettings settings;

  private final Set<Message> loggedNotes = new HashSet<>();
  private Input input;

  /** The result of a first pass, which is reused for the same typing. */
  private record FirstPass(Typing typing, TypeInference inference, List<ColumnFormat> formats) {}

  private @Nullable FirstPass known;

  /** Creates a reader. Nothing is opened yet. */
  public TableReader(Input input, ReadSettings settings) {
    this.input = input;
    this.settings = settings;
  }

  private void tell(String template, Object... arguments) {
    Message note = Message.of(template, arguments);
    if (loggedNotes.add(note)) {
      log.info("{}: {}", input.name(), note);
    }
  }

  /** Reads the table in one part or more. */
  public void scan(Typing typing, Consumer<Table> parts) {
    try {
      input = input.spooled();
      FirstPass firstPass =
          known != null && known.typing().equals(typing) ? known : inferTypes(typing, parts);
      if (firstPass != null) {
        known = firstPass;
        readInParts(firstPass, parts);
      }
    } catch (IOException e) {
      throw Failures.reading(input.name(), e);
    }
  }

  /**
   * Makes the first pass. Returns null if the whole table fitted in memory and has been passed to
   * {@code parts}.
   */
  private @Nullable FirstPass inferTypes(Typing typing, Consumer<Table> parts) throws IOException {
    TypeInference inference = new TypeInference(input.name(), settings, typing, this::tell);
    Table whole;
    try (TableBody body = new TableBody(input, settings, typing, true, this::tell)) {
      TextBatch batch = new TextBatch(body);
      for (Line line = body.next(); line != null; line = body.next()) {
        inference.addColumns(body.names());
        inference.add(line);
        if (batch != null) {
          batch.add(line, inference);
          batch = batch.bytes() > MOST_HELD ? null : batch;
        }
      }
      inference.addColumns(body.names());
      FirstPass firstPass =
          new FirstPass(typing, inference, inference.formats(body.delimiter(), column -> null));
      if (batch == null) {
        return firstPass;
      }
      whole = last(batch, firstPass, body, new TotalsRow());
      body.report();
    }
    parts.accept(whole);
    return null;
  }

  private void readInParts(FirstPass firstPass, Consumer<Table> parts) throws IOException {
    try (TableBody body = new TableBody(input, settings, firstPass.typing(), true, this::tell)) {
      TotalsRow totals = new TotalsRow();
      TextBatch batch = new TextBatch(body);
      for (Line line = body.next(); line != null; line = body.next()) {
        if (batch.bytes() > PART_BYTES) {
          Table part = typed(batch, firstPass, body, before -> {});
          totals.add(part, part.rows());
          parts.accept(part);
          batch = new TextBatch(body);
        }
        batch.add(line, firstPass.inference());
      }
      parts.accept(last(batch, firstPass, body, totals));
      body.report();
    }
  }

  /** Reads the table once. Each row of a pipe is handed over before the next is waited for. */
  public void follow(Typing typing, Consumer<Table> parts) {
    TypeInference inference = new TypeInference(input.name(), settings, typing, this::tell);
    Map<Integer, ColumnFormat> settled = new HashMap<>();
    try (TableBody body = new TableBody(input, settings, typing, input.repeatable(), this::tell)) {
      boolean more = true;
      for (boolean first = true; more; first = false) {
        TextBatch batch = new TextBatch(body);
        try {
          more = fill(batch, body, inference);
        } finally {
          // The rows before a faulty one are still handed over.
          if (batch.rows() > 0 || (first && !more)) {
            List<ColumnFormat> formats = inference.formats(body.delimiter(), settled::get);
            IntStream.range(0, formats.size())
                .filter(j -> inference.isSettled(j, formats.get(j)))
                .forEach(j -> settled.put(j, formats.get(j)));
            inference.fixTypes();
            parts.accept(typed(batch, new FirstPass(typing, inference, formats), body, parts));
          }
        }
      }
      body.report();
    } catch (IOException e) {
      throw Failures.reading(input.name(), e);
    }
  }

  private boolean fill(TextBatch batch, TableBody body, TypeInference inference)
      throws IOException {
    while (batch.rows() < (input.repeatable() ? FOLLOWED_ROWS : 1) && batch.bytes() < PART_BYTES) {
      Line line = body.next();
      inference.addColumns(body.names());
      if (line == null) {
        return false;
      }
      inference.add(line);
      batch.add(line, inference);
    }
    return true;
  }

  /**
   * Parses the last batch, without any row of totals. Predictions keep that row, to line up with
   * the file.
   */
  private Table last(TextBatch batch, FirstPass firstPass, TableBody body, TotalsRow totals) {
    TreeMap<Integer, Supplier<DataException>> faults = new TreeMap<>();
    Table table = batch.read(firstPass.inference(), firstPass.formats(), faults);
    Typing typing = firstPass.typing();
    if (table.rows() > 0
        && !typing.readsOnlyInputs()
        && typing.hints().rules().contains(ReadingRule.TOTALS_ROW)
        && totals.endsInTotals(table, batch.endsInTotal())) {
      tell("skipped the last row, which holds the totals of the rows above it");
      faults.remove(table.rows() - 1);
      table = table.slice(0, table.rows() - 1);
    }
    return withoutFaults(table, faults, typing, body, before -> {});
  }

  /** Parses a batch. If a row is bad and may not be skipped, earlier rows go to {@code before}. */
  private Table typed(
      TextBatch batch, FirstPass firstPass, TableBody body, Consumer<Table> before) {
    TreeMap<Integer, Supplier<DataException>> faults = new TreeMap<>();
    return withoutFaults(
        batch.read(firstPass.inference(), firstPass.formats(), faults),
        faults,
        firstPass.typing(),
        body,
        before);
  }

  private Table withoutFaults(
      Table parsed,
      NavigableMap<Integer, Supplier<DataException>> faults,
      Typing typing,
      TableBody body,
      Consumer<Table> before) {
    Table table = body.mayOmitKeys() ? withAbsentKeys(parsed, typing) : parsed;
    if (faults.isEmpty()) {
      return table;
    }
    if (!settings.skipsBadRows()) {
      before.accept(table.slice(0, faults.firstKey()));
    }
    faults.values().forEach(fault -> body.reject(fault.get()));
    return table.select(
        IntStream.range(0, table.rows()).filter(row -> !faults.containsKey(row)).toArray());
  }

  /**
   * Adds the inputs that no JSON row has as missing, so a row reads the same alone or in a file.
   */
  private Table withAbsentKeys(Table table, Typing typing) {
    List<String> absent =
        typing.inputs().stream().filter(name -> table.find(name).isEmpty()).toList();
    if (absent.isEmpty() || absent.size() == typing.inputs().size()) {
      return table;
    }
    tell("no row has %s, which are read as missing", Words.list(absent));
    List<Column> columns = new ArrayList<>(table.columns());
    absent.forEach(name -> columns.add(CategoryColumn.of(name, table.rows(), row -> "")));
    return table
        .withColumns(columns)
        .withWritten(
            table.columns().stream().map(column -> table.asWritten(column.name())).toList());
  }
}
