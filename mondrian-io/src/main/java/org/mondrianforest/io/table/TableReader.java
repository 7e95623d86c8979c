package org.mondrianforest.io.table;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Typing;
import org.mondrianforest.io.disk.Failures;
import org.mondrianforest.io.row.Line;
import org.mondrianforest.io.row.Notes;
import org.mondrianforest.io.row.ReadSettings;
import org.mondrianforest.io.source.Input;
import org.mondrianforest.naming.ParseHints;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.spelling.ValueFormat;

/**
 * Reads one file into typed columns. Types depend on every row, so a first pass infers them. It
 * also buffers the text, and a second pass is needed only if that would not fit in the heap. It is
 * not thread-safe.
 */
public final class TableReader {
  private static final long MOST_HELD = Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 6);
  private static final long PART_BYTES = Math.min(32 << 20, MOST_HELD / 4);
  private static final int FOLLOWED_ROWS = 1024;

  private final ReadSettings settings;

  private final Notes notes;
  private final Workers workers;
  private Input input;

  /** The result of a first pass, which is reused for the same typing. */
  private record FirstPass(TypeInference inference, List<ValueFormat> formats, ParseHints hints) {}

  private @Nullable FirstPass known;

  /** Creates a reader, whose notes are logged unless there is a listener. Nothing is opened yet. */
  public TableReader(
      Input input, ReadSettings settings, Optional<Notes> listener, Workers workers) {
    this.workers = workers;
    this.input = input;
    this.settings = settings;
    notes = listener.orElseGet(() -> new LoggedNotes(input.name()));
  }

  /** Reads the table in one part or more. */
  public void scan(Typing typing, Consumer<Table> parts) {
    try {
      input = input.spooled();
      FirstPass firstPass =
          known != null && known.inference().given().equals(typing)
              ? known
              : inferTypes(typing, parts);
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
    TypeInference inference = new TypeInference(input.name(), settings, typing, notes);
    Table whole;
    try (TableBody body = new TableBody(input, settings, typing, true, notes)) {
      TextBatch batch = new TextBatch(body, inference, workers);
      LinesAhead ahead = new LinesAhead(body, workers);
      while (ahead.hasMore()) {
        inference.addColumns(body.names());
        ahead.handTo(batch == null ? List.of(inference::add) : List.of(inference::add, batch::add));
        batch = batch != null && batch.bytes() > MOST_HELD ? null : batch;
      }
      inference.addColumns(body.names());
      List<ValueFormat> formats = inference.formats(body.delimiter());
      ParseHints hints = inference.hints(formats, body.hints());
      if (batch == null) {
        return new FirstPass(inference, formats, hints);
      }
      whole = batch.readLast(formats, hints, new TotalsRow());
      body.report();
    }
    parts.accept(whole);
    return null;
  }

  private void readInParts(FirstPass firstPass, Consumer<Table> parts) throws IOException {
    TypeInference inference = firstPass.inference();
    try (TableBody body = new TableBody(input, settings, inference.given(), true, notes)) {
      TotalsRow totals = new TotalsRow();
      TextBatch batch = new TextBatch(body, inference, workers);
      for (Line line = body.next(); line != null; line = body.next()) {
        if (batch.bytes() > PART_BYTES) {
          Table part = batch.read(firstPass.formats(), firstPass.hints(), before -> {});
          totals.add(part, part.rows());
          parts.accept(part);
          batch = new TextBatch(body, inference, workers);
        }
        batch.add(line);
      }
      parts.accept(batch.readLast(firstPass.formats(), firstPass.hints(), totals));
      body.report();
    }
  }

  /** Reads the table once. Each row of a pipe is handed over before the next is waited for. */
  public void follow(Typing typing, Consumer<Table> parts) {
    TypeInference inference = new TypeInference(input.name(), settings, typing, notes);

    try (TableBody body = new TableBody(input, settings, typing, input.repeatable(), notes)) {
      boolean more = true;
      for (boolean first = true; more; first = false) {
        TextBatch batch = new TextBatch(body, inference, workers);
        try {
          more = fill(batch, body, inference);
        } finally {
          // The rows before a faulty one are still handed over.
          if (batch.rows() > 0 || (first && !more)) {
            List<ValueFormat> formats = inference.formats(body.delimiter());
            inference.settle(formats);
            parts.accept(batch.read(formats, inference.hints(formats, body.hints()), parts));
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
      batch.add(line);
    }
    return true;
  }
}
