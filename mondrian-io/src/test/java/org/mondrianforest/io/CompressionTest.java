package org.mondrianforest.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.google.common.io.ByteStreams;
import com.google.common.primitives.Bytes;
import io.airlift.compress.zstd.ZstdOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mondrianforest.DataException;
import org.mondrianforest.data.Typing;
import org.mondrianforest.io.source.Compression;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** Tables that are compressed, or in an archive. */
class CompressionTest {
  private static final String TABLE =
      IntStream.range(0, 400)
          .mapToObj(i -> i + "," + i * i % 97)
          .collect(Collectors.joining("\n", "x,y\n", "\n"));

  private static byte[] packed(String format, byte[] bytes) throws IOException {
    if (format.equals("zip")) {
      return Texts.zip("__MACOSX/._t.csv", "", "README.txt", "About", "data/t.csv", bytes);
    }
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out =
        switch (format) {
          case "gzip" -> new GZIPOutputStream(packed);
          case "bzip2" -> new BZip2CompressorOutputStream(packed, 1);
          case "xz" -> new XZOutputStream(packed, new LZMA2Options(0));
          default -> new ZstdOutputStream(packed);
        }) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  private static String read(byte[] bytes) {
    return Texts.csv(Texts.file(bytes).read(Typing.inferred()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"gzip", "bzip2", "xz", "zstd", "zip"})
  void aPackedTableIsReadAndOneCutShortIsRefused(String format) throws IOException {
    byte[] whole = packed(format, TABLE.getBytes(UTF_8));

    assertThat(read(whole)).isEqualTo(TABLE);
    for (int length = 12; length < whole.length - 1; length += 7) {
      byte[] cut = Arrays.copyOf(whole, length);
      assertThatThrownBy(() -> read(cut))
          .as("%s bytes", length)
          .isInstanceOf(DataException.class)
          .hasMessageContainingAll("t.csv", format, "cut short");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"gzip", "bzip2", "xz", "zstd", "zip"})
  void damageIsNeverReadAsOtherRows(String format) throws IOException {
    byte[] whole = packed(format, TABLE.getBytes(UTF_8));
    Random random = new Random(1);
    for (int i = 0; i < 60; i++) {
      byte[] bytes = whole.clone();
      bytes[12 + random.nextInt(bytes.length - 200)] ^= (byte) (1 << random.nextInt(8));
      Throwable thrown = catchThrowable(() -> assertThat(read(bytes)).isEqualTo(TABLE));
      assertThat(thrown == null || thrown instanceof DataException).as("%s", thrown).isTrue();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"gzip", "bzip2", "xz", "zstd"})
  void everyMemberIsReadAndNoneMayBeCutShort(String format) throws IOException {
    byte[] first = packed(format, TABLE.substring(0, 1000).getBytes(UTF_8));
    byte[] both = Bytes.concat(first, packed(format, TABLE.substring(1000).getBytes(UTF_8)));

    assertThat(read(both)).isEqualTo(TABLE);

    for (int more : new int[] {1, 2, 3, 5, 9, 30}) {
      assertThatThrownBy(() -> read(Arrays.copyOf(both, first.length + more)))
          .as("%s more", more)
          .hasMessageContaining("cut short");
    }
  }

  @Test
  void anArchiveOfSeveralTablesAsksWhichToRead() throws IOException {
    byte[] zip = Texts.zip("a.csv", TABLE, "b.csv.gz", Texts.gzip("k\n1\n".getBytes(UTF_8)));

    assertThatThrownBy(() -> read(zip)).hasMessageContainingAll("a.csv, b.csv.gz", "sheet(...)");
    assertThat(Texts.csv(Texts.file(zip).sheet("b.csv.gz").read(Typing.inferred())))
        .isEqualTo("k\n1\n");
  }

  @Test
  void theLimitOnExpansionHolds() throws IOException {
    byte[] member = packed("zstd", new byte[1 << 24]);
    byte[] bomb = Bytes.concat(Collections.nCopies(20, member).toArray(byte[][]::new));

    assertThatThrownBy(
            () -> ByteStreams.exhaust(Compression.ZSTD.unpack(new ByteArrayInputStream(bomb))))
        .hasMessageContaining("500 times");
  }

  @Test
  void theSkippableFramesOfZstdAreSkipped() throws IOException {
    byte[] announcement = HexFormat.of().parseHex("502a4d180400000026000000");
    byte[] first =
        Bytes.concat(
            announcement, packed("zstd", TABLE.substring(0, 1000).getBytes(UTF_8)), announcement);
    byte[] second = packed("zstd", TABLE.substring(1000).getBytes(UTF_8));

    assertThat(read(Bytes.concat(first, second, HexFormat.of().parseHex("5e2a4d1801000000ff"))))
        .isEqualTo(TABLE);
    assertThatThrownBy(() -> read(first)).hasMessageContaining("cut short");
  }

  private static byte[] tar(String... names) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (TarArchiveOutputStream tar = new TarArchiveOutputStream(bytes)) {
      for (String name : names) {
        TarArchiveEntry entry = new TarArchiveEntry(name);
        entry.setSize(TABLE.length());
        tar.putArchiveEntry(entry);
        tar.write(TABLE.getBytes(UTF_8));
        tar.closeArchiveEntry();
      }
    }
    return bytes.toByteArray();
  }

  @Test
  void aTarArchiveGivesItsTable() throws IOException {
    byte[] one = tar("./._t.csv", "README", "./data/t.csv");
    byte[] two = tar("a.csv", "b.csv");

    assertThat(List.of(read(one), read(packed("gzip", one)), read(packed("zstd", one))))
        .containsOnly(TABLE);
    assertThatThrownBy(() -> read(two))
        .hasMessageContaining("a tar archive of a.csv, b.csv; sheet(...)");
    assertThat(Texts.file(two).sheet("b.csv").read(Typing.inferred()).rows()).isEqualTo(400);
    assertThatThrownBy(() -> read(Arrays.copyOf(two, 1024))).hasMessageContaining("cut short");
  }
}
