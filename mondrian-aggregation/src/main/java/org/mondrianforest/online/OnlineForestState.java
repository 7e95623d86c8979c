package org.mondrianforest.online;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.random.RandomSource;
import org.mondrianforest.recipe.ForestStage;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.space.Space;

/**
 * The whole state of an {@link OnlineForest}, as plain values.
 *
 * @param recipe the schema, the seed, and one stage with the space and the trees
 * @param classes how many classes have been seen, or 0 for a regression
 * @param features the inputs of the rows in the window, oldest first
 * @param targets their numbers, or the places of their classes in order of first sight
 * @param weights their weights
 * @param inBatch how many of them the trees were last grown from; the rest came one at a time
 * @param mixer the weights of the forecasts, and their step sizes
 * @param drift the state of the drift detector
 */
public record OnlineForestState(
    Recipe recipe,
    int classes,
    Table features,
    double[] targets,
    double[] weights,
    int inBatch,
    double[] mixer,
    double[] drift) {
  /** Checks that the parts agree. */
  public OnlineForestState {
    int rows = features.rows();
    checkArgument(
        features.schema().equals(recipe.schema())
            && targets.length == rows
            && weights.length == rows,
        "the window does not fit the recipe");
    checkArgument(
        inBatch >= 0 && inBatch <= rows && Arrays.stream(weights).allMatch(Targets::isWeight),
        "the window is out of range");
    DoublePredicate valid =
        classes == 0 ? Double::isFinite : label -> label >= 0 && label < classes;
    checkArgument(Arrays.stream(targets).allMatch(valid), "a target is out of range");
    checkArgument(
        mixer.length == ForecastMixer.STATE
            && drift.length == DriftDetector.STATE
            && Arrays.stream(Doubles.concat(mixer, drift)).allMatch(Double::isFinite),
        "the mixture is out of range");
  }

  /** Returns the state before any row. */
  public static OnlineForestState blank(
      Schema schema, RandomSource source, int trees, int classes) {
    ForestStage stage = ForestStage.plain(new Space(List.of()), trees, Double.POSITIVE_INFINITY);
    return new OnlineForestState(
        Recipe.of(schema, source, stage),
        classes,
        schema.conform(schema.tableOf()),
        new double[0],
        new double[0],
        0,
        ForecastMixer.evenState(),
        new double[DriftDetector.STATE]);
  }

  /** Returns the rows of the window, of which there must be one. */
  public Examples examples() {
    return new Examples(features, RowWindow.targets(targets, classes).weighted(weights));
  }

  /** Returns the bytes that one row of the window is reckoned to take. */
  public long bytesOfRow() {
    return OnlineForest.bytesOfRow(recipe, classes);
  }
}
