package org.mondrianforest.dataset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SortingTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 127, 128, 5000})
  void orderIsThatOfAStableSort(int count) {
    Random random = new Random(count);
    long[] keys = random.longs(count).map(key -> key % 3 == 0 ? key % 5 : key).toArray();

    assertThat(Sorting.order(keys))
        .isEqualTo(
            IntStream.range(0, count)
                .boxed()
                .sorted(Comparator.comparingLong(i -> keys[i]))
                .mapToInt(i -> i)
                .toArray());
  }

  @ParameterizedTest
  @ValueSource(ints = {20, 3000})
  void numbersAreSortedAsTheJdkSortsThem(int count) {
    double[] odd = {0.0, -0.0, Double.NaN, Double.NEGATIVE_INFINITY, Double.MIN_VALUE, -1e300};
    double[] values = Doubles.concat(odd, new Random(1).doubles(count, -5, 5).toArray(), odd);
    double[] expected = values.clone();
    Arrays.sort(expected);

    assertArrayEquals(expected, Sorting.sorted(values));
  }
}
