package org.mondrianforest.server;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.DataException;
import org.mondrianforest.io.ModelFiles;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Holds the last good model that a file has had. The file is polled, as notices of changes miss
 * network drives and the links that are swapped on mounted volumes.
 */
final class ModelWatcher {
  private static final Logger log = LoggerFactory.getLogger(ModelWatcher.class);

  /** What changes when a file is written or replaced. */
  private record Stamp(@Nullable Object key, FileTime modified, long size, boolean readable) {}

  private final Path file;
  private final int threads;
  private final Metrics metrics;
  private volatile ServedModel current;
  private Optional<Stamp> tried;

  /** Opens the first model, which must be good. */
  ModelWatcher(Path file, int threads, Metrics metrics) {
    this.file = file;
    this.threads = threads;
    this.metrics = metrics;
    tried = stamp(file);
    current = new ServedModel(ModelFiles.read(file, threads));
    metrics.countLoad(true);
  }

  private static Optional<Stamp> stamp(Path file) {
    try {
      BasicFileAttributes found = Files.readAttributes(file, BasicFileAttributes.class);
      return Optional.of(
              new Stamp(
                  found.fileKey(), found.lastModifiedTime(), found.size(), Files.isReadable(file)))
          .filter(stamp -> found.isRegularFile());
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  ServedModel current() {
    return current;
  }

  /** Opens the file if it has changed since it was last tried. For one thread at a time. */
  void poll() {
    Optional<Stamp> now = stamp(file);
    if (now.equals(tried)) {
      return;
    }
    tried = now;
    try {
      if (now.isEmpty()) {
        throw new DataException(file + " is gone");
      }
      current = new ServedModel(ModelFiles.read(file, threads));
      metrics.countLoad(true);
      log.info("{} has changed, and the new model now answers", file);
    } catch (RuntimeException | Error e) {
      // A file that is still being copied is tried again at the next poll.
      if (now.equals(stamp(file)) && !Thread.currentThread().isInterrupted()) {
        metrics.countLoad(false);
        log.warn(
            "the old model goes on answering: {}",
            e instanceof DataException ? DataException.messageOf(e) : e.toString());
      }
    }
  }
}
