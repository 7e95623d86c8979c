package org.mondrianforest.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Utf8;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.EnumLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.Float16LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.JsonLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.StringLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeUnit;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.UUIDLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.data.JavaValues;
import org.mondrianforest.io.row.CellKind;
import org.mondrianforest.io.row.TypedCells;

/**
 * Turns the current value of a Parquet column into a cell, as the format's logical types define it.
 */
@FunctionalInterface
interface CellReader {
  /** The Julian day of 1970-01-01, from which the timestamps of 96 bits count. */
  int JULIAN_EPOCH = 2_440_588;

  void read(ColumnReader column, TypedCells cells, int index);

  /**
   * Returns the reader of a type, unless the type is not a number, a string, a boolean, a date or a
   * time.
   */
  static Optional<CellReader> of(PrimitiveType type, Declarations declared) {
    String name = type.getName();
    LogicalTypeAnnotation logical = type.getLogicalTypeAnnotation();
    PrimitiveTypeName physical = type.getPrimitiveTypeName();
    boolean integers =
        (physical == PrimitiveTypeName.INT32 || physical == PrimitiveTypeName.INT64)
            && (logical == null || logical instanceof IntLogicalTypeAnnotation);
    WholeNumbers counted = declared.wholeNumbers(name).orElse(null);
    if (integers && counted != null) {
      // NumPy's missing time is the least long.
      return value(
          counted.kind(),
          column ->
              whole(column, physical) == Long.MIN_VALUE
                  ? Double.NaN
                  : counted.toSeconds().applyAsDouble(whole(column, physical)));
    }
    if (declared.isUnreadable(name)) {
      return Optional.empty();
    }
    Optional<CellReader> plain = of(type);
    if (declared.isNominal(name) || logical instanceof EnumLogicalTypeAnnotation) {
      return plain.map(CellReader::nominal);
    }
    return plain.map(reader -> declared.zone(name).map(reader::inZone).orElse(reader));
  }

  /** Returns a reader that gives the same values as labels. Dates and times stay what they are. */
  private CellReader nominal() {
    return (column, cells, index) -> {
      read(column, cells, index);
      CellKind kind = cells.kind(index);
      if (kind == CellKind.STRING || kind == CellKind.NUMBER) {
        cells.setText(index, CellKind.NOMINAL, cells.text(index));
      }
    };
  }

  /** Returns a reader that gives instants with their offsets in a zone, as a text file has them. */
  private CellReader inZone(ZoneId zone) {
    return (column, cells, index) -> {
      read(column, cells, index);
      double seconds = cells.value(index);
      if (cells.kind(index) == CellKind.DATE && seconds > -3e10 && seconds < 2.5e11) {
        Instant instant = Instant.EPOCH.plus(Math.round(1e6 * seconds), ChronoUnit.MICROS);
        OffsetDateTime local = OffsetDateTime.ofInstant(instant, zone);
        // Before there were zones, an offset had seconds.
        if (local.getOffset().getTotalSeconds() % 60 == 0) {
          cells.setText(
              index, CellKind.STRING, local.format(DateTimeFormatter.ISO_OFFSET_DATE_TIME));
        }
      }
    };
  }

  private static Optional<CellReader> of(PrimitiveType type) {
    LogicalTypeAnnotation logical = type.getLogicalTypeAnnotation();
    PrimitiveTypeName physical = type.getPrimitiveTypeName();
    if (logical instanceof DecimalLogicalTypeAnnotation decimal) {
      return Optional.of(
          (column, cells, index) ->
              exact(new BigDecimal(unscaled(column, physical), decimal.getScale()), cells, index));
    }
    if (logical instanceof DateLogicalTypeAnnotation) {
      return value(
          CellKind.DATE, column -> JavaValues.unlessEndless(86_400.0 * column.getInteger()));
    }
    if (logical instanceof TimestampLogicalTypeAnnotation stamp) {
      return value(CellKind.DATE, column -> instant(column.getLong(), stamp.getUnit()));
    }
    if (logical instanceof TimeLogicalTypeAnnotation time) {
      return value(CellKind.DURATION, column -> seconds(whole(column, physical), time.getUnit()));
    }
    return switch (physical) {
      case BOOLEAN -> string(column -> Boolean.toString(column.getBoolean()));
      case INT32, INT64 -> Optional.of(integers(physical, logical));
      case INT96 -> value(CellKind.DATE, CellReader::julianSeconds);
      // A float stands for its shortest decimal, as it does when it is written to a text file.
      case FLOAT ->
          value(CellKind.NUMBER, column -> Double.parseDouble(Float.toString(column.getFloat())));
      case DOUBLE -> value(CellKind.NUMBER, ColumnReader::getDouble);
      case BINARY, FIXED_LEN_BYTE_ARRAY -> bytes(type);
    };
  }

