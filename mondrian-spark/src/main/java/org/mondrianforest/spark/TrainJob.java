package org.mondrianforest.spark;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Throwables;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.DataException;
import org.mondrianforest.Internal;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.io.disk.Failures;
import org.mondrianforest.io.text.ByteSizes;
import org.mondrianforest.message.Message;
import org.mondrianforest.message.Setting;
import org.mondrianforest.message.Words;
import org.mondrianforest.model.Form;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.MondrianClassifier;
import org.mondrianforest.model.MondrianRegressor;
import org.mondrianforest.model.Task;
import org.mondrianforest.model.Trainer;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A job for spark-submit: it trains on Parquet or CSV, and saves an ordinary model file. */
@Command(
    name = "mondrian-spark",
    description = "Train a Mondrian forest on Spark.",
    sortOptions = false)
@Internal
@SuppressWarnings("NullAway.Init")
public final class TrainJob implements Runnable {
  @Parameters(
      paramLabel = "DATA",
      description = "Parquet; or CSV, if the path has .csv in it or with --csv.")
  private String data;

  @Option(
      names = "--target",
      paramLabel = "COL",
      required = true,
      description = "The column to predict.")
  private String target;

  @Option(
      names = "--model",
      paramLabel = "FILE",
      required = true,
      description = "Where to save the model.")
  private String model;

  @Option(names = "--csv", description = "DATA is CSV, whatever its name.")
  private boolean csv;

  @Option(
      names = "--task",
      description =
          "regression or classification. Default: classes for a target of text, or of two values.")
  private @Nullable Task task;

  @Option(
      names = "--ignore",
      paramLabel = "COLS",
      split = ",",
      description = "Columns to leave out.")
  private List<String> ignored = new ArrayList<>();

  @Option(names = "--weight", paramLabel = "COL", description = "The column of row weights.")
  private @Nullable String weight;

  @Option(names = "--fast", description = "Tune less and grow fewer trees.")
  private boolean fast;

  @Option(names = "--best", hidden = true)
  private boolean best;

  @Option(names = "--trees", paramLabel = "N", description = "Default: 100, or 8 with --fast.")
  private @Nullable Integer trees;

  @Option(names = "--seed", paramLabel = "N", description = "Default: 0.")
  private long seed;

  @Option(
      names = "--memory",
      paramLabel = "SIZE",
      description = "The most that the model may take. Default: 128M.")
  private String memory = "128M";

  @CommandLine.Mixin private RuleOptions rules;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  @SuppressWarnings("UnusedVariable") // Picocli reads it.
  private boolean help;

  private TrainJob() {}

  /** Runs the job, and exits with 1 or 2 if it fails. */
  public static void main(String[] args) {
    int status = execute(args);
    if (status != 0) {
      System.exit(status);
    }
  }

  static int execute(String... args) {
    return new CommandLine(new TrainJob())
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExecutionExceptionHandler(
            (e, command, parsed) -> {
              Message message = DataException.messageOf(Throwables.getRootCause(e));
              command.getErr().println("error: " + message.text(TrainJob::flag));
              return e instanceof IllegalArgumentException ? 2 : 1;
            })
        .execute(args);
  }

  private static String flag(Setting setting) {
    return switch (setting) {
      case MEMORY -> "--memory";
      case TREES -> "--trees";
      case TASK -> "--task";
      case TEXT -> "--text";
      case INCREASING -> "--increasing";
      case DECREASING -> "--decreasing";
      case POSITIVE -> "--positive";
      case EXPOSURE -> "--exposure";
      default -> setting.toString();
    };
  }

  @Override
  public void run() {
    checkArgument(
        !best, "--best is for one machine; Spark cannot grow its kernel and its networks");
    SparkSession spark = SparkSession.builder().appName("mondrian").getOrCreate();
    protectData(HadoopModelStore.settings(spark));
    Model fitted =
        csv || data.contains(".csv")
            ? TextTraining.fit(spark, data, trainer(), target)
            : fit(spark.read().parquet(data));
    new HadoopModelStore(spark, model).save(fitted);
    String caution = fitted.form() == Form.ROWS ? " The file contains the training rows." : "";
    System.out.println(
        "Saved a model of " + Words.count(fitted.rows(), "row") + " to " + model + "." + caution);
  }

  private Trainer<?> trainer() {
    Trainer<?> trainer =
        task == null
            ? Model.trainer()
            : task == Task.REGRESSION ? MondrianRegressor.builder() : MondrianClassifier.builder();
    rules.apply(trainer);
    Optional.ofNullable(weight).ifPresent(trainer::weight);
    Optional.ofNullable(trees).ifPresent(trainer::trees);
    return trainer
        .fast(fast)
        .seed(seed)
        .memory(ByteSizes.parse(memory))
        .ignore(ignored.toArray(String[]::new));
  }

  private Model fit(Dataset<Row> rows) {
    ignored.forEach(name -> InputColumns.field(rows.schema(), name));
    MondrianEstimator<?, ?> estimator =
        (task != null ? task : taskOf(rows)) == Task.REGRESSION
            ? new MondrianForestRegressor()
            : new MondrianForestClassifier();
    estimator
        .setLabelCol(target)
        .setFast(fast)
        .setSeed(seed)
        .setMemory(ByteSizes.parse(memory))
        .setInputCols(Arrays.stream(rows.columns()).filter(this::isInput).toArray(String[]::new));
    rules.apply(estimator);
    Optional.ofNullable(weight).ifPresent(estimator::setWeightCol);
    Optional.ofNullable(trees).ifPresent(estimator::setNumTrees);
    return estimator.fit(rows).toModel();
  }

  private boolean isInput(String column) {
    return !column.equals(target) && !column.equals(weight) && !ignored.contains(column);
  }

  /** Refuses a model's path that is one of the data's files, or inside one of its folders. */
  private void protectData(Configuration hadoop) {
    try {
      String saved = canonical(new Path(model), hadoop);
      Path pattern = new Path(data);
      FileStatus[] matches = pattern.getFileSystem(hadoop).globStatus(pattern);
      for (FileStatus match : matches == null ? new FileStatus[0] : matches) {
        checkArgument(
            !saved.startsWith(canonical(match.getPath(), hadoop)),
            "the model would be written over the data, or among it; choose another --model");
      }
    } catch (IOException e) {
      throw Failures.reading(data, e);
    }
  }

  /** Returns the canonical form of a path, with a slash at its end. */
  private static String canonical(Path path, Configuration hadoop) throws IOException {
    FileSystem system = path.getFileSystem(hadoop);
    return (system instanceof LocalFileSystem local
            ? local.pathToFile(path).getCanonicalPath().replace(File.separatorChar, '/')
            : system.makeQualified(path).toString())
        + "/";
  }

  private Task taskOf(Dataset<Row> rows) {
    if (rules.hasExposure()) {
      return Task.REGRESSION;
    }
    boolean text =
        InputColumns.typeOf(InputColumns.field(rows.schema(), target)) == ColumnType.CATEGORY;
    return text
            || rows.select(InputColumns.named(target)).na().drop().distinct().limit(3).count() == 2
        ? Task.CLASSIFICATION
        : Task.REGRESSION;
  }
}
