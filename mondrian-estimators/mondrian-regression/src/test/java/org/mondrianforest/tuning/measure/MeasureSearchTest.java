package org.mondrianforest.tuning.measure;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.space.Axis;
import org.mondrianforest.space.BaseSpace;
import org.mondrianforest.space.PlainSpace;

class MeasureSearchTest {
  @ParameterizedTest
  @CsvSource({"0, 40", "1, 100"})
  void theSearchStopsEarlyOnlyWhereThereIsNothingToFind(double signal, int steps) {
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

  @Test
  void theMassGoesToTheBinWhereTheTargetSteps() {
    Random random = new Random(1);
    double[][] x =
        Stream.generate(() -> random.doubles(2).toArray()).limit(2000).toArray(double[][]::new);
    // The step lies in the middle of bin 4 of 16, and the second column is noise.
    Targets targets =
        Targets.of(
            Arrays.stream(x)
                .mapToDouble(row -> (row[0] > 4.5 / 16 ? 1 : 0) + random.nextGaussian() / 10)
                .toArray());
    Table features = Table.ofRows(x);
    MeasureSearch.Problem problem =
        new MeasureSearch.Problem(features, targets, IntStream.range(0, x.length).toArray());
    List<Axis> axes =
        MeasureSearch.learn(
                PlainSpace.unitCube(features).axes(),
                problem,
                MeasureSearch.Effort.FULL,
                1,
                Workers.everyCore())
            .axes();
    double[] masses = axes.get(0).masses().toArray();

    assertThat(Doubles.indexOf(masses, Doubles.max(masses))).isEqualTo(4);
    assertThat(axes.get(1).length()).isLessThan(axes.get(0).length() / 20);
  }
}
