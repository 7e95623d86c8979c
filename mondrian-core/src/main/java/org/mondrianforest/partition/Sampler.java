package org.mondrianforest.partition;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.random.RandomSource;

/** A process with its random numbers: infinite nested partitions, read one node at a time. */
record Sampler(MondrianProcess process, RandomSource source) {
  /** A node of an infinite partition. */
  record Position(long address, Box cell, double birth) {}

  /** A node's split, and its time. */
  record Event(Split split, double time) {}

  Position root(int tree) {
    return new Position(source.root(tree), process.box(), 0);
  }

  /** Returns the node's split, or null if it comes after the lifetime. */
  @Nullable Event cut(Position position, double lifetime) {
    double[] sides = process.masses(position.cell());
    if (Arrays.stream(sides).noneMatch(side -> side > 0)) {
      return null;
    }
    CutRule.Cut cut = process.rule().draw(sides, source, position.address());
    double time = position.birth() + cut.delay();
    if (time > lifetime) {
      return null;
    }
    double lower = position.cell().lower(cut.dimension());
    double upper = position.cell().upper(cut.dimension());
    double threshold = process.measure(cut.dimension()).quantile(lower, upper, cut.fraction());
    // Rounding must not carry a cut outside its cell.
    return new Event(new Split(cut.dimension(), Math.max(lower, Math.min(upper, threshold))), time);
  }

  Position child(Position position, Event event, int side) {
    return new Position(
        source.child(position.address(), side),
        position.cell().part(event.split(), side),
        event.time());
  }
}
