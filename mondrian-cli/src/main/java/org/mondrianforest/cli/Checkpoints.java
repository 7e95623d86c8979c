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
  private final Thread onInterrupt = new Thread(this::stopAndSave);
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
    TimerTask task =
        new TimerTask() {
          @Override
          public void run() {
            trySave();
          }
        };
    timer.schedule(task, interval.toMillis(), interval.toMillis());
    Runtime.getRuntime().addShutdownHook(onInterrupt);
  }

  private void stopAndSave() {
    learner.stop();
    trySave();
    report();
  }

  private void trySave() {
    try {
      save();
    } catch (DataException e) {
      terminal.tell("warning: no checkpoint was saved: " + e.getMessage());
    }
  }

  /** Stops saving, as a checkpoint would now be ahead of the predictions that were written. */
  void abandon() {
    abandoned = true;
  }

  private synchronized void report() {
    if (savedRows >= 0 && !reported) {
      String rows = Words.count(savedRows, "row");
      terminal.tell("note: " + name + " holds the stream after " + rows + " with a target");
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
