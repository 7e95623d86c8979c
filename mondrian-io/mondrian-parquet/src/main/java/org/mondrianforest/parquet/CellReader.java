package org.mondrianforest.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Utf8;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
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
  static Optional<CellReader> of(PrimitiveType type) {
    LogicalTypeAnnotation logical = type.getLogicalTypeAnnotation();
    PrimitiveTypeName physical = type.getPrimitiveTypeName();
    if (logical instanceof DecimalLogicalTypeAnnotation decimal) {
      return Optional.of(
          (column, cells, index) ->
              exact(new BigDecimal(unscaled(column, physical), decimal.getScale()), cells, index));
    }
    if (logical instanceof DateLogicalTypeAnnotation) {
      return value(CellKind.DATE, column -> 86_400.0 * column.getInteger());
    }
    if (logical instanceof TimestampLogicalTypeAnnotation stamp) {
      return value(CellKind.DATE, column -> seconds(column.getLong(), stamp.getUnit()));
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
    return (double) Math.floorDiv(count, perSecond)
        + Math.floorMod(count, perSecond) / (double) perSecond;
  }

  private static double julianSeconds(ColumnReader column) {
    ByteBuffer bytes = column.getBinary().toByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
    long nanos = bytes.getLong();
    return 86_400.0 * ((double) bytes.getInt() - JULIAN_EPOCH)
        + (double) Math.floorDiv(nanos, 1_000_000_000)
        + Math.floorMod(nanos, 1_000_000_000) / 1e9;
  }
}
