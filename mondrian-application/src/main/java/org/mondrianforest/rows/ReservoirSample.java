package org.mondrianforest.rows;

import com.google.common.primitives.Longs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.TableSource;
import org.mondrianforest.data.Typing;
import org.mondrianforest.random.SeededSource;

/**
 * A random sample, of bounded size, of a table that comes in parts. A row's priority is a hash of
 * its position, and the sample is the rows of the lowest priorities.
 */
public final class ReservoirSample {
  private final ToIntFunction<Table> capacity;
  private final List<Table> parts = new ArrayList<>();
  private final List<long[]> priorities = new ArrayList<>();
  private long seen;
  private long held;
  private long highest = Long.MAX_VALUE;

  /** Creates a sample whose size is worked out from a part's columns. */
  public ReservoirSample(ToIntFunction<Table> capacity) {
    this.capacity = capacity;
  }

  /** Returns a sample of at most so many of a source's rows. */
  public static ReservoirSample of(TableSource data, Typing typing, int size) {
    ReservoirSample sample = new ReservoirSample(part -> size);
    data.scan(typing, sample::add);
    sample.shrinkTo(size);
    return sample;
  }

  /** Returns the priority of a position. No two are equal. */
  static long priority(long position) {
    return SeededSource.mix(position + 1);
  }

  /** Takes the next rows. */
  public void add(Table part) {
    keep(part, LongStream.range(seen, seen + part.rows()).map(ReservoirSample::priority).toArray());
    seen += part.rows();
    if (held > 2L * capacity.applyAsInt(part)) {
      shrinkTo(capacity.applyAsInt(part));
    }
  }

  private void keep(Table part, long[] own) {
    int[] chosen = IntStream.range(0, own.length).filter(row -> own[row] <= highest).toArray();
    parts.add(chosen.length == own.length ? part : part.select(chosen));
    priorities.add(Arrays.stream(chosen).mapToLong(row -> own[row]).toArray());
    held += chosen.length;
  }

  /** Keeps at most this many rows. */
  public void shrinkTo(int size) {
    if (held > size) {
      long[] all = Longs.concat(priorities.toArray(long[][]::new));
      Table table = table();
      highest = Arrays.stream(all).sorted().skip(size - 1L).findFirst().orElseThrow();
      parts.clear();
      priorities.clear();
      held = 0;
      keep(table, all);
    }
  }

  /** Returns the sample, in the order of the table. */
  public Table table() {
    return Table.concat(parts);
  }

  /** Returns the number of rows that have come. */
  public long seen() {
    return seen;
  }

  /** Tells whether the row at a position is in the sample. */
  public boolean holds(long position) {
    return priority(position) <= highest;
  }
}
