package org.mondrianforest.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Strings;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.mondrianforest.Progress;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.Table;
import org.mondrianforest.io.CsvOutput;
import org.mondrianforest.io.disk.AtomicFile;
import org.mondrianforest.io.disk.Failures;

/** The standard streams. Results go to standard output, and the rest to standard error. */
final class Terminal implements Progress {
  /** Whoever was reading the results has stopped, as {@code head} does. That is no error. */
  static final class ClosedPipe extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private static final Pattern CONTROL =
      Pattern.compile("[\\p{Cc}\\u202A-\\u202E\\u2066-\\u2069&&[^\\t]]");
  private static final long QUIET_NANOS = 200_000_000;

  private static final int BAR_WIDTH = 30;

  private final InputStream in;
  private final OutputStream out;
  private final PrintWriter err;
  private final boolean interactive;
  private final boolean showsOutput;
  private long lastShown = System.nanoTime();
  private int shownWidth;

  /** Takes the streams, and the numbers of those that are terminals: 1 for output, 2 for errors. */
  Terminal(InputStream in, OutputStream out, OutputStream err, String terminals) {
    this.in = in;
    this.out = out;
    this.err = new PrintWriter(err, true, UTF_8);
    this.interactive = terminals.contains("2");
    this.showsOutput = terminals.contains("1");
  }

  @SuppressWarnings("SystemConsoleNull") // Java 17 has no Console.isTerminal.
  static boolean hasConsole() {
    return System.console() != null;
  }

  /** Replaces the characters with which a file's text could control a terminal. */
  static String printable(String text) {
    return CONTROL.matcher(text).replaceAll("\uFFFD");
  }

  InputStream in() {
    return in;
  }

  PrintWriter helpWriter() {
    return new PrintWriter(out, true, UTF_8);
  }

  PrintWriter errorWriter() {
    return err;
  }

  /** Writes lines of results. */
  void print(List<String> lines) {
    String text =
        lines.stream()
            .map(line -> printable(line).stripTrailing() + "\n")
            .collect(Collectors.joining());
    write(stream -> stream.write(text.getBytes(UTF_8)));
  }

  /** Writes results as they are. */
  void write(AtomicFile.Content content) {
    clearProgress();
    try {
      content.writeTo(out);
      out.flush();
    } catch (IOException | UncheckedIOException e) {
      IOException cause =
          e instanceof IOException direct ? direct : (IOException) requireNonNull(e.getCause());
      boolean closed = String.valueOf(cause.getMessage()).contains("pipe");
      throw closed ? new ClosedPipe() : Failures.writing("the output", cause);
    }
  }

  /** Writes rows of results, which a terminal gets without their control characters. */
  void writeRows(Consumer<Consumer<Table>> rows) {
    write(
        stream -> {
          CsvOutput csv = CsvOutput.to(stream);
          rows.accept(
              part -> {
                clearProgress();
                csv.append(showsOutput ? printable(part) : part);
              });
        });
  }

  private static Table printable(Table table) {
    List<Column> columns = new ArrayList<>();
    for (Column column : table.columns()) {
      Column safe =
          column instanceof CategoryColumn text ? text.respelled(Terminal::printable) : column;
      columns.add(safe.renamed(printable(column.name())));
    }
    return Table.of(columns);
  }

  /** Writes a line that is not a result. */
  synchronized void tell(String message) {
    clearProgress();
    err.println(printable(message));
  }

  @Override
  public void report(String activity, int done, int total) {
    int filled = (int) ((long) BAR_WIDTH * done / total);
    Supplier<String> bar = () -> Strings.padEnd("#".repeat(filled), BAR_WIDTH, '-');
    show(() -> activity + " [" + bar.get() + "] " + 100L * done / total + "%");
  }

  /** Shows a temporary status line on a terminal, unless one was shown just now. */
  synchronized void show(Supplier<String> status) {
    if (interactive && System.nanoTime() - lastShown > QUIET_NANOS) {
      String line = status.get();
      err.print("\r" + Strings.padEnd(line, shownWidth, ' '));
      err.flush();
      shownWidth = Math.max(shownWidth, line.length());
      lastShown = System.nanoTime();
    }
  }

  private synchronized void clearProgress() {
    if (shownWidth > 0) {
      err.print("\r" + " ".repeat(shownWidth) + "\r");
      err.flush();
      shownWidth = 0;
    }
  }
}
