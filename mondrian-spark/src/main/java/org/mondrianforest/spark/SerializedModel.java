package org.mondrianforest.spark;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.io.ModelFiles;
import org.mondrianforest.io.disk.AtomicFile;
import org.mondrianforest.io.disk.Failures;
import org.mondrianforest.model.Model;

/** A model as the bytes of its file, which is how it travels. It is opened once in each JVM. */
final class SerializedModel implements Serializable {
  private static final long serialVersionUID = 1;

  private final byte[] bytes;
  private transient @Nullable Model opened;

  SerializedModel(byte[] bytes) {
    this.bytes = bytes;
  }

  static SerializedModel of(Model model) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      ModelFiles.write(model, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new SerializedModel(out.toByteArray());
  }

  /** Reads a file from any file system that Spark knows. */
  static SerializedModel read(SparkSession spark, String path) {
    org.apache.hadoop.fs.Path file = new org.apache.hadoop.fs.Path(path);
    try (InputStream in =
        file.getFileSystem(spark.sparkContext().hadoopConfiguration()).open(file)) {
      return new SerializedModel(in.readAllBytes());
    } catch (IOException e) {
      throw Failures.reading(path, e);
    }
  }

  /** Writes beside the path and then renames, so that a failure leaves any old file whole. */
  void write(SparkSession spark, String path) {
    org.apache.hadoop.fs.Path file = new org.apache.hadoop.fs.Path(path);
    try {
      org.apache.hadoop.fs.FileSystem system =
          file.getFileSystem(spark.sparkContext().hadoopConfiguration());
      if (system instanceof org.apache.hadoop.fs.LocalFileSystem local) {
        // Hadoop's own checksum file would go stale as soon as another program rewrote the model.
        local.mkdirs(local.makeQualified(file).getParent());
        AtomicFile.write(local.pathToFile(file).toPath(), out -> out.write(bytes));
        return;
      }
      org.apache.hadoop.fs.Path temporary = file.suffix("." + java.util.UUID.randomUUID());
      try (OutputStream out = system.create(temporary)) {
        out.write(bytes);
      }
      if ((system.exists(file) && !system.delete(file, false)) || !system.rename(temporary, file)) {
        throw new IOException("it could not be replaced; the new model is at " + temporary);
      }
    } catch (IOException e) {
      throw Failures.writing(path, e);
    }
  }

  /**
   * Returns a fresh copy of the model. It works on one thread, as Spark runs a task on each core.
   */
  Model open() {
    try {
      return Model.of(ModelFiles.read(new ByteArrayInputStream(bytes)).state(), 1);
    } catch (IOException e) {
      throw Failures.reading("the model", e);
    }
  }

  synchronized Model shared() {
    opened = opened == null ? open() : opened;
    return opened;
  }
}
