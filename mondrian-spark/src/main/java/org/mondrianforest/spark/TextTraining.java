package org.mondrianforest.spark;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.PathFilter;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.TableSource;
import org.mondrianforest.data.Typing;
import org.mondrianforest.io.TableFile;
import org.mondrianforest.io.disk.Failures;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.Trainer;
import org.mondrianforest.store.ShardAccumulator;

/**
 * Trains on files of text, which are read just as the command line reads them. A quoted cell may
 * hold a line break, so a file cannot be split, and each is the work of one task.
 */
final class TextTraining {
  /** The recipe comes from at most this many of the files. */
  private static final int SAMPLED_FILES = 8;

  private TextTraining() {}

  static Model fit(SparkSession spark, String data, Trainer<?> trainer, String target) {
    Configuration hadoop = HadoopModelStore.settings(spark);
    List<String> files = list(data, hadoop);
    if (files.size() == 1) {
      return trainer.fit(open(files.get(0), hadoop), target);
    }
    Model recipe = trainer.fit(sampled(files, hadoop), target);
    SerializedModel empty = SerializedModel.of(new ShardAccumulator(recipe).model());
    SerializableConfiguration settings = new SerializableConfiguration(hadoop);
    JavaRDD<SerializedModel> shards =
        JavaSparkContext.fromSparkContext(spark.sparkContext())
            .parallelize(files, files.size())
            .map(
                file -> {
                  ShardAccumulator shard = new ShardAccumulator(empty.open());
                  shard.addAll(open(file, settings.value()));
                  return SerializedModel.of(shard.model());
                });
    Model joined = DistributedTraining.join(empty, shards).open();
    ShardAccumulator.warnOfSample(recipe, joined.rows());
    return joined;
  }

  /**
   * Returns a sample of some evenly spaced files. A column on whose type they disagree is of
   * categories.
   */
  private static TableSource sampled(List<String> files, Configuration hadoop) {
    int count = Math.min(SAMPLED_FILES, files.size());
    return typing -> {
      List<Table> samples = new ArrayList<>();
      for (int i = 0; i < count; i++) {
        TableFile file = open(files.get((int) ((long) i * files.size() / count)), hadoop);
        // Each file might guess another unit or century, so the first with rows decides.
        Typing shared =
            samples.stream()
                .filter(sample -> sample.rows() > 0)
                .findFirst()
                .map(first -> typing.assuming(first.origin().hints()))
                .orElse(typing);
        samples.add(
            ShardAccumulator.sampleOf(file, DistributedTraining.MAX_SAMPLE / count).read(shared));
      }
      samples.removeIf(sample -> sample.rows() == 0);
      checkArgument(!samples.isEmpty(), "there are no rows to learn from");
      Stream<String> names = samples.get(0).columns().stream().map(Column::name);
      Schema schema =
          new Schema(names.map(name -> new Schema.Field(name, commonType(samples, name))).toList());
      return Table.concat(samples.stream().map(schema::conform).toList());
    };
  }

  private static ColumnType commonType(List<Table> samples, String name) {
    List<ColumnType> types =
        samples.stream()
            .map(sample -> sample.column(name))
            .filter(column -> column.missingCount() < column.size())
            .map(Column::type)
            .distinct()
            .toList();
    return types.size() == 1 ? types.get(0) : ColumnType.CATEGORY;
  }

  /**
   * Returns the files that a path, a folder or a pattern names, less Spark's own marks and empty
   * files.
   */
  private static List<String> list(String data, Configuration hadoop) {
    try {
      Path pattern = new Path(data);
      FileSystem system = pattern.getFileSystem(hadoop);
      FileStatus[] matches = system.globStatus(pattern);
      List<FileStatus> found = new ArrayList<>();
      for (FileStatus match : matches == null ? new FileStatus[0] : matches) {
        if (match.isFile()) {
          found.add(match);
        } else {
          PathFilter unmarked = path -> !path.getName().matches("[._].*");
          found.addAll(List.of(system.listStatus(match.getPath(), unmarked)));
        }
      }
      if (found.stream().anyMatch(FileStatus::isDirectory)) {
        throw new IOException("it has folders within it; name their files by a pattern");
      }
      List<String> files =
          found.stream()
              .filter(file -> file.getLen() > 0)
              .map(file -> file.getPath().toString())
              .sorted()
              .toList();
      if (files.isEmpty()) {
        throw new IOException("there is no such file, or it is empty");
      }
      return files;
    } catch (IOException e) {
      throw Failures.reading(data, e);
    }
  }

  private static TableFile open(String file, Configuration hadoop) {
    try {
      Path path = new Path(file);
      FileSystem system = path.getFileSystem(hadoop);
      TableFile table =
          system instanceof LocalFileSystem local
              ? TableFile.of(local.pathToFile(path).toPath())
              : TableFile.of(file, system.open(path));
      // A task has one core.
      return table.threads(1);
    } catch (IOException e) {
      throw Failures.reading(file, e);
    }
  }
}
