package org.mondrianforest.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.google.common.base.Joiner;
import io.airlift.compress.Compressor;
import io.airlift.compress.snappy.SnappyCompressor;
import io.airlift.compress.zstd.ZstdCompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.NanoTime;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mondrianforest.DataException;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Typing;
import org.mondrianforest.io.TableFile;
import org.mondrianforest.model.MondrianRegressor;
import org.mondrianforest.model.Trainer;

/** Parquet gives the table that its CSV would. */
class ParquetTest {
  private static final MessageType SCHEMA =
      MessageTypeParser.parseMessageType(
"""
message table {
  optional double x;
  required float f;
  optional binary c (STRING);
  required int64 price (DECIMAL(12,2));
  required int32 day (DATE);
  required int64 at (TIMESTAMP(MICROS,true));
  required int96 old;
  required boolean paid;
  optional group nested { repeated int32 values; }
  required int32 y;
}\
""");
  private static final int ROWS = 300;

  @TempDir Path folder;

  /** Packs pages in pure Java, as the native codecs are not on the class path. */
  private record Packer(CompressionCodecName codec)
      implements CompressionCodecFactory, CompressionCodecFactory.BytesInputCompressor {
    @Override
    public BytesInputCompressor getCompressor(CompressionCodecName name) {
      return this;
    }

    @Override
    public BytesInputDecompressor getDecompressor(CompressionCodecName name) {
      throw new UnsupportedOperationException();
    }

    @Override
    public BytesInput compress(BytesInput page) throws IOException {
      Compressor compressor =
          codec == CompressionCodecName.ZSTD ? new ZstdCompressor() : new SnappyCompressor();
      byte[] bytes = page.toInputStream().readAllBytes();
      byte[] packed = new byte[compressor.maxCompressedLength(bytes.length)];
      return BytesInput.from(
          packed, 0, compressor.compress(bytes, 0, bytes.length, packed, 0, packed.length));
    }

    @Override
    public CompressionCodecName getCodecName() {
      return codec;
    }

    @Override
    public void release() {}
  }

  private static Path write(Path file, CompressionCodecName codec, int from, int to)
      throws IOException {
    try (ParquetWriter<Group> writer =
        ExampleParquetWriter.builder(new LocalOutputFile(file))
            .withConf(new PlainParquetConfiguration())
            .withType(SCHEMA)
            .withCodecFactory(new Packer(codec))
            .withCompressionCodec(codec)
            .withRowGroupRowCountLimit(100)
            .build()) {
      for (int i = from; i < to; i++) {
        Group row =
            new SimpleGroup(SCHEMA)
                .append("f", i / 10f)
                .append("price", 1125L * i)
                .append("day", 19_000 + i)
                .append("at", 1_700_000_000_250_000L + 1_000_000L * i)
                .append("old", new NanoTime(2_440_588 + i, 60_000_000_000L))
                .append("paid", i % 2 == 0)
                .append("y", i % 17);
        if (i % 5 > 0) {
          row.append("x", i / 8.0)
              .append("c", "Zürich " + i % 3)
              .addGroup("nested")
              .append("values", i);
        }
        writer.write(row);
      }
    }
    return file;
  }

  private static TableFile csv() {
    String text =
        IntStream.range(0, ROWS)
            .mapToObj(
                i ->
                    Joiner.on(',')
                        .join(
                            i % 5 > 0 ? "" + i / 8.0 : "",
                            i / 10.0,
                            i % 5 > 0 ? "Zürich " + i % 3 : "",
                            BigDecimal.valueOf(1125L * i, 2),
                            LocalDate.ofEpochDay(19_000L + i),
                            Instant.ofEpochMilli(1_700_000_000_250L + 1000L * i),
                            Instant.ofEpochSecond(86_400L * i + 60),
                            i % 2 == 0,
                            i % 17))
            .collect(Collectors.joining("\n", "x,f,c,price,day,at,old,paid,y\n", ""));
    return TableFile.of("t.csv", new ByteArrayInputStream(text.getBytes(UTF_8)));
  }

  private static List<Object> values(TableFile file) {
    Table table = file.read(Typing.inferred());
    return table.columns().stream()
        .<Object>map(
            column ->
                List.of(
                    column.name(),
                    column.type(),
                    column instanceof NumberColumn numbers
                        ? Arrays.toString(numbers.toArray())
                        : IntStream.range(0, table.rows()).mapToObj(column::text).toList()))
        .toList();
  }

  @ParameterizedTest
  @EnumSource(names = {"SNAPPY", "ZSTD"})
  void aFileGivesTheTableAndTheModelOfItsCsv(CompressionCodecName codec) throws IOException {
    Path file = write(folder.resolve("t.parquet"), codec, 0, ROWS);
    Table rows = csv().read(Typing.inferred());
    Trainer<MondrianRegressor> trainer = MondrianRegressor.builder().trees(4);

    assertThat(values(TableFile.of(file))).isEqualTo(values(csv()));
    assertThat(values(TableFile.of("pipe", Files.newInputStream(file)))).isEqualTo(values(csv()));
    assertThat(trainer.fit(TableFile.of(file), "y").predict(rows))
        .isEqualTo(trainer.fit(csv(), "y").predict(rows));
  }

  @Test
  void aFolderOfPartsIsOneTable() throws IOException {
    write(folder.resolve("part-0.parquet"), CompressionCodecName.SNAPPY, 0, 120);
    write(folder.resolve("part-1.parquet"), CompressionCodecName.ZSTD, 120, ROWS);
    Files.createFile(folder.resolve("_SUCCESS"));

    assertThat(values(TableFile.of(folder))).isEqualTo(values(csv()));
  }

  @Test
  void aDamagedFileEndsInATableOrIsRefusedByName() throws IOException {
    byte[] whole =
        Files.readAllBytes(write(folder.resolve("t.parquet"), CompressionCodecName.SNAPPY, 0, 40));
    Function<byte[], Table> read =
        bytes -> TableFile.of("t.parquet", new ByteArrayInputStream(bytes)).read(Typing.inferred());

    assertThatThrownBy(() -> read.apply(Arrays.copyOf(whole, whole.length - 9)))
        .hasMessageContainingAll("t.parquet", "Parquet", "cut short");
    Random random = new Random(1);
    int refused = 0;
    for (int i = 0; i < 400; i++) {
      byte[] bytes = whole.clone();
      bytes[4 + random.nextInt(bytes.length - 4)] = (byte) random.nextInt();
      Throwable thrown = catchThrowable(() -> read.apply(bytes));
      assertThat(thrown == null || thrown instanceof DataException)
          .as("trial %s: %s", i, thrown)
          .isTrue();
      refused += thrown == null ? 0 : 1;
    }
    assertThat(refused).isGreaterThan(100);
  }
}
