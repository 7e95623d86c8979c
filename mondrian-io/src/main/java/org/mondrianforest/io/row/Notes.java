package org.mondrianforest.io.row;

import org.mondrianforest.message.Message;

/** Receives notes on what a reader skipped or assumed. */
@FunctionalInterface
public interface Notes {
  /** Takes the parts of a {@link Message}. */
  void add(String template, Object... arguments);
}
