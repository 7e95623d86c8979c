package org.mondrianforest.partition;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.random.RandomSource;

/** A process with its random numbers: infinite nested partitions, read one node at a time. */
record Sampler(MondrianProcess process, RandomSource source) {
  /** A node of an infinite partition. */
  record Site(long address, Box cell, double birth) {}

  /** A node's split, and its time. */
  record Event(Split split, double time) {}

  Site root(int tree) {
    return new Site(source.root(tree), process.box(), 0);
  }

  /** Returns the node's split, or null if it comes after the lifetime. */
  @Nullable Event cut(Site site, double lifetime) {
    double[] sides = process.masses(site.cell());
    if (Arrays.stream(sides).noneMatch(side -> side > 0)) {
      return null;
    }
    CutRule.Cut cut = process.rule().draw(sides, source, site.address());
    double time = site.birth() + cut.delay();
    if (time > lifetime) {
      return null;
    }
    double lower = site.cell().lower(cut.dimension());
    double upper = site.cell().upper(cut.dimension());
    double threshold = process.measure(cut.dimension()).quantile(lower, upper, cut.fraction());
    // Rounding must not carry a cut outside its cell.
    return new Event(new Split(cut.dimension(), Math.max(lower, Math.min(upper, threshold))), time);
  }

  Site child(Site site, Event event, int side) {
    return new Site(
        source.child(site.address(), side), site.cell().part(event.split(), side), event.time());
  }
}
