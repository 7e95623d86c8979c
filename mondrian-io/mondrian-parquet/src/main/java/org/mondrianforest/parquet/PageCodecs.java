package org.mondrianforest.parquet;

import static com.google.common.base.Preconditions.checkArgument;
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
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.mondrianforest.io.source.Limits;

/**
 * Unpacks the pages of one file in pure Java, within the limit on expansion, or packs them with
 * gzip.
 */
final class PageCodecs implements CompressionCodecFactory {
  static final ImmutableSet<CompressionCodecName> SUPPORTED =
      Sets.immutableEnumSet(UNCOMPRESSED, SNAPPY, GZIP, ZSTD, LZ4_RAW, CompressionCodecName.LZ4);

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
              case LZ4 -> unpackOldLz4(packed, bytes);
              case LZ4_RAW ->
                  new Lz4Decompressor().decompress(packed, 0, packed.length, bytes, 0, size);
              default -> gunzip(packed, bytes);
            };
    if (count != size) {
      throw new EOFException("a page is cut short");
    }
    return bytes;
  }

  /** The codec LZ4 is Hadoop's framing of blocks, but some writers meant one bare block by it. */
  private static int unpackOldLz4(byte[] packed, byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(packed);
    int count = 0;
    int end = 0;
    while (in.remaining() >= (count == end ? 8 : 4)) {
      end = count == end ? count + in.getInt() : end;
      int length = in.getInt();
      if (end <= count || end > bytes.length || length <= 0 || length > in.remaining()) {
        break;
      }
      count +=
          new Lz4Decompressor()
              .decompress(packed, in.position(), length, bytes, count, end - count);
      in.position(in.position() + length);
    }
    return count > 0
        ? count
        : new Lz4Decompressor().decompress(packed, 0, packed.length, bytes, 0, bytes.length);
  }

  private static int gunzip(byte[] packed, byte[] bytes) throws IOException {
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed))) {
      return in.readNBytes(bytes, 0, bytes.length);
    }
  }

  @Override
  public BytesInputCompressor getCompressor(CompressionCodecName codec) {
    checkArgument(codec == GZIP, "only gzip is written");
    return new BytesInputCompressor() {
      @Override
      public BytesInput compress(BytesInput page) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new BufferedOutputStream(new GZIPOutputStream(packed))) {
          page.writeAllTo(out);
        }
        return BytesInput.from(packed.toByteArray());
      }

      @Override
      public CompressionCodecName getCodecName() {
        return GZIP;
      }

      @Override
      public void release() {}
    };
  }

  @Override
  public void release() {}
}
