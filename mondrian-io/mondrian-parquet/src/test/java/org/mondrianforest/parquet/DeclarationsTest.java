package org.mondrianforest.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.ImmutableListMultimap;
import com.google.common.primitives.Bytes;
import com.google.common.primitives.Ints;
import com.google.flatbuffers.FlatBufferBuilder;
import io.airlift.compress.lz4.Lz4Compressor;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.arrow.flatbuf.Field;
import org.apache.arrow.flatbuf.MessageHeader;
import org.apache.arrow.flatbuf.Type;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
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
import org.junit.jupiter.params.provider.CsvSource;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Typing;
import org.mondrianforest.io.TableFile;
import org.mondrianforest.io.Tables;
import org.mondrianforest.model.MondrianRegressor;
import org.mondrianforest.model.Trainer;
import org.mondrianforest.naming.ParseHints;

/** What footers and folders say about a table, and its writing. */
class DeclarationsTest {
  @TempDir Path folder;

  /** Writes rows of longs and strings. */
  private Path write(
      String name, String fields, Map<String, String> footer, List<? extends List<?>> rows)
      throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    MessageType schema = MessageTypeParser.parseMessageType("message table {" + fields + "}");
    try (ParquetWriter<Group> writer =
        ExampleParquetWriter.builder(new LocalOutputFile(file))
            .withConf(new PlainParquetConfiguration())
            .withType(schema)
            .withExtraMetaData(footer)
            .withCodecFactory(new PageCodecs(0))
            .withCompressionCodec(CompressionCodecName.GZIP)
            .build()) {
      for (List<?> cells : rows) {
        Group row = new SimpleGroup(schema);
        for (int j = 0; j < cells.size(); j++) {
          if (cells.get(j) instanceof Number number) {
            row.add(j, number.longValue());
          } else {
            row.add(j, cells.get(j).toString());
          }
        }
        writer.write(row);
      }
    }
    return file;
  }

  private Path column(String type, Map<String, String> footer, Object... values)
      throws IOException {
    Files.deleteIfExists(folder.resolve("t.parquet"));
    return write(
        "t.parquet", "optional " + type + ";", footer, Stream.of(values).map(List::of).toList());
  }

  private static double[] numbers(Table table) {
    return ((NumberColumn) table.column("x")).toArray();
  }

  /** Returns the footer that Arrow gives one column of durations in a unit. */
  private static Map<String, String> durations(int unit) {
    FlatBufferBuilder out = new FlatBufferBuilder();
    int name = out.createString("x");
    int type = org.apache.arrow.flatbuf.Duration.createDuration(out, (short) unit);
    int field = Field.createField(out, name, true, Type.Duration, type, 0, 0, 0);
    int schema =
        org.apache.arrow.flatbuf.Schema.createSchema(
            out,
            (short) 0,
            org.apache.arrow.flatbuf.Schema.createFieldsVector(out, new int[] {field}),
            0,
            0);
    out.finishSizePrefixed(
        org.apache.arrow.flatbuf.Message.createMessage(
            out, (short) 4, MessageHeader.Schema, schema, 0, 0));
    return Map.of(
        "ARROW:schema",
        Base64.getEncoder()
            .encodeToString(Bytes.concat(Ints.toByteArray(-1), out.sizedByteArray())));
  }

  private static Map<String, String> pandas(String column) {
    return Map.of(
        "pandas", "{\"columns\":[{\"field_name\":\"x\"," + column.replace('\'', '"') + "}]}");
  }

  @ParameterizedTest
  @CsvSource({"0, 90", "1, 90000", "2, 90000000", "3, 90000000000"})
  void aDurationIsSecondsInEveryUnitButNotForAnEarlierModel(int unit, long count)
      throws IOException {
    Path file = column("int64 x", durations(unit), count);
    Typing earlier =
        Typing.inferred()
            .assuming(new ParseHints(Optional.empty(), ImmutableListMultimap.of(), Set.of()));

    assertThat(numbers(Tables.read(file))).containsExactly(90);
    assertThat(numbers(TableFile.of(file).read(earlier))).containsExactly((double) count);
  }

  /** The ordinals and the starts are those that pandas gives. */
  @ParameterizedTest
  @CsvSource({
    "M, 648, 2024-01-01",
    "D, 19723, 2024-01-01",
    "Y-DEC, 54, 2024-01-01",
    "A-JUN, 54, 2023-07-01",
    "Q-DEC, -1, 1969-10-01",
    "Q-MAR, 219, 2024-01-01",
    "W-SUN, 2826, 2024-02-19",
    "W-WED, 2825, 2024-02-15",
    "B, 14123, 2024-02-20",
    "h, 48, 1970-01-03"
  })
  void aPeriodIsItsFirstDay(String frequency, long ordinal, LocalDate start) throws IOException {
    Table table =
        Tables.read(column("int64 x", pandas("'numpy_type':'period[" + frequency + "]'"), ordinal));

    assertThat(table.column("x").type()).isEqualTo(ColumnType.DATE);
    assertThat(numbers(table)).containsExactly(86_400.0 * start.toEpochDay());
  }

  @Test
  void aZoneGivesLocalTimesAndACategoricalLabels() throws IOException {
    long[] noons =
        Stream.of("2024-01-01T12:00:00Z", "2024-07-01T12:00:00Z")
            .mapToLong(time -> Instant.parse(time).getEpochSecond())
            .toArray();

    assertThat(
            numbers(
                Tables.read(
                    column(
                        "int64 x (TIMESTAMP(MILLIS,true))",
                        pandas("'metadata':{'timezone':'Europe/Berlin'}"),
                        1000 * noons[0],
                        1000 * noons[1]))))
        .containsExactly(noons[0] + 3600.0, noons[1] + 7200.0);
    assertThat(
            Tables.read(
                    column(
                        "binary x (STRING)",
                        pandas("'pandas_type':'categorical','fill':NaN"),
                        "1h",
                        "2h"))
                .column("x")
                .type())
        .isEqualTo(ColumnType.CATEGORY);
  }

  @Test
  void longCodesAndTheStringNaAreKept() throws IOException {
    long code = -(1L << 62) - 1;

    assertThat(
            Tables.read(column("int64 x", Map.of(), code, code - 1))
                .column("x")
                .asCategories()
                .levels())
        .containsExactly("" + code, "" + (code - 1));
    assertThat(
            Tables.read(column("binary x (STRING)", Map.of(), "2024-01-01", "NA", "2024-01-03"))
                .column("x")
                .text(1))
        .isEqualTo("NA");
  }

  @Test
  void pandasIndexIsAnInputOnlyOnRequest() throws IOException {
    Path file =
        write(
            "t.parquet",
            "required int64 x; required int64 y; required int64 __index_level_0__; required binary"
                + " shop (STRING);",
            Map.of("pandas", "{\"index_columns\":[\"__index_level_0__\",\"shop\"]}"),
            IntStream.range(0, 60)
                .mapToObj(row -> List.of(row % 7, row % 30, row % 30, "s" + row % 2))
                .toList());
    Trainer<MondrianRegressor> trainer = MondrianRegressor.builder().trees(2).fast(true);

    assertThat(trainer.fit(TableFile.of(file), "y").schema().fields())
        .extracting(Schema.Field::name)
        .containsExactly("x");
    assertThat(trainer.categorical("shop").fit(TableFile.of(file), "y").schema().fields())
        .extracting(Schema.Field::name)
        .containsExactly("x", "shop");
  }

  @Test
  void partitionsAreColumnsAndPartsAreMatchedByName() throws IOException {
    write(
        "year=2023/town=S%C3%A3o Paulo+/0.parquet",
        "required int64 x; required int64 y;", Map.of(), List.of(List.of(1, 2)));
    write(
        "year=2024/town=__HIVE_DEFAULT_PARTITION__/000000_0",
        "required int64 y; required int64 x;",
        Map.of(),
        List.of(List.of(4, 3)));
    Table table = Tables.read(folder);

    assertThat(table.columns())
        .extracting(
            column ->
                column.name() + " " + column.type() + " " + column.text(0) + "/" + column.text(1))
        .containsExactly(
            "x NUMBER 1/3", "y NUMBER 2/4", "year NUMBER 2023/2024", "town CATEGORY São Paulo+/");
    write("year=2025/town=a/0.parquet", "required int64 x;", Map.of(), List.of(List.of(5)));
    assertThatThrownBy(() -> Tables.read(folder)).hasMessageContainingAll("year=2025", "lacks 'y'");
    Files.createDirectory(folder.resolve("_delta_log"));
    assertThatThrownBy(() -> Tables.read(folder)).hasMessageContaining("Delta Lake");
  }

  @Test
  void onlySomePartsNeedStoreAnIndex() throws IOException {
    Map<String, String> indexed = Map.of("pandas", "{\"index_columns\": [\"i\"]}");
    write("1.parquet", "required int64 x;", Map.of(), List.of(List.of(1)));
    write("2.parquet", "required int64 i; required int64 x;", indexed, List.of(List.of(7, 2)));
    assertThat(numbers(Tables.read(folder))).containsExactly(1, 2);

    write("0.parquet", "required int64 i; required int64 x;", indexed, List.of(List.of(7, 0)));
    assertThat(numbers(Tables.read(folder))).containsExactly(0, 1, 2);
  }

  @Test
  void theCodecLz4IsReadWithOrWithoutHadoopsFraming() throws IOException {
    byte[] page = "0123456789".repeat(50).getBytes(UTF_8);
    byte[] room = new byte[1000];
    byte[] block =
        Arrays.copyOf(
            room, new Lz4Compressor().compress(page, 0, page.length, room, 0, room.length));
    byte[] framed =
        Bytes.concat(Ints.toByteArray(page.length), Ints.toByteArray(block.length), block);
    CompressionCodecFactory.BytesInputDecompressor lz4 =
        new PageCodecs(1000).getDecompressor(CompressionCodecName.LZ4);

    assertThat(PageCodecs.SUPPORTED).contains(CompressionCodecName.LZ4);
    assertThat(lz4.decompress(BytesInput.from(block), page.length).toInputStream().readAllBytes())
        .isEqualTo(page);
    assertThat(
            lz4.decompress(BytesInput.from(Bytes.concat(framed, framed)), 2 * page.length)
                .toInputStream()
                .readAllBytes())
        .isEqualTo(Bytes.concat(page, page));
  }

  @Test
  void tooManyRowsAreRefusedFromTheFooter() throws IOException {
    byte[] bytes = Files.readAllBytes(column("int64 x", Map.of(), 1));
    int start =
        bytes.length
            - 8
            - ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(bytes.length - 8);
    org.apache.parquet.format.FileMetaData footer =
        org.apache.parquet.format.Util.readFileMetaData(
            new ByteArrayInputStream(bytes, start, bytes.length));
    footer.getRow_groups().get(0).setNum_rows(100_000_000);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(bytes, 0, start);
    org.apache.parquet.format.Util.writeFileMetaData(footer, out);
    out.write(Ints.toByteArray(Integer.reverseBytes(out.size() - start)));
    out.write("PAR1".getBytes(UTF_8));
    Path file = Files.write(folder.resolve("t.parquet"), out.toByteArray());

    assertThatThrownBy(() -> Tables.read(file))
        .hasMessageContainingAll("100,000,000 rows", "500 times its size");
  }

  @Test
  void whatIsWrittenIsReadBack() {
    Table table =
        Table.of(
            CategoryColumn.of("a.b c", "=1", "007", null),
            NumberColumn.of("x", 0.1, Double.NaN, -2),
            NumberColumn.ofDates("at", -1e9, 0.25, Double.NaN));
    Path file = folder.resolve("t.parquet");
    Tables.write(table, file);
    Table read = Tables.read(file);

    assertThat(read.schema()).isEqualTo(table.schema());
    for (Column column : table.columns()) {
      assertThat(IntStream.range(0, 3).mapToObj(read.column(column.name())::text))
          .containsExactly(column.text(0), column.text(1), column.text(2));
    }
    Tables.write(table.slice(0, 0), file);
    assertThat(Tables.read(file).columns()).hasSize(3).allMatch(column -> column.size() == 0);
  }
}
