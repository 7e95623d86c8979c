package org.mondrianforest.io.table;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.mondrianforest.io.row.Line;
import org.mondrianforest.parallel.Workers;

/** Reads a table's next lines while other threads work on those before them. */
final class LinesAhead {
  // Lines are taken until they fill about so many bytes, which stay in the cache.
  private static final int MOST_BYTES = 1 << 20;
  private static final int BYTES_A_STRING = 48;

  private final TableBody body;
  private final Workers workers;
  private List<Line> lines;
  private boolean ended;

  LinesAhead(TableBody body, Workers workers) throws IOException {
    this.body = body;
    lines = read();
    this.workers = ended ? Workers.ALONE : workers;
  }

  boolean hasMore() {
    return !lines.isEmpty();
  }

  /** Gives the lines in hand to each consumer, side by side, and reads the next meanwhile. */
  void handTo(List<Consumer<Line>> consumers) throws IOException {
    List<Line> taken = lines;
    try {
      workers.forEach(
          1 + consumers.size(),
          task -> {
            if (task > 0) {
              taken.forEach(consumers.get(task - 1));
              return;
            }
            try {
              lines = read();
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
    } catch (UncheckedIOException e) {
      throw requireNonNull(e.getCause());
    }
  }

  private List<Line> read() throws IOException {
    List<Line> next = new ArrayList<>();
    for (long bytes = 0; bytes < MOST_BYTES && !ended; ) {
      Line line = body.next();
      if (line == null) {
        ended = true;
      } else {
        next.add(line);
        bytes += bytesOf(line);
      }
    }
    return next;
  }

  /** A row of JSON has room for every key, however few it sets. */
  private long bytesOf(Line line) {
    long bytes =
        BYTES_A_STRING * (1L + (body.isSparse() ? line.cells().size() : body.names().size()));
    for (int i = 0; i < line.cells().size(); i++) {
      bytes += line.cell(i).length();
    }
    return bytes;
  }
}
