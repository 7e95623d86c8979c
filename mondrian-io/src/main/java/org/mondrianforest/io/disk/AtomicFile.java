package org.mondrianforest.io.disk;

import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;

/** Writes a file so that its path always holds the old content or the new, whole. */
public final class AtomicFile {
  /** Something that writes itself to a stream, and leaves the stream open. */
  @FunctionalInterface
  public interface Content {
    /** Writes all the bytes. */
    void writeTo(OutputStream out) throws IOException;
  }

  private AtomicFile() {}

  /**
   * Writes to a temporary file beside the path, then renames it. A link is followed, and a device
   * or a pipe is written directly.
   *
   * @throws org.mondrianforest.DataException if that fails, in which case the old file is unchanged
   */
  public static void write(Path path, Content content) {
    try {
      if (isSpecial(path)) {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(path))) {
          content.writeTo(out);
        }
      } else {
        replace(destination(path), content);
      }
    } catch (UncheckedIOException e) {
      throw Failures.writing(path.toString(), requireNonNull(e.getCause()));
    } catch (IOException e) {
      throw Failures.writing(path.toString(), e);
    }
  }

  /**
   * Finds out, before long work, whether a path can be written.
   *
   * @throws org.mondrianforest.DataException if it cannot
   */
  public static void check(Path path) {
    try {
      if (!isSpecial(path)) {
        Files.delete(Files.createFile(temporary(destination(path))));
      }
    } catch (IOException e) {
      throw Failures.writing(path.toString(), e);
    }
  }

  /** Tells whether a path is a device or a pipe. */
  public static boolean isSpecial(Path path) {
    return Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path);
  }

  private static Path destination(Path path) throws IOException {
    if (!Files.exists(path)) {
      return path.toAbsolutePath();
    }
    if (Files.isDirectory(path)) {
      throw new IOException("it is a folder");
    }
    if (!Files.isWritable(path)) {
      throw new AccessDeniedException(path.toString());
    }
    return path.toRealPath();
  }

  private static Path temporary(Path destination) {
    return destination.resolveSibling(".mondrian-" + java.util.UUID.randomUUID() + ".tmp");
  }

  private static void replace(Path destination, Content content) throws IOException {
    Path temporary = temporary(destination);
    try {
      try (FileChannel channel =
          FileChannel.open(temporary, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
        if (Files.exists(destination)
            && Files.getFileAttributeView(destination, PosixFileAttributeView.class) != null) {
          Files.setPosixFilePermissions(temporary, Files.getPosixFilePermissions(destination));
        }
        OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
        content.writeTo(out);
        out.flush();
        channel.force(true);
      }
      Files.move(temporary, destination, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(temporary);
    }
  }
}
