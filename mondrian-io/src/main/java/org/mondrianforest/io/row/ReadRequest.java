package org.mondrianforest.io.row;

import java.util.Set;
import org.mondrianforest.naming.ParseHints;
import org.mondrianforest.naming.ReadingRule;

/**
 * What is known when a file is opened.
 *
 * @param settings what the user has said about it
 * @param expected the names that it is likely to have, folded
 * @param hints how a model's training file was written, and the rules that apply
 * @param mayBlock whether the reader may wait for more than two lines of a pipe
 * @param notes receives what the reader skips or assumes
 */
public record ReadRequest(
    ReadSettings settings, Set<String> expected, ParseHints hints, boolean mayBlock, Notes notes) {
  /** Tells whether a rule applies. */
  public boolean follows(ReadingRule rule) {
    return hints.rules().contains(rule);
  }
}
