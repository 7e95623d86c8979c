package org.mondrianforest.tuning;

import java.util.List;
import java.util.OptionalInt;
import org.mondrianforest.baseline.Baseline;
import org.mondrianforest.compiled.Calibration;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.ensemble.Ensemble;
import org.mondrianforest.ensemble.StagePipeline;
import org.mondrianforest.message.Setting;
import org.mondrianforest.message.SettingException;
import org.mondrianforest.message.Words;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.random.RandomSource;
import org.mondrianforest.recipe.ForestStage;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.recipe.Stage;
import org.mondrianforest.space.KnownLevels;
import org.mondrianforest.space.PlainSpace;
import org.mondrianforest.space.Space;
import org.mondrianforest.tree.EmptyCellRule;

/**
 * The choices that every method shares.
 *
 * @param trees how many trees, if the user said
 * @param source the random numbers
 * @param strict whether to follow the paper to the letter
 * @param scored whether a score is wanted
 * @param workers the threads
 */
public record FitSettings(
    OptionalInt trees, RandomSource source, boolean strict, boolean scored, Workers workers) {
  /**
   * A table of up to this many rows is quick to fit, so it keeps all its trees, and its correction
   * gets a full search.
   */
  static final int QUICK_ROWS = 5000;

  private static final int DEFAULT_TREES = 100;

  /** Returns the number of trees where no theorem decides it. */
  public int treesOrDefault() {
    return trees.orElse(DEFAULT_TREES);
  }

  /** Returns the number of trees where a theorem asks for some, and refuses absurdly many. */
  public int treesOr(long wanted, long most, String asker) {
    boolean practical = wanted <= DEFAULT_TREES || wanted <= Math.min(most, ForestStage.MAX_TREES);
    String problem = "%s asks for %s here, which is not practical; choose a number with %s";
    SettingException.check(
        trees.isPresent() || practical, problem, asker, Words.count(wanted, "tree"), Setting.TREES);
    return trees.orElse((int) wanted);
  }

  /** Returns the same choices for another run. */
  public FitSettings with(boolean scoring, Workers others) {
    return new FitSettings(trees, source, strict, scoring, others);
  }

  /** Returns the space of the paper's forest for some rows. */
  public Space plainSpace(Table features) {
    return strict ? PlainSpace.unitCube(features) : PlainSpace.scaled(features);
  }

  /** Grows a recipe on the examples, and leaves each out if a score is wanted. */
  public Ensemble grow(Recipe recipe, Examples examples) {
    StagePipeline pipeline = new StagePipeline(recipe, examples, workers);
    return scored ? pipeline.growLeavingOut() : pipeline.grow();
  }

  /** Returns the recipe of some stages, whose empty cells answer 0 if the settings are strict. */
  public Recipe recipe(Examples examples, List<? extends Stage> stages) {
    return recipe(examples, stages, strict ? EmptyCellRule.ZERO : EmptyCellRule.FOLLOW);
  }

  /** Returns the recipe of some stages. */
  public Recipe recipe(Examples examples, List<? extends Stage> stages, EmptyCellRule rule) {
    Schema schema = examples.features().schema();
    return new Recipe(
        schema,
        source,
        strict,
        rule,
        examples.rowWeight(),
        List.copyOf(stages),
        Calibration.NONE,
        false,
        KnownLevels.OPEN,
        Baseline.NONE);
  }
}
