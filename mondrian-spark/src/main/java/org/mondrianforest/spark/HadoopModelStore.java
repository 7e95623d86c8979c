package org.mondrianforest.spark;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileContext;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import org.mondrianforest.io.disk.Failures;
import org.mondrianforest.io.disk.FileModelStore;
import org.mondrianforest.io.disk.ModelStreams;
import org.mondrianforest.model.Model;
import org.mondrianforest.store.ModelStore;

/** Keeps a model at a path of any file system that Spark knows. */
record HadoopModelStore(Configuration hadoop, String path) implements ModelStore {
  HadoopModelStore(SparkSession spark, String path) {
    this(settings(spark), path);
  }

  /** Returns the Hadoop settings of a session, which include those of {@code spark.conf.set}. */
  static Configuration settings(SparkSession spark) {
    return spark.sessionState().newHadoopConf();
  }

  /** Writes beside the path and then renames, so that a failure loses no model. */
  @Override
  public void save(Model model) {
    Path file = new Path(path);
    try {
      FileSystem system = file.getFileSystem(hadoop);
      if (system instanceof LocalFileSystem local) {
        // Hadoop's own checksum file would go stale as soon as another program rewrote the model.
        local.mkdirs(local.makeQualified(file).getParent());
        new FileModelStore(local.pathToFile(file).toPath()).save(model);
        return;
      }
      Path temporary = file.suffix("." + UUID.randomUUID());
      try (OutputStream out = system.create(temporary)) {
        system.deleteOnExit(temporary);
        ModelStreams.write(model, out);
      } catch (IOException | RuntimeException e) {
        system.delete(temporary, false);
        throw e;
      }
      system.cancelDeleteOnExit(temporary);
      replace(system, temporary, file);
    } catch (IOException e) {
      throw Failures.writing(path, e);
    }
  }

  /**
   * HDFS replaces a file in one step, and so do some others. Elsewhere the old model is set aside
   * until the new one is in place.
   */
  private void replace(FileSystem system, Path temporary, Path file) throws IOException {
    if (system.exists(file) && system.getFileStatus(file).isDirectory()) {
      system.delete(temporary, false);
      throw new IOException("it is a folder");
    }
    if (system.getUri().getScheme().matches("s?(web)?hdfs|viewfs")) {
      FileContext.getFileContext(system.getUri(), hadoop)
          .rename(temporary, file, Options.Rename.OVERWRITE);
    } else if (!renames(system, temporary, file)) {
      Path old = temporary.suffix(".old");
      boolean setAside = renames(system, file, old);
      if (!setAside || !renames(system, temporary, file)) {
        String rest = setAside && !renames(system, old, file) ? ", and the old one at " + old : "";
        throw new IOException("it could not be replaced; the new model is at " + temporary + rest);
      }
      system.delete(old, false);
    }
  }

  /** File systems differ in whether they refuse by an exception or by their answer. */
  private static boolean renames(FileSystem system, Path from, Path to) {
    try {
      return system.rename(from, to);
    } catch (IOException e) {
      return false;
    }
  }

  @Override
  public Model load(int threads) {
    Path file = new Path(path);
    try (InputStream in = file.getFileSystem(hadoop).open(file)) {
      return ModelStreams.read(in, threads);
    } catch (IOException e) {
      throw Failures.reading(path, e);
    }
  }
}
