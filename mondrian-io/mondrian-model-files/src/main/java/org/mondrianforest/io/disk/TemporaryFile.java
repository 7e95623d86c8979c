package org.mondrianforest.io.disk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import com.google.common.collect.MapMaker;
import com.google.common.hash.Hashing;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The hidden file that is written beside a destination, and then renamed to it. It is also the lock
 * of that destination.
 *
 * <ol>
 *   <li>Its name follows from the destination's, so every writer meets the same file.
 *   <li>Only the holder of the system's lock on the file now at that name may write, rename or
 *       delete it.
 *   <li>The system frees the lock of a process that dies. So a file that a writer did not create,
 *       and yet can lock, is left over, and is deleted.
 * </ol>
 */
final class TemporaryFile implements Closeable {
  /**
   * The byte that is locked. It lies past any content, as Windows lets nobody read a locked byte.
   */
  private static final long LOCKED_BYTE = Long.MAX_VALUE - 1;

  /** The system's locks belong to a whole process, so its threads take turns here first. */
  private static final ConcurrentMap<Path, ReentrantLock> TURNS =
      new MapMaker().weakValues().makeMap();

  /**
   * A try fails once for each writer that comes first. A file system with faulty locks would fail
   * for ever.
   */
  private static final int MAX_TRIES = 100_000;

  private static final Logger log = LoggerFactory.getLogger(TemporaryFile.class);

  private final Path destination;
  private final Path path;
  private final ReentrantLock turn;
  private final Thread onExit = new Thread(this::deleteOnExit);

  /** Closing any channel of a file frees its lock, so all stay open until the end. */
  private final List<FileChannel> channels = new ArrayList<>();

  private boolean owned;
  private boolean lockable;
  private boolean waited;

  /** Names the temporary file of a destination that has no links in its path. */
  TemporaryFile(Path destination) {
    this.destination = destination;
    String name = String.valueOf(destination.getFileName());
    path =
        destination.resolveSibling(
            ".mondrian-" + Hashing.farmHashFingerprint64().hashString(name, UTF_8) + ".tmp");
    lockable = path.getFileSystem().equals(FileSystems.getDefault());
    turn = TURNS.computeIfAbsent(path, same -> new ReentrantLock());
    turn.lock();
  }

  Path path() {
    return path;
  }

  /** Waits for any other writer of the destination, and then creates the file. */
  FileChannel create() throws IOException {
    if (turn.getHoldCount() > 1) {
      throw new IOException("this thread is writing it already");
    }
    for (int tries = 1; !tryToCreate(); tries++) {
      closeChannels();
      if (tries == MAX_TRIES) {
        throw busy(null);
      }
    }
    synchronized (this) {
      owned = true;
    }
    try {
      Runtime.getRuntime().addShutdownHook(onExit);
    } catch (IllegalStateException shuttingDown) {
      // A program may save from a hook of its own, which Java waits for.
    }
    return channels.get(0);
  }

  private boolean tryToCreate() throws IOException {
    FileChannel created;
    try {
      created = open(CREATE_NEW);
    } catch (FileAlreadyExistsException e) {
      if (!lockable) {
        throw busy(e);
      }
      awaitOther();
      return false;
    }
    if (!lockable) {
      return true;
    }
    try {
      if (created.tryLock(LOCKED_BYTE, 1, false) == null) {
        return false;
      }
    } catch (IOException e) {
      log.debug("{} cannot be locked, so other writers will be refused", path, e);
      lockable = false;
      return true;
    }
    return isLockedHere();
  }

  private void awaitOther() throws IOException {
    try {
      FileChannel other = open(NOFOLLOW_LINKS);
      if (other.tryLock(LOCKED_BYTE, 1, false) == null) {
        if (!waited) {
          log.info("waiting for another process that is writing {}", destination);
        }
        waited = true;
        other.lock(LOCKED_BYTE, 1, false);
      }
      if (isLockedHere()) {
        Files.delete(path);
      }
    } catch (NoSuchFileException e) {
      // Its writer has just finished.
    } catch (IOException | OverlappingFileLockException e) {
      throw busy(e);
    }
  }

  private IOException busy(@Nullable Exception cause) {
    return new IOException("another process may be writing it; if none is, delete " + path, cause);
  }

  /**
   * Tells whether the name still leads to the file that is locked, which Java then will not lock
   * twice.
   */
  private boolean isLockedHere() throws IOException {
    try {
      FileChannel probe = open(NOFOLLOW_LINKS);
      probe.tryLock(LOCKED_BYTE, 1, false);
      probe.close();
      return false;
    } catch (NoSuchFileException e) {
      return false;
    } catch (OverlappingFileLockException e) {
      return true;
    }
  }

  private FileChannel open(OpenOption option) throws IOException {
    FileChannel channel = FileChannel.open(path, WRITE, option);
    channels.add(channel);
    return channel;
  }

  /** Puts the file in the place of the destination. */
  synchronized void commit() throws IOException {
    if (!lockable) {
      closeChannels();
    } else if (!isLockedHere()) {
      throw new IOException("its temporary file was deleted meanwhile");
    }
    Files.move(path, destination, StandardCopyOption.ATOMIC_MOVE);
    owned = false;
  }

  /**
   * Java deletes the file after all the program's own hooks, one of which may wait for this save.
   */
  private synchronized void deleteOnExit() {
    if (owned && path.getFileSystem().equals(FileSystems.getDefault())) {
      path.toFile().deleteOnExit();
    }
  }

  private synchronized void discard() {
    try {
      if (!lockable) {
        closeChannels();
      }
      // An interrupt closes a channel and frees the lock, so that is taken again.
      if (owned && (!lockable || (channels.get(0).isOpen() ? isLockedHere() : isAbandoned()))) {
        Files.deleteIfExists(path);
      }
    } catch (IOException e) {
      log.warn("{} could not be deleted, and may hold some of what was being saved", path, e);
    }
    owned = false;
  }

  private boolean isAbandoned() throws IOException {
    closeChannels();
    try {
      return open(NOFOLLOW_LINKS).tryLock(LOCKED_BYTE, 1, false) != null && isLockedHere();
    } catch (NoSuchFileException e) {
      return false;
    }
  }

  private void closeChannels() throws IOException {
    for (FileChannel channel : channels) {
      channel.close();
    }
    channels.clear();
  }

  @Override
  public void close() throws IOException {
    try {
      discard();
      closeChannels();
      Runtime.getRuntime().removeShutdownHook(onExit);
    } catch (IllegalStateException shuttingDown) {
      // The hook finds nothing left to delete.
    } finally {
      turn.unlock();
    }
  }
}
