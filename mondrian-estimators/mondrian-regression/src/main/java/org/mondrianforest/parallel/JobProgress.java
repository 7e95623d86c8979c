package org.mondrianforest.parallel;

import java.util.function.DoubleConsumer;
import org.mondrianforest.Progress;

/**
 * The progress of a job, or of a part of one. The listener hears of the whole job as one activity,
 * which never goes back.
 */
final class JobProgress implements Progress {
  private static final int STEPS = 1000;

  /** Receives each gain, as a share of this part. */
  private final DoubleConsumer whole;

  private double done;

  /** The share that has been given to parts, which report it themselves. */
  private double given;

  /** How much of the remainder has been reported. */
  private double own;

  private JobProgress(DoubleConsumer whole) {
    this.whole = whole;
  }

  /** Starts a job, which a listener knows by a name. */
  static JobProgress of(String name, Progress listener) {
    double[] total = new double[1];
    return new JobProgress(
        gain -> {
          total[0] += gain;
          listener.report(name, (int) Math.round(STEPS * total[0]), STEPS);
        });
  }

  /** Returns a part that has a share of all that no earlier part has. */
  synchronized JobProgress part(double share) {
    double size = share * (1 - given);
    given += size;
    return new JobProgress(gain -> add(size * gain));
  }

  /** A report is of what no part has. */
  @Override
  public synchronized void report(String activity, int steps, int total) {
    double reached = Math.max(own, (1 - given) * steps / total);
    add(reached - own);
    own = reached;
  }

  /** Counts all that is left as done, since parts may be skipped or end early. */
  void finish() {
    add(1);
  }

  private synchronized void add(double gain) {
    double counted = Math.min(gain, 1 - done);
    if (counted > 0) {
      done += counted;
      whole.accept(counted);
    }
  }
}
