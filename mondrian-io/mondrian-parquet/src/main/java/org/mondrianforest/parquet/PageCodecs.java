package org.mondrianforest.parquet;

import static org.apache.parquet.hadoop.metadata.CompressionCodecName.GZIP;
import static org.apache.parquet.hadoop.metadata.CompressionCodecName.LZ4_RAW;
import static org.apache.parquet.hadoop.metadata.CompressionCodecName.SNAPPY;
import static org.apache.parquet.hadoop.metadata.CompressionCodecName.UNCOMPRESSED;
import static org.apache.parquet.hadoop.metadata.CompressionCodecName.ZSTD;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.mondrianforest.io.source.Limits;

/** Unpacks the pages of one file in pure Java, within the limit on expansion. */
final class PageCodecs implements CompressionCodecFactory {
  static final ImmutableSet<CompressionCodecName> SUPPORTED =
      Sets.immutableEnumSet(UNCOMPRESSED, SNAPPY, GZIP, ZSTD, LZ4_RAW);

  private final long fileBytes;
  private long expanded;

  PageCodecs(long fileBytes) {
    this.fileBytes = fileBytes;
  }

  @Override
  public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
    return new BytesInputDecompressor() {
      @Override
      public BytesInput decompress(BytesInput packed, int size) throws IOException {
        return codec == UNCOMPRESSED
            ? packed
            : BytesInput.from(unpack(codec, packed.toInputStream().readAllBytes(), size));
      }

      @Override
      public void decompress(ByteBuffer packed, int packedSize, ByteBuffer out, int size)
          throws IOException {
        byte[] bytes = new byte[packedSize];
        packed.get(bytes);
        out.put(codec == UNCOMPRESSED ? bytes : unpack(codec, bytes, size));
      }

      @Override
      public void release() {}
    };
  }

  private byte[] unpack(CompressionCodecName codec, byte[] packed, int size) throws IOException {
    expanded += size;
    Limits.checkExpansion(fileBytes, expanded);
    byte[] bytes = new byte[size];
    int count =
        size == 0
            ? 0
            : switch (codec) {
              case SNAPPY ->
                  new SnappyDecompressor().decompress(packed, 0, packed.length, bytes, 0, size);
              case ZSTD ->
                  new ZstdDecompressor().decompress(packed, 0, packed.length, bytes, 0, size);
              case LZ4_RAW ->
                  new Lz4Decompressor().decompress(packed, 0, packed.length, bytes, 0, size);
              default -> gunzip(packed, bytes);
            };
    if (count != size) {
      throw new EOFException("a page is cut short");
    }
    return bytes;
  }

  private static int gunzip(byte[] packed, byte[] bytes) throws IOException {
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed))) {
      return in.readNBytes(bytes, 0, bytes.length);
    }
  }

  @Override
  public BytesInputCompressor getCompressor(CompressionCodecName codec) {
    throw new UnsupportedOperationException("Parquet is only read");
  }

  @Override
  public void release() {}
}
