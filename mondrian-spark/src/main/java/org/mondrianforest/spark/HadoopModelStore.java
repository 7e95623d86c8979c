package org.mondrianforest.spark;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import org.mondrianforest.io.disk.Failures;
import org.mondrianforest.io.disk.FileModelStore;
import org.mondrianforest.io.format.ModelFormat;
import org.mondrianforest.model.Model;
import org.mondrianforest.store.ModelStore;

/** Keeps a model at a path of any file system that Spark knows. */
record HadoopModelStore(Configuration hadoop, String path) implements ModelStore {
  HadoopModelStore(SparkSession spark, String path) {
    this(spark.sparkContext().hadoopConfiguration(), path);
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
        ModelFormat.write(model, out);
      }
      if ((system.exists(file) && !system.delete(file, false)) || !system.rename(temporary, file)) {
        throw new IOException("it could not be replaced; the new model is at " + temporary);
      }
    } catch (IOException e) {
      throw Failures.writing(path, e);
    }
  }

  @Override
  public Model load(int threads) {
    Path file = new Path(path);
    try (InputStream in = file.getFileSystem(hadoop).open(file)) {
      return ModelFormat.read(in, threads);
    } catch (IOException e) {
      throw Failures.reading(path, e);
    }
  }
}
