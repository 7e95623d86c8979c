package org.mondrianforest.cli;

import java.nio.file.Path;
import java.time.Duration;
import org.mondrianforest.DataException;
import org.mondrianforest.io.ModelFiles;
import org.mondrianforest.model.StreamLearner;
import org.mondrianforest.naming.Words;

/** Saves a stream from time to time, at its end, and when the process is interrupted. */
final class Checkpoints implements AutoCloseable {
  private final StreamLearner learner;
  private final Path file;
  private final java.util.Timer timer = new java.util.Timer("checkpoints", true);
  private final Thread onInterrupt;
  private final Terminal terminal;
  private long savedRows = -1;
  private boolean reported;
  private volatile boolean abandoned;

  Checkpoints(StreamLearner learner, Path file, Duration interval, Terminal terminal) {
    this.learner = learner;
    this.file = file;
    this.terminal = terminal;
    Runnable attempt =
        () -> {
          try {
            save();
          } catch (DataException e) {
            terminal.tell("warning: no checkpoint was saved: " + e.getMessage());
          }
        };
    timer.schedule(
        new java.util.TimerTask() {
          @Override
          public void run() {
            attempt.run();
          }
        },
        interval.toMillis(),
        interval.toMillis());
    onInterrupt =
        new Thread(
            () -> {
              learner.stop();
              attempt.run();
              report();
            });
    Runtime.getRuntime().addShutdownHook(onInterrupt);
  }

  /** Saves no more, as a checkpoint would now be ahead of the answers that were written. */
  void abandon() {
    abandoned = true;
  }

  private synchronized void report() {
    if (savedRows >= 0 && !reported) {
      terminal.tell(
          "note: "
              + file
              + " holds the stream after "
              + Words.count(savedRows, "row")
              + " with a target");
      reported = true;
    }
  }

  private synchronized void save() {
    if (learner.rows() != savedRows && !abandoned) {
      learner
          .snapshot()
          .ifPresent(
              model -> {
                ModelFiles.write(model, file);
                savedRows = model.rows();
              });
    }
  }

  @Override
  public void close() {
    timer.cancel();
    save();
    report();
    try {
      Runtime.getRuntime().removeShutdownHook(onInterrupt);
    } catch (IllegalStateException shuttingDown) {
      // The hook is running already, and finds nothing left to save.
    }
  }
}
