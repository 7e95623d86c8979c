package org.mondrianforest.io.envelope;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.IOException;
import java.util.stream.DoubleStream;

/**
 * Numbers in a model file. Most were written with a few decimal places, and are then stored as
 * whole numbers, which read back to the same bits.
 *
 * <pre>
 * 1 byte   the decimal places; or 255, after which come plain doubles
 * 8 bytes  the base, as a double
 * then     narrow ints: 0 for a missing number, or else the number times 10^places, less the base
 * </pre>
 */
public final class Decimals {
  private static final int PLAIN = 255;
  private static final double[] POWERS_OF_TEN =
      DoubleStream.iterate(1, power -> 10 * power).limit(10).toArray();

  private Decimals() {}

  /** Writes numbers, of which any that is missing is NaN. */
  public static void write(double[] values, Encoder out) throws IOException {
    int places = 0;
    double least = Double.MAX_VALUE;
    for (int i = 0; i < values.length && places < POWERS_OF_TEN.length; i++) {
      double value = values[i];
      least = value < least ? value : least;
      while (places < POWERS_OF_TEN.length
          && !Double.isNaN(value)
          && Math.rint(value * POWERS_OF_TEN[places]) / POWERS_OF_TEN[places] != value) {
        places++;
      }
    }
    int[] codes = new int[values.length];
    double base = places < POWERS_OF_TEN.length ? Math.rint(least * POWERS_OF_TEN[places]) - 1 : 0;
    if (places < POWERS_OF_TEN.length && encode(values, base, POWERS_OF_TEN[places], codes)) {
      out.bytes(new byte[] {(byte) places});
      out.doubles(new double[] {base});
      out.narrowInts(codes);
    } else {
      out.bytes(new byte[] {(byte) PLAIN});
      out.doubles(values);
    }
  }

  /** Writes each number's code, and tells whether all read back exactly. */
  private static boolean encode(double[] values, double base, double power, int[] codes) {
    for (int i = 0; i < values.length; i++) {
      codes[i] = Double.isNaN(values[i]) ? 0 : (int) (Math.rint(values[i] * power) - base);
      if (Double.doubleToLongBits(decode(codes[i], base, power))
          != Double.doubleToLongBits(values[i])) {
        return false;
      }
    }
    return true;
  }

  private static double decode(int code, double base, double power) {
    return code == 0 ? Double.NaN : (base + code) / power;
  }

  /** Reads so many numbers. */
  public static double[] read(int count, Decoder in) throws IOException {
    int places = Byte.toUnsignedInt(in.bytes(1)[0]);
    if (places == PLAIN) {
      return in.doubles(count);
    }
    checkArgument(places < POWERS_OF_TEN.length, "a column has too many decimal places");
    double base = in.finiteDoubles(1)[0];
    int[] codes = in.narrowInts(count);
    double[] values = new double[count];
    for (int i = 0; i < count; i++) {
      values[i] = decode(codes[i], base, POWERS_OF_TEN[places]);
    }
    return values;
  }
}
