package org.mondrianforest;

/** Receives the progress of a long task. Calls may come from any thread, but never overlap. */
@FunctionalInterface
public interface Progress {
  /** Ignores every report. */
  Progress NONE = (activity, done, total) -> {};

  /** Reports that {@code done} of the {@code total} steps of an activity are finished. */
  void report(String activity, int done, int total);
}
