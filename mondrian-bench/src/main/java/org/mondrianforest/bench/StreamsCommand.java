package org.mondrianforest.bench;

import com.google.common.math.StatsAccumulator;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.DoubleSupplier;
import org.mondrianforest.bench.measure.Markdown;
import org.mondrianforest.bench.measure.Meter;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.io.Tables;
import org.mondrianforest.model.LiveModel;
import org.mondrianforest.model.StreamLearner;
import org.mondrianforest.score.ClassificationScore;
import org.mondrianforest.score.RegressionScore;
import org.mondrianforest.score.Score;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Runs our stream learner beside MOA's adaptive random forest. */
@Command(
    name = "streams",
    description =
        "Predict and then learn each row of some streams, beside MOA's adaptive random forest"
            + " (ARF), on one thread.")
@SuppressWarnings("NullAway.Init")
final class StreamsCommand implements Callable<Integer> {
  private static final int WARM_UP_ROWS = 5000;

  @Parameters(
      paramLabel = "FOLDER",
      description = "CSV files of numbers in time order, with the class last.")
  private Path folder;

  /** An accuracy, and the rows a second at which it was reached. */
  private record Result(double accuracy, double speed) {}

  @Override
  public Integer call() throws IOException {
    StreamPeer moa = Peers.load("MoaForest", StreamPeer.class);
    StreamPeer ours = (stream, trees) -> () -> ((ClassificationScore) follow(stream)).accuracy();
    List<Dataset> streams = new ArrayList<>();
    Dataset.filesIn(folder)
        .forEach(file -> streams.add(new Dataset(Dataset.nameOf(file), Tables.read(file), true)));
    streams.addAll(Drifts.ofClasses());
    for (Dataset stream : streams) {
      Dataset start = stream.head(WARM_UP_ROWS);
      List.of(ours, moa).forEach(peer -> run(peer, start, 10));
    }
    Markdown.header(
        "Stream",
        "Accuracy",
        "ARF 10",
        "ARF 100",
        "Rows a second",
        "Times ARF 10",
        "Times ARF 100");
    for (Dataset stream : streams) {
      Result own = run(ours, stream, 0);
      Result few = run(moa, stream, 10);
      Result many = run(moa, stream, 100);
      Markdown.row(
          stream.name(),
          fixed(own),
          fixed(few),
          fixed(many),
          own.speed(),
          own.speed() / few.speed(),
          own.speed() / many.speed());
    }
    Dataset wave = Drifts.ofNumbers();
    Markdown.header("Stream", "RMSE", "A forest that never forgets");
    Markdown.row(wave.name(), ((RegressionScore) follow(wave)).rmse(), neverForgetting(wave));
    return 0;
  }

  private static String fixed(Result result) {
    return String.format(Locale.ROOT, "%.4f", result.accuracy());
  }

  static Score follow(Dataset stream) {
    StreamLearner learner = stream.trainer().threads(1).stream(stream.target().name());
    learner.follow(stream.table(), answers -> {});
    return learner.score();
  }

  @CanIgnoreReturnValue
  private static Result run(StreamPeer peer, Dataset stream, int trees) {
    DoubleSupplier work = peer.prepare(stream, trees);
    double[] accuracy = new double[1];
    double seconds = Meter.seconds(() -> accuracy[0] = work.getAsDouble());
    return new Result(accuracy[0], stream.table().rows() / seconds);
  }

  /**
   * Returns the RMSE of a default model of the first rows that then predicts and learns each other
   * row.
   */
  private static double neverForgetting(Dataset stream) {
    int first = 500;
    LiveModel model =
        stream.trainer().fit(stream.table().slice(0, first), stream.target().name()).live();
    double[] actual = stream.answers(stream.labels());
    StatsAccumulator squares = new StatsAccumulator();
    for (int row = first; row < actual.length; row++) {
      Table one = stream.table().slice(row, row + 1);
      double predicted = ((NumberColumn) model.predict(one).column("prediction")).get(0);
      squares.add(Math.pow(predicted - actual[row], 2));
      model.learn(one);
    }
    return Math.sqrt(squares.mean());
  }
}
