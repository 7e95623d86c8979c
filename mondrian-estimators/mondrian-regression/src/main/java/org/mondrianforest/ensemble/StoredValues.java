package org.mondrianforest.ensemble;

import java.util.Map;
import org.mondrianforest.compiled.CompiledStage;
import org.mondrianforest.dataset.Examples;

/**
 * What a model keeps beside its rows, so that only its forests need be grown again. Those are
 * large, and quick to grow. Both maps are by the place of a stage in the recipe.
 *
 * @param stages each stage that is not a forest, as it was grown
 * @param corrected for each forest that corrects, the leave-one-out estimates of the stages before
 *     it, for each {@link Examples#ofDistinctRows distinct} row
 */
public record StoredValues(Map<Integer, CompiledStage> stages, Map<Integer, double[]> corrected) {}
