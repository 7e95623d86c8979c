package org.mondrianforest.ensemble;

import java.util.Optional;
import org.mondrianforest.compiled.CompiledModel;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.recipe.Recipe;

/**
 * A recipe that has just been grown on some rows.
 *
 * @param recipe what was grown
 * @param compiled answers for new rows
 * @param examples the rows, with the baseline taken out of their targets
 * @param leftOut each example's estimate by the stages as they would be without it, if that was
 *     asked for
 * @param stored what would be slow to grow again
 */
public record Ensemble(
    Recipe recipe,
    CompiledModel compiled,
    Examples examples,
    Optional<double[]> leftOut,
    StoredValues stored) {}
