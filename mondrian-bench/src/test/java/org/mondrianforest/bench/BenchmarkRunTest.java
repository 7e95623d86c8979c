package org.mondrianforest.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mondrianforest.bench.BenchmarkRun.Entry;
import org.mondrianforest.bench.BenchmarkRun.Measure;

class BenchmarkRunTest {
  private static BenchmarkRun run(Contender contender, int rows) {
    Entry entry = new Entry(contender, 1);
    return BenchmarkRun.compare(List.of(entry), Friedman.draw(rows, 1), 1, 1).get(entry);
  }

  @ParameterizedTest
  @EnumSource(names = {"DEFAULT", "FAST", "REGROWN", "PLAIN"})
  void ourForestsAreScored(OurForest forest) {
    double error = run(forest, 400).median(Measure.ERROR);
    // The noise has a standard deviation of 1, and the target one of 5.
    assertTrue(error > 0.8 && error < 4, "the RMSE is " + error);
  }

  @Test
  void treesAloneRunWhereTheDefaultChoosesFewTrees() {
    assertEquals(Double.NaN, run(new TreesAlone(), 20_000).median(Measure.ERROR));
  }
}
