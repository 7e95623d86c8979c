package org.mondrianforest.io.disk;

import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes a file so that its path always holds the old content or the new, whole. */
public final class AtomicFile {
  /** Something that writes itself to a stream, and leaves the stream open. */
  @FunctionalInterface
  public interface Content {
    /** Writes all the bytes. */
    void writeTo(OutputStream out) throws IOException;
  }

  private static final Pattern DESCRIPTOR =
      Pattern.compile("/(?:dev|proc/(\\d+)(?:/task/\\d+)?)/fd/(\\d+)");
  private static final int MAX_LINKS = 40;
  private static final Logger log = LoggerFactory.getLogger(AtomicFile.class);

  private AtomicFile() {}

  /**
   * Writes to a temporary file beside the path, then renames it. A link is followed, and the file
   * keeps its permissions, and its owner and group where this user may set them. A device, a pipe
   * or a path such as /dev/stdout is written directly.
   *
   * <p>Writers of one path take turns, whatever their process. So content that reads the path sees
   * the file that it will replace.
   *
   * @throws org.mondrianforest.DataException if that fails, in which case the old file is unchanged
   */
  public static void write(Path path, Content content) {
    try {
      if (isStream(path)) {
        try (OutputStream out = new BufferedOutputStream(openStream(path))) {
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
      if (!isStream(path)) {
        Files.delete(
            Files.createFile(destination(path).resolveSibling(".mondrian-" + UUID.randomUUID())));
      }
    } catch (IOException e) {
      throw Failures.writing(path.toString(), e);
    }
  }

  /** Tells whether a path is a device or a pipe. */
  public static boolean isSpecial(Path path) {
    return Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path);
  }

  /**
   * Tells whether a path is written in place: a device, a pipe, or a descriptor that is open
   * already, whatever it leads to.
   */
  public static boolean isStream(Path path) throws IOException {
    return isSpecial(path) || DESCRIPTOR.matcher(followLinks(path).toString()).matches();
  }

  /** Opens such a path, and keeps whatever has been written to it. */
  public static OutputStream openStream(Path path) throws IOException {
    Matcher descriptor = DESCRIPTOR.matcher(followLinks(path).toString());
    boolean own =
        descriptor.matches()
            && (descriptor.group(1) == null
                || descriptor.group(1).equals(Long.toString(ProcessHandle.current().pid())));
    if (!own || !descriptor.group(2).matches("[12]")) {
      return Files.newOutputStream(path, StandardOpenOption.APPEND);
    }
    // Opening these again would give a second position in the file, and the shell would then write
    // over ours.
    return new FileOutputStream(
        descriptor.group(2).equals("1") ? FileDescriptor.out : FileDescriptor.err) {
      @Override
      public void close() {
        // The descriptor belongs to the process.
      }
    };
  }

  /** Follows links to their end, which need not exist, or to a descriptor. */
  private static Path followLinks(Path path) throws IOException {
    Path current = path.toAbsolutePath();
    for (int links = 0; links < MAX_LINKS; links++) {
      Path folder = current.getParent();
      current =
          folder != null && Files.isDirectory(folder)
              ? folder.toRealPath().resolve(current.getFileName())
              : current;
      if (DESCRIPTOR.matcher(current.toString()).matches() || !Files.isSymbolicLink(current)) {
        return current;
      }
      current = current.resolveSibling(Files.readSymbolicLink(current));
    }
    throw new IOException("its links go round in a circle");
  }

  private static Path destination(Path path) throws IOException {
    if (!Files.exists(path)) {
      return followLinks(path);
    }
    if (Files.isDirectory(path)) {
      throw new IOException("it is a folder");
    }
    if (!Files.isWritable(path)) {
      throw new AccessDeniedException(path.toString());
    }
    return path.toRealPath();
  }

  private static void keepAttributes(Path old, Path temporary) throws IOException {
    PosixFileAttributeView view =
        Files.getFileAttributeView(temporary, PosixFileAttributeView.class);
    if (view == null || !Files.exists(old)) {
      return;
    }
    PosixFileAttributes wanted = Files.readAttributes(old, PosixFileAttributes.class);
    PosixFileAttributes given = view.readAttributes();
    view.setPermissions(wanted.permissions());
    try {
      if (!given.group().equals(wanted.group())) {
        view.setGroup(wanted.group());
      }
      if (!given.owner().equals(wanted.owner())) {
        view.setOwner(wanted.owner());
      }
    } catch (FileSystemException e) {
      log.info(
          "{} could not keep its owner and group, {} and {}",
          old,
          wanted.owner().getName(),
          wanted.group().getName());
    }
  }

  private static void replace(Path destination, Content content) throws IOException {
    try (TemporaryFile temporary = new TemporaryFile(destination)) {
      FileChannel channel = temporary.create();
      keepAttributes(destination, temporary.path());
      OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
      content.writeTo(out);
      out.flush();
      channel.force(true);
      temporary.commit();
    }
  }
}
