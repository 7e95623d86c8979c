package org.mondrianforest.io.source;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarFile;

/** Finds the table in a tar archive. */
public final class TarArchive {
  /** The bytes that show whether a stream is one. */
  public static final int MAGIC = 265;

  private TarArchive() {}

  /** Tells whether a stream that starts with these bytes is an archive. */
  public static boolean startsWith(byte[] start) {
    return TarArchiveInputStream.matches(start, start.length);
  }

  /**
   * Returns the file of some name, or else the only one that could be a table. Closing it closes
   * the channel, and so does a failure.
   */
  public static InputStream table(SeekableByteChannel channel, Optional<String> wanted)
      throws IOException {
    try {
      TarFile tar = open(channel);
      Map<String, TarArchiveEntry> files = new LinkedHashMap<>();
      tar.getEntries().stream()
          .filter(entry -> entry.isFile() && !entry.isSymbolicLink() && !entry.isLink())
          .forEach(entry -> files.put(entry.getName(), entry));
      TarArchiveEntry entry =
          files.get(ArchivedTable.among(List.copyOf(files.keySet()), wanted, "tar"));
      long size = channel.size();
      return new Unpacked("tar", () -> tar.getInputStream(entry), () -> size, tar);
    } catch (IOException e) {
      channel.close();
      throw e;
    }
  }

  private static TarFile open(SeekableByteChannel channel) throws IOException {
    try {
      return new TarFile(channel, 10_240, 512, "UTF-8", false);
    } catch (IOException | RuntimeException e) {
      throw new IOException("it is a tar archive that is cut short or damaged", e);
    }
  }
}
