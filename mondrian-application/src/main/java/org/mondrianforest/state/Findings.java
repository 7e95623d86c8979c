package org.mondrianforest.state;

import java.util.Optional;
import org.mondrianforest.aggregation.Adaptation;
import org.mondrianforest.forest.Examples;
import org.mondrianforest.score.Validation;

/**
 * What training found, and that cannot be worked out again from the recipe and the rows.
 *
 * @param validation the score, if there is one
 * @param adaptation what STAR chose, if it ran
 * @param rowsSetAside the rows that strict STAR chose on, which the trees do not hold
 * @param holdsOut whether the recipe was tuned without the rows that {@link Examples} holds out
 */
public record Findings(
    Optional<Validation> validation,
    Optional<Adaptation> adaptation,
    int rowsSetAside,
    boolean holdsOut) {
  /** Returns what still holds once the rows have changed. */
  Findings afterChange() {
    return new Findings(Optional.empty(), adaptation, rowsSetAside, holdsOut);
  }

  /** Returns these findings for a model of the same recipe and other rows. */
  public Findings with(Optional<Validation> score, int setAside) {
    return new Findings(score, adaptation, setAside, holdsOut);
  }
}
