package org.mondrianforest.online;

/** Says when to relearn a stream's space: as the rows multiply, and when the loss rises. */
final class DriftDetector {
  static final int STATE = 7;

  /** The rows that a suspected change is judged on. */
  static final int RECENT = 300;

  /** Roughly how many rows pass between a change and its alarm. */
  private static final int LAG = 30;

  private static final double FAST = 1.0 / 100;
  private static final double SLOW = 1.0 / 2000;
  private static final double ALARM = 3 * Math.sqrt(FAST / 2);
  private static final int LONGEST_PAUSE = 3200;
  private static final int LONGEST_GAP = 65_536;

  /** What is to be done after a row. */
  enum Action {
    NOTHING,
    /** Learn the space from the rows since the last change. */
    RELEARN,
    /** Test whether the latest rows need another space. */
    CHECK
  }

  /** Rows since the last change. */
  private double age;

  private double nextRelearning;
  private double fast;
  private double slow;
  private double variance;

  /** Above 0, the rows until a check; below, the rows left of the pause after one. */
  private double countdown;

  private double pause;

  DriftDetector(double[] state) {
    age = state[0];
    nextRelearning = state[1];
    fast = state[2];
    slow = state[3];
    variance = state[4];
    countdown = state[5];
    pause = state[6];
  }

  double[] state() {
    return new double[] {age, nextRelearning, fast, slow, variance, countdown, pause};
  }

  Action observe(double loss) {
    age++;
    double gap = Math.min(loss, 1e150) - slow;
    fast += Math.max(FAST, 2 / (age + 1)) * (gap + slow - fast);
    double rate = Math.max(SLOW, 2 / (age + 1));
    slow += rate * gap;
    variance += rate * (gap * gap - variance);
    if (age >= nextRelearning) {
      nextRelearning = age + Math.min(LONGEST_GAP, age < 64 ? age : 3 * age);
      return Action.RELEARN;
    }
    if (countdown != 0) {
      countdown -= Math.signum(countdown);
      return countdown == 1 ? Action.CHECK : Action.NOTHING;
    }
    if (age > RECENT && fast - slow > ALARM * Math.sqrt(variance)) {
      countdown = RECENT - LAG;
    }
    return Action.NOTHING;
  }

  /** Records a confirmed change: the new space was learned from the recent rows alone. */
  void changed() {
    age = RECENT;
    nextRelearning = 3.0 * RECENT;
    pause = 0;
    countdown = 0;
  }

  /** Records a false alarm. Each in a row doubles the pause, so a noisy stream is not slowed. */
  void unchanged() {
    countdown = -pause;
    pause = Math.min(LONGEST_PAUSE, Math.max(RECENT, 2 * pause));
  }

  int age() {
    return (int) Math.min(age, Integer.MAX_VALUE);
  }
}
