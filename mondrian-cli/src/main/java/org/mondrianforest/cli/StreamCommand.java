package org.mondrianforest.cli;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.DataException;
import org.mondrianforest.data.Table;
import org.mondrianforest.io.disk.FileModelStore;
import org.mondrianforest.io.output.GrowingFile;
import org.mondrianforest.io.report.JsonReports;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.StreamLearner;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Predicts each row of a stream, and then learns it. */
@Command(
    name = "stream",
    description = "Predict each row as it arrives, then learn it. It follows drift.",
    footer = {
      "",
      "The answers go to standard output, and the score to standard error; with --output or --json,"
          + " the score goes to standard output. A row with no target is only predicted."
    })
@SuppressWarnings("NullAway.Init")
final class StreamCommand extends Subcommand {
  @Parameters(paramLabel = "DATA", description = ReadOptions.DATA)
  private Path data;

  @Option(
      names = "--target",
      paramLabel = "COL",
      description =
          "The column to predict. A first value of text, 0 or 1 makes it a class, unless --task"
              + " says otherwise.")
  private @Nullable String target;

  @Option(
      names = "--model",
      paramLabel = "FILE",
      description = "Where to save checkpoints, which contain the latest rows.")
  private @Nullable Path file;

  @Option(
      names = "--checkpoint-every",
      paramLabel = "SECONDS",
      description = "Default: 30. One is also saved at the end, and on interrupt.")
  private double seconds = 30;

  @Option(
      names = "--resume",
      paramLabel = "FILE",
      description = "Continue from a checkpoint. DATA holds the rows that come next.")
  private @Nullable Path resume;

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description = "Where to write the answers, as they are made. --resume adds to it.")
  private @Nullable Path output;

  @Mixin private ModelOptions shape;
  @Mixin private ThreadOption threads;

  @Option(names = "--json", description = "Print the score as one JSON object, and no answers.")
  private boolean json;

  @Mixin private ReadOptions reading;
  @Spec private CommandSpec command;

  @Override
  void execute(Terminal terminal) {
    checkArgument(seconds >= 0.001, "--checkpoint-every must be at least 0.001");
    checkOutput(file, data);
    checkOutput(
        output, Stream.of(data, file, resume).filter(Objects::nonNull).toArray(Path[]::new));
    StreamLearner learner = start();
    Optional<Checkpoints> checkpoints =
        Optional.ofNullable(file).map(path -> checkpoints(learner, path, terminal));
    try {
      follow(learner, terminal, () -> checkpoints.ifPresent(Checkpoints::abandon));
    } finally {
      checkpoints.ifPresent(Checkpoints::close);
    }
    if (json) {
      terminal.print(List.of(JsonReports.stream(learner)));
    } else if (output != null) {
      terminal.print(EvaluationText.of(learner.score()));
    } else {
      EvaluationText.of(learner.score()).forEach(terminal::tell);
    }
  }

  private Checkpoints checkpoints(StreamLearner learner, Path path, Terminal terminal) {
    Duration interval = Duration.ofMillis((long) (1000 * seconds));
    return new Checkpoints(learner, new FileModelStore(path), path.toString(), interval, terminal);
  }

  private StreamLearner start() {
    if (resume != null) {
      ModelOptions.refuseGiven(command, "--resume", "shape");
      Model checkpoint = threads.open(resume);
      ModelOptions.checkTarget(target, checkpoint);
      return checkpoint.resume();
    }
    String column = ModelOptions.requireTarget(command, target);
    return shape.trainer().threads(threads.count()).stream(column);
  }

  private void follow(StreamLearner learner, Terminal terminal, Runnable onLostAnswers) {
    Consumer<Consumer<Table>> answers =
        sink ->
            learner.follow(
                reading.open(data, terminal, threads),
                part -> {
                  try {
                    sink.accept(part);
                  } catch (DataException | UncheckedIOException e) {
                    onLostAnswers.run();
                    throw e;
                  }
                  terminal.show(() -> learner.score().toString());
                });
    if (output != null) {
      try (GrowingFile out = new GrowingFile(output, resume != null)) {
        answers.accept(out::append);
      }
    } else if (json) {
      answers.accept(part -> {});
    } else {
      terminal.writeRows(answers);
    }
  }
}
