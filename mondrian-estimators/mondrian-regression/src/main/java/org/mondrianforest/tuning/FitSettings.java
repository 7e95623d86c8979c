package org.mondrianforest.tuning;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import java.util.OptionalInt;
import org.mondrianforest.data.Table;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.ensemble.Ensemble;
import org.mondrianforest.naming.Words;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.random.RandomSource;
import org.mondrianforest.recipe.Calibration;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.recipe.Stage;
import org.mondrianforest.space.PlainSpace;
import org.mondrianforest.space.Space;

/**
 * The choices that every method shares.
 *
 * @param trees how many trees, if the user said
 * @param source the random numbers
 * @param strict whether to follow the paper to the letter
 * @param scored whether to predict the held-out rows too
 * @param workers the threads
 */
public record FitSettings(
    OptionalInt trees, RandomSource source, boolean strict, boolean scored, Workers workers) {
  private static final int DEFAULT_TREES = 100;

  /** Returns the number of trees where no theorem decides it. */
  public int treesOrDefault() {
    return trees.orElse(DEFAULT_TREES);
  }

  /**
   * Returns the number of trees where a theorem asks for some, unless it asks for absurdly many.
   */
  public int treesOr(long wanted, long most, String asker) {
    checkArgument(
        trees.isPresent() || wanted <= DEFAULT_TREES || wanted <= Math.min(most, Stage.MAX_TREES),
        "%s asks for %s here, which is not practical; choose a number with --trees",
        asker,
        Words.count(wanted, "tree"));
    return trees.orElse((int) wanted);
  }

  /** Returns the same choices for another run. */
  public FitSettings with(boolean scoring, Workers others) {
    return new FitSettings(trees, source, strict, scoring, others);
  }

  /** Returns the space of the paper's forest for some rows. */
  public Space plainSpace(Table features) {
    if (!strict) {
      return PlainSpace.scaled(features);
    }
    PlainSpace.requireUnitCube(features);
    return PlainSpace.unitCube(features.columns().size());
  }

  /** Grows the model of some stages on the examples. */
  public Ensemble grow(Examples examples, List<Stage> stages) {
    return Ensemble.grow(
        recipe(examples, stages), examples, scored ? examples.heldOut() : new int[0], workers);
  }

  /** Returns the recipe of some stages. */
  public Recipe recipe(Examples examples, List<Stage> stages) {
    return new Recipe(
        examples.features().schema(),
        source,
        strict,
        examples.rowWeight(),
        stages,
        Calibration.NONE);
  }
}
