package org.mondrianforest.cli;

import java.time.Duration;
import java.util.Timer;
import java.util.TimerTask;
import org.mondrianforest.DataException;
import org.mondrianforest.message.Words;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.StreamLearner;
import org.mondrianforest.store.ModelStore;

/** Saves a stream from time to time, at its end, and when the process is interrupted. */
final class Checkpoints implements AutoCloseable {
  private final StreamLearner learner;
  private final ModelStore store;
  private final String name;
  private final Timer timer = new Timer("checkpoints", true);
  private final Thread onInterrupt;
  private final Terminal terminal;
  private long savedRows = -1;
  private boolean reported;
  private volatile boolean abandoned;

  Checkpoints(
      StreamLearner learner, ModelStore store, String name, Duration interval, Terminal terminal) {
    this.learner = learner;
    this.store = store;
    this.name = name;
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
        new TimerTask() {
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
          String.format(
              "note: %s holds the stream after %s with a target",
              name, Words.count(savedRows, "row")));
      reported = true;
    }
  }

  private synchronized void save() {
    if (learner.rows() != savedRows && !abandoned) {
      Model model = learner.snapshot().orElse(null);
      if (model != null) {
        store.save(model);
        savedRows = model.rows();
      }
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
