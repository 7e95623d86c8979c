package org.mondrianforest.boosting.search;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mondrianforest.boosting.BinnedColumn;
import org.mondrianforest.boosting.Bins;

class AxisGroupTest {
  private static final int ROWS = 7000;

  @ParameterizedTest
  @ValueSource(strings = {"128 128 128 128", "2 2 2 2", "128 50 128 2", "3 128 1 5", "9 2", "77"})
  void eachAxisGetsItsOwnCumulativeSums(String binCounts) {
    Random random = new Random(1);
    BinnedColumn[] columns =
        Splitter.on(' ')
            .splitToStream(binCounts)
            .mapToInt(Integer::parseInt)
            .mapToObj(
                bins ->
                    new BinnedColumn(
                        new Bins(
                            ImmutableDoubleArray.copyOf(IntStream.range(1, bins).asDoubleStream())),
                        0,
                        random.doubles(ROWS, 0, bins).toArray()))
            .toArray(BinnedColumn[]::new);
    long[] lane = random.longs(ROWS).toArray();
    int[] sample = random.ints(300, 0, ROWS).toArray();
    long[] sums = random.longs(AxisGroup.ENTRIES).toArray();
    AxisGroup group = AxisGroup.of(columns)[0];

    group.count(lane, sample, 50, 250, sums);

    for (int axis = 0; axis < columns.length; axis++) {
      byte[] bins = columns[axis].bins;
      assertThat(Arrays.copyOfRange(sums, group.starts[axis], group.starts[axis + 1]))
          .isEqualTo(
              IntStream.range(0, columns[axis].binCount)
                  .mapToLong(
                      bin ->
                          Arrays.stream(sample, 50, 250)
                              .filter(row -> bins[row] <= bin)
                              .mapToLong(row -> lane[row])
                              .sum())
                  .toArray());
    }
  }
}
