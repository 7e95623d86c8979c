package org.mondrianforest.state;

import java.util.Optional;
import org.mondrianforest.aggregation.Adaptation;
import org.mondrianforest.score.Validation;

/**
 * What training found, and that cannot be worked out again from the recipe and the rows.
 *
 * @param validation the score, if there is one
 * @param adaptation what STAR chose, if it ran
 * @param rowsSetAside the rows that strict STAR chose on, which the trees do not hold
 */
public record Findings(
    Optional<Validation> validation, Optional<Adaptation> adaptation, int rowsSetAside) {}
