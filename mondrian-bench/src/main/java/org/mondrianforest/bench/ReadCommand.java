package org.mondrianforest.bench;

import static com.google.common.base.Preconditions.checkState;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.mondrianforest.bench.measure.Markdown;
import org.mondrianforest.bench.measure.Meter;
import org.mondrianforest.io.Tables;
import picocli.CommandLine.Command;

/** Measures how reading grows with the size of a file. */
@Command(
    name = "read",
    description =
        "Time the reading of CSV files of 100,000 and 1,000,000 rows, and count the memory.")
final class ReadCommand implements Callable<Integer> {
  @Override
  public Integer call() throws IOException {
    ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Path file = Files.createTempFile("friedman", ".csv");
    Markdown.header("Rows", "File, MB", "Seconds", "Allocated, MB", "Kept, MB");
    try {
      for (int rows : new int[] {100_000, 1_000_000}) {
        Tables.write(Friedman.draw(rows, 1).table(), file);
        double kept = Meter.retainedBytes(() -> Tables.read(file));
        double seconds = Meter.medianSeconds(5, () -> Tables.read(file));
        long before = thread.getCurrentThreadAllocatedBytes();
        checkState(Tables.read(file).rows() == rows);
        long allocated = thread.getCurrentThreadAllocatedBytes() - before;
        Markdown.row(rows, Files.size(file) / 1e6, seconds, allocated / 1e6, kept / 1e6);
      }
    } finally {
      Files.delete(file);
    }
    return 0;
  }
}
