package org.mondrianforest.parquet;

import com.google.common.io.CountingOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeUnit;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.io.row.TableWriter;

/** Writes numbers as doubles, dates as timestamps in UTC, and categories as strings. */
final class ParquetTableWriter implements TableWriter {
  private static final long GROUP_BYTES = 32 << 20;

  private final OutputStream out;
  private MessageType schema = new MessageType("table");
  private @Nullable ParquetWriter<Group> writer;

  ParquetTableWriter(OutputStream out) {
    this.out = out;
  }

  @Override
  public void append(Table part) throws IOException {
    if (writer == null) {
      schema =
          new MessageType("table", part.columns().stream().map(ParquetTableWriter::type).toList());
      writer =
          ExampleParquetWriter.builder(new StreamFile(out))
              .withConf(new PlainParquetConfiguration())
              .withType(schema)
              .withRowGroupSize(GROUP_BYTES)
              .withCodecFactory(new PageCodecs(0))
              .withCompressionCodec(CompressionCodecName.GZIP)
              .build();
    }
    for (int row = 0; row < part.rows(); row++) {
      Group cells = new SimpleGroup(schema);
      for (int j = 0; j < part.columns().size(); j++) {
        add(part.columns().get(j), row, cells, j);
      }
      writer.write(cells);
    }
  }

  private static Type type(Column column) {
    return switch (column.type()) {
      case NUMBER -> Types.optional(PrimitiveTypeName.DOUBLE).named(column.name());
      case DATE ->
          Types.optional(PrimitiveTypeName.INT64)
              .as(LogicalTypeAnnotation.timestampType(true, TimeUnit.MICROS))
              .named(column.name());
      case CATEGORY ->
          Types.optional(PrimitiveTypeName.BINARY)
              .as(LogicalTypeAnnotation.stringType())
              .named(column.name());
    };
  }

  private static void add(Column column, int row, Group cells, int index) {
    if (column.isMissing(row)) {
      return;
    }
    if (!(column instanceof NumberColumn numbers)) {
      cells.add(index, column.text(row));
    } else if (column.type() == ColumnType.DATE) {
      cells.add(index, Math.round(1e6 * numbers.get(row)));
    } else {
      cells.add(index, numbers.get(row));
    }
  }

  @Override
  public void finish() throws IOException {
    if (writer != null) {
      writer.close();
    }
  }

  /** A stream, as the file that Apache Parquet writes. It is left open. */
  private static final class StreamFile extends PositionOutputStream implements OutputFile {
    private final CountingOutputStream out;

    StreamFile(OutputStream out) {
      this.out = new CountingOutputStream(out);
    }

    @Override
    public long getPos() {
      return out.getCount();
    }

    @Override
    public void write(int one) throws IOException {
      out.write(one);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      out.write(bytes, offset, length);
    }

    @Override
    public PositionOutputStream create(long blockSize) {
      return this;
    }

    @Override
    public PositionOutputStream createOrOverwrite(long blockSize) {
      return this;
    }

    @Override
    public boolean supportsBlockSize() {
      return false;
    }

    @Override
    public long defaultBlockSize() {
      return 0;
    }
  }
}
