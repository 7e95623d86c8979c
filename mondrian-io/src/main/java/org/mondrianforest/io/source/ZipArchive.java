package org.mondrianforest.io.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.ByteStreams;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** A zip archive, which is a workbook or holds a table. */
public final class ZipArchive implements Closeable {

  private final SeekableByteChannel channel;
  private final ZipFile zip;

  /** Opens an archive, which then owns the channel. */
  public ZipArchive(SeekableByteChannel channel) throws IOException {
    this.channel = channel;
    try {
      zip = ZipFile.builder().setSeekableByteChannel(channel).get();
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw new IOException(
          "it is a zip archive or an xlsx workbook that is cut short or damaged", e);
    }
  }

  /** Tells whether it has a file of this name. */
  public boolean has(String name) {
    return zip.getEntry(name) != null;
  }

  /** Returns the names of its files. */
  public List<String> files() {
    return Collections.list(zip.getEntries()).stream()
        .filter(entry -> !entry.isDirectory())
        .map(ZipArchiveEntry::getName)
        .toList();
  }

  /** Opens one of its files. */
  public InputStream open(String name) throws IOException {
    return open(zip.getEntry(name), () -> {});
  }

  /** Returns the start of a file as text, which is empty if there is no such file. */
  public String startOf(String name) throws IOException {
    if (!has(name)) {
      return "";
    }
    try (InputStream in = open(name)) {
      return new String(in.readNBytes(1 << 12), UTF_8);
    }
  }

  /**
   * Returns the archive's own bytes, after checking that its files are whole and within the limit
   * on expansion.
   */
  public byte[] checkedBytes() throws IOException {
    long expanded = 0;
    for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
      try (InputStream in = open(entry, () -> {})) {
        expanded += ByteStreams.exhaust(in);
      }
      Limits.checkExpansion(channel.size(), expanded);
    }
    return Channels.newInputStream(channel.position(0)).readAllBytes();
  }

  /**
   * Returns the file of some name, or else the only one that could be a table. Closing it closes
   * the archive.
   */
  public InputStream table(Optional<String> wanted) throws IOException {
    ZipArchiveEntry entry = zip.getEntry(ArchivedTable.among(files(), wanted, "zip"));
    if (!zip.canReadEntryData(entry)) {
      throw new IOException(
          "it is a zip archive with a password, or with an unusual method; unpack it first");
    }
    return open(entry, this);
  }

  private InputStream open(ZipArchiveEntry entry, Closeable after) throws IOException {
    long size = channel.size();
    Input.Opener checked =
        () ->
            new CheckedInputStream(zip.getInputStream(entry), new CRC32()) {
              @Override
              public int read(byte[] buffer, int offset, int length) throws IOException {
                int count = super.read(buffer, offset, length);
                if (count < 0 && getChecksum().getValue() != entry.getCrc()) {
                  throw new IOException("a checksum is wrong");
                }
                return count;
              }
            };
    return new Unpacked("zip", checked, () -> size, after);
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}
