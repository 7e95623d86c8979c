package org.mondrianforest.io.source;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.FileInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.mondrianforest.io.disk.AtomicFile;

/**
 * A named source of bytes.
 *
 * @param name what errors call them
 * @param opener opens them
 * @param repeatable whether they can be opened again, as a file can and a pipe cannot
 * @param path where they are, if they are in a file or a folder
 */
public record Input(String name, Opener opener, boolean repeatable, Optional<Path> path) {
  private static final int HELD_IN_MEMORY = 8 << 20;

  /** Opens a stream. */
  @FunctionalInterface
  public interface Opener {
    /** Returns the bytes from their start. */
    InputStream open() throws IOException;
  }

  /** Returns the bytes at a path. */
  public static Input of(Path path) {
    // A channel would try to seek, which a pipe cannot. So would FileInputStream.readNBytes.
    return AtomicFile.isSpecial(path)
        ? new Input(
            path.toString(),
            () -> new BufferedInputStream(new FileInputStream(path.toFile())),
            false,
            Optional.empty())
        : new Input(path.toString(), () -> Files.newInputStream(path), true, Optional.of(path));
  }

  /** Returns the bytes of a stream, which can be read once. */
  public static Input of(String name, InputStream stream) {
    return new Input(name, () -> stream, false, Optional.empty());
  }

  /** Returns bytes that can be opened again. */
  public Input spooled() throws IOException {
    if (repeatable) {
      return this;
    }
    SeekableByteChannel spool = spool(opener.open());
    Opener again =
        () ->
            new FilterInputStream(Channels.newInputStream(spool.position(0))) {
              @Override
              public void close() {
                // The file is deleted when the channel is garbage-collected.
              }
            };
    return new Input(name, again, true, Optional.empty());
  }

  /** Copies a stream, and closes it. A long one goes to a temporary file that has no name. */
  public static SeekableByteChannel spool(InputStream in) throws IOException {
    try (in) {
      byte[] start = in.readNBytes(HELD_IN_MEMORY);
      if (start.length < HELD_IN_MEMORY) {
        return new SeekableInMemoryByteChannel(start);
      }
      FileChannel spool =
          FileChannel.open(Files.createTempFile("mondrian", null), READ, WRITE, DELETE_ON_CLOSE);
      try {
        new SequenceInputStream(new ByteArrayInputStream(start), in)
            .transferTo(Channels.newOutputStream(spool));
        return spool.position(0);
      } catch (IOException e) {
        spool.close();
        throw e;
      }
    }
  }
}
