package org.mondrianforest.io.envelope;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.google.common.primitives.Ints;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import java.util.zip.Deflater;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.mondrianforest.DataException;

/**
 * The outer layout of a model file. Numbers are big-endian.
 *
 * <pre>
 * bytes 0-7     the magic number: 0x89 M N D R \r \n 0x1a
 * bytes 8-11    the format version
 * then          a zlib stream of: the length of the header (4 bytes), the header as JSON in UTF-8,
 *               and the arrays that the header describes
 * last 4 bytes  the CRC-32C of all that comes before
 * </pre>
 */
public final class Envelope {

  private static final byte[] MAGIC = {(byte) 0x89, 'M', 'N', 'D', 'R', '\r', '\n', 0x1a};
  private static final int PREAMBLE = MAGIC.length + Integer.BYTES;
  private static final int BUFFER = 1 << 16;

  /** Writes the compressed payload. */
  @FunctionalInterface
  public interface Packer {
    void pack(Encoder out) throws IOException;
  }

  /** Reads the compressed payload. */
  @FunctionalInterface
  public interface Unpacker<T> {
    T unpack(Decoder in) throws IOException;
  }

  private Envelope() {}

  /** Writes a file, at a {@link Deflater}'s level of compression. */
  public static void write(OutputStream out, int version, int level, Packer packer)
      throws IOException {
    CheckedOutputStream checked = new CheckedOutputStream(out, new CRC32C());
    checked.write(ByteBuffer.allocate(PREAMBLE).put(MAGIC).putInt(version).array());
    Deflater deflater = new Deflater(level);
    try {
      PackingStream packed = new PackingStream(checked, deflater, BUFFER);
      packer.pack(new Encoder(packed));
      packed.finish();
    } finally {
      deflater.end();
    }
    out.write(Ints.toByteArray((int) checked.getChecksum().getValue()));
  }

  /**
   * Unpacks a file by its version as the bytes arrive, so that they are never all in memory. A
   * wrong checksum is reported before any other fault.
   */
  public static <T> T read(InputStream in, Map<Integer, Unpacker<T>> byVersion) throws IOException {
    byte[] preamble = in.readNBytes(PREAMBLE);
    int version = versionOf(preamble);
    Unpacker<T> unpacker = byVersion.get(version);
    if (unpacker == null) {
      throw new IOException(
          String.format(
              Locale.ROOT,
              "the model file has format version %s, and this release reads up to version %s; it is"
                  + " from a newer release, or damaged",
              Integer.toUnsignedString(version),
              Collections.max(byVersion.keySet())));
    }
    ChecksummedStream rest = new ChecksummedStream(preamble, in);
    Inflater inflater = new Inflater();
    try {
      InputStream packed = new InflaterInputStream(rest, inflater, BUFFER);
      T content = unpacker.unpack(new Decoder(packed));
      checkArgument(packed.read() < 0, "there are bytes after its end");
      rest.verify();
      return content;
    } catch (IllegalArgumentException
        | DataException
        | JsonProcessingException
        | ZipException
        | EOFException e) {
      rest.verify();
      throw new IOException("the model file is not valid: " + e.getMessage(), e);
    } finally {
      inflater.end();
    }
  }

  private static int versionOf(byte[] preamble) throws IOException {
    int compared = Math.min(preamble.length, MAGIC.length);
    if (compared == 0 || !Arrays.equals(preamble, 0, compared, MAGIC, 0, compared)) {
      throw new IOException(
          compared == 0 ? "the model file is empty" : "it is not a Mondrian model file");
    }
    if (preamble.length < PREAMBLE) {
      throw new IOException("the model file is cut short");
    }
    return ByteBuffer.wrap(preamble).getInt(MAGIC.length);
  }
}