  private static Optional<CellReader> bytes(PrimitiveType type) {
    LogicalTypeAnnotation logical = type.getLogicalTypeAnnotation();
    if (logical instanceof Float16LogicalTypeAnnotation) {
      return value(
          CellKind.NUMBER,
          column -> Double.parseDouble(type.stringifier().stringify(column.getBinary())));
    }
    if (logical instanceof LogicalTypeAnnotation.IntervalLogicalTypeAnnotation) {
      return value(CellKind.DURATION, CellReader::intervalSeconds);
    }
    if (logical instanceof UUIDLogicalTypeAnnotation) {
      return string(column -> type.stringifier().stringify(column.getBinary()));
    }
    // Older writers give their strings no logical type.
    boolean text =
        logical == null
            || logical instanceof StringLogicalTypeAnnotation
            || logical instanceof EnumLogicalTypeAnnotation
            || logical instanceof JsonLogicalTypeAnnotation;
    return text ? string(column -> text(column.getBinary().getBytesUnsafe())) : Optional.empty();
  }

  private static String text(byte[] bytes) {
    return Utf8.isWellFormed(bytes) ? new String(bytes, UTF_8) : HexFormat.of().formatHex(bytes);
  }

  private static Optional<CellReader> value(CellKind kind, ToDoubleFunction<ColumnReader> value) {
    return Optional.of(
        (column, cells, index) -> cells.setValue(index, kind, value.applyAsDouble(column)));
  }

  private static Optional<CellReader> string(Function<ColumnReader, String> text) {
    return Optional.of(
        (column, cells, index) -> cells.setText(index, CellKind.STRING, text.apply(column)));
  }

  private static CellReader integers(
      PrimitiveTypeName physical, @Nullable LogicalTypeAnnotation logical) {
    boolean unsigned = logical instanceof IntLogicalTypeAnnotation integer && !integer.isSigned();
    return (column, cells, index) -> {
      long value =
          unsigned && physical == PrimitiveTypeName.INT32
              ? Integer.toUnsignedLong(column.getInteger())
              : whole(column, physical);
      if (value < 1e15 && value > (unsigned ? -1 : -1e15)) {
        cells.setValue(index, CellKind.NUMBER, (double) value);
      } else {
        String digits = unsigned ? Long.toUnsignedString(value) : Long.toString(value);
        exact(new BigDecimal(digits), cells, index);
      }
    };
  }

  /** A number that a double may not hold keeps its digits, in case it is a code. */
  private static void exact(BigDecimal number, TypedCells cells, int index) {
    String digits = number.scale() == 0 ? number.toString() : "";
    cells.set(index, CellKind.NUMBER, number.doubleValue(), digits);
  }

  private static long whole(ColumnReader column, PrimitiveTypeName physical) {
    return physical == PrimitiveTypeName.INT32 ? column.getInteger() : column.getLong();
  }

  private static BigInteger unscaled(ColumnReader column, PrimitiveTypeName physical) {
    boolean whole = physical == PrimitiveTypeName.INT32 || physical == PrimitiveTypeName.INT64;
    return whole
        ? BigInteger.valueOf(whole(column, physical))
        : new BigInteger(column.getBinary().getBytesUnsafe());
  }

  private static double seconds(long count, TimeUnit unit) {
    long perSecond =
        switch (unit) {
          case MILLIS -> 1_000;
          case MICROS -> 1_000_000;
          case NANOS -> 1_000_000_000;
        };
    return WholeNumbers.seconds(count, perSecond);
  }

  /** DuckDB writes infinity as the greatest long, whatever the unit. */
  private static double instant(long count, TimeUnit unit) {
    return Math.abs(count) == Long.MAX_VALUE
        ? count * Double.POSITIVE_INFINITY
        : seconds(count, unit);
  }

  /** An interval has months, days and milliseconds. */
  private static double intervalSeconds(ColumnReader column) {
    ByteBuffer bytes = column.getBinary().toByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
    return WholeNumbers.MONTHS_LONG.toSeconds().applyAsDouble(bytes.getInt())
        + 86_400.0 * bytes.getInt()
        + Integer.toUnsignedLong(bytes.getInt()) / 1e3;
  }

  private static double julianSeconds(ColumnReader column) {
    ByteBuffer bytes = column.getBinary().toByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
    long nanos = bytes.getLong();
    return 86_400.0 * ((double) bytes.getInt() - JULIAN_EPOCH)
        + (double) Math.floorDiv(nanos, 1_000_000_000)
        + Math.floorMod(nanos, 1_000_000_000) / 1e9;
  }
}
