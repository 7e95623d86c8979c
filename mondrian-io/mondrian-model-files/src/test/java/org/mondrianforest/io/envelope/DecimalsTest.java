package org.mondrianforest.io.envelope;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DecimalsTest {
  static Stream<double[]> columns() {
    Random random = new Random(1);
    return Stream.of(
        new double[0],
        new double[] {Double.NaN},
        new double[] {7, 7, 7},
        new double[] {-0.25, Double.NaN, 19.99, 3},
        new double[] {0, 1e10},
        new double[] {1e300, -1e300, 1e-300},
        new double[] {0.1 + 0.2, 1},
        new double[] {-0.0, 1},
        new double[] {9e15, 9e15 + 1, 0.5},
        random.doubles(20_000).toArray(),
        random
            .ints(20_000, -1_000_000_000, 1_000_000_000)
            .mapToDouble(whole -> whole / 1e9)
            .toArray(),
        random.ints(20_000, 0, 50).mapToDouble(whole -> whole > 3 ? 0 : whole).toArray());
  }

  @ParameterizedTest
  @MethodSource("columns")
  void numbersReadBackToTheSameBits(double[] values) throws IOException {
    Envelope.Unpacker<double[]> reader = in -> Decimals.read(values.length, in);

    assertArrayEquals(
        values, Envelope.read(new ByteArrayInputStream(file(values)), Map.of(1, reader)));
  }

  @Test
  void pricesTakeLittleMoreThanTheirInformation() throws IOException {
    double[] prices =
        new Random(2).ints(20_000, 0, 1 << 12).mapToDouble(cents -> cents / 100.0).toArray();

    assertThat(file(prices).length).isBetween(30_000, 31_000);
  }

  private static byte[] file(double[] values) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Envelope.write(bytes, 1, Deflater.BEST_SPEED, out -> Decimals.write(values, out));
    return bytes.toByteArray();
  }
}
