package org.mondrianforest.io.row;

/** Receives what a reader has to say. Each method takes the parts of a message. */
public interface Notes {
  /** Tells what was skipped or assumed. */
  void add(String template, Object... arguments);

  /** Tells what is likely to be wrong. */
  void warn(String template, Object... arguments);
}
