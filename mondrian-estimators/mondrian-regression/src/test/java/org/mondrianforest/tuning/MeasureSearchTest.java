package org.mondrianforest.tuning;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.space.Axis;
import org.mondrianforest.space.BaseSpace;

class MeasureSearchTest {
  @ParameterizedTest
  @CsvSource({"0, 40", "1, 100"})
  void aPilotEndsTheSearchOnlyWhereThereIsNothingToFind(double signal, int steps) {
    SplittableRandom random = new SplittableRandom(1);
    int rows = 3000;
    double[] x = random.doubles(rows).toArray();
    Table features =
        Table.of(NumberColumn.of("x", x), NumberColumn.of("z", random.doubles(rows).toArray()));
    Targets targets =
        Targets.of(
            Arrays.stream(x)
                .map(value -> signal * Math.sin(9 * value) + random.nextGaussian())
                .toArray());
    int[] all = IntStream.range(0, rows).toArray();
    List<List<Integer>> reports = new ArrayList<>();
    Workers workers = new Workers(1, (activity, done, total) -> reports.add(List.of(done, total)));
    List<Axis> axes = new BaseSpace(features, workers.silent()).axes(all, targets);

    MeasureSearch.learn(
        axes,
        new MeasureSearch.Problem(features, targets, all),
        MeasureSearch.Effort.RESIDUALS,
        0,
        workers);

    assertThat(reports).hasSize(steps).last().isEqualTo(List.of(steps, steps));
  }
}
