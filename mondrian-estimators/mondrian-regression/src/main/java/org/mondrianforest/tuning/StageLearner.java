package org.mondrianforest.tuning;

import java.util.List;
import java.util.Optional;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.recipe.Stage;
import org.mondrianforest.recipe.StageInput;
import org.mondrianforest.space.BaseSpace;

/**
 * Chooses one stage of the default estimator. The learners of the targets run side by side, and a
 * {@link Stacker} then weighs their stages. Those that correct follow, one at a time.
 */
public interface StageLearner {
  /** Chooses a stage by its errors on the tuning rows, unless it does not suit these rows. */
  Optional<Candidate> learn(Problem problem);

  /** Tells whether it learns the residuals of the stages before it, and chooses its own weight. */
  default boolean corrects() {
    return false;
  }

  /** Tells whether its stage cannot answer in a model that has outgrown its rows. */
  default boolean needsRows() {
    return false;
  }

  /**
   * What a learner is given.
   *
   * @param examples the rows
   * @param input what its stage is to be grown on, with every row to be left out
   * @param base the axes that can be read off the columns
   * @param trees how many Mondrian trees the model may have
   */
  record Problem(Examples examples, StageInput input, BaseSpace base, TreeCount trees) {}

  /**
   * How many Mondrian trees a model may have.
   *
   * @param most the most in all its forests
   * @param exact whether it must have so many, even where fewer would answer as well
   * @param used those of the forests that have been chosen
   */
  record TreeCount(int most, boolean exact, int used) {
    /** Returns how many the first forest may have, if the rest are to correct it. */
    int firstHalf() {
      return (most + 1) / 2;
    }

    /** Returns how many a correction may have. */
    int secondHalf() {
      return most / 2;
    }

    TreeCount after(List<Stage.Grown> stages) {
      return new TreeCount(
          most,
          exact,
          stages.stream()
              .filter(Stage.Grown::isForest)
              .mapToInt(grown -> grown.stage().trees())
              .sum());
    }
  }

  /** A stage that has been chosen, but for what depends on the other stages. */
  interface Candidate {
    /**
     * Returns the stage grown on all the rows, with each row's out-of-sample estimate. The stacker
     * has the stages that come later in the preset.
     */
    Stage.Grown grow(Stacker later);

    /** Returns that stage as it is to be kept, given all those that are, each with its weight. */
    default Stage.Grown finish(Stage.Grown own, List<Stage.Grown> all) {
      return own;
    }
  }
}
