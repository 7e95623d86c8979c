package org.mondrianforest.regression;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.OptionalInt;
import java.util.concurrent.Executor;
import org.mondrianforest.Internal;
import org.mondrianforest.Progress;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.random.RandomSource;
import org.mondrianforest.recipe.ForestStage;
import org.mondrianforest.tuning.FitSettings;

/**
 * The settings that every kind of Mondrian forest has. A bad one is refused at once, with an {@link
 * IllegalArgumentException}.
 *
 * @param <B> the builder's own type
 */
public abstract class ForestBuilder<B extends ForestBuilder<B>> {
  private OptionalInt trees = OptionalInt.empty();
  private RandomSource source = RandomSource.seeded(0);
  private boolean strict;

  private Workers workers = Workers.everyCore();

  /** For this project's builders only. */
  @Internal
  protected ForestBuilder() {}

  /** Returns this builder. */
  @Internal
  protected abstract B self();

  /**
   * Sets the number of trees, from 1 to 100,000. The default is 100, or fewer where the default
   * method finds that they answer a large table almost as well.
   */
  @CanIgnoreReturnValue
  public B trees(int count) {
    trees = OptionalInt.of(ForestStage.checkTrees(count));
    return self();
  }

  /** Sets the seed, which is 0 by default. One seed and one set of rows give one model. */
  @CanIgnoreReturnValue
  public B seed(long seed) {
    return randomSource(RandomSource.seeded(seed));
  }

  /** Draws the trees from a source of your own. Such a model cannot be saved to a file. */
  @CanIgnoreReturnValue
  public B randomSource(RandomSource own) {
    source = requireNonNull(own);
    return self();
  }

  /**
   * Follows the paper to the letter: inputs must lie in [0,1] and are not scaled, and a cell with
   * no rows answers 0.
   */
  @CanIgnoreReturnValue
  public B strict(boolean toTheLetter) {
    strict = toTheLetter;
    return self();
  }

  /** Sets the threads that fit and predict, which change no result. The default is every core. */
  @CanIgnoreReturnValue
  public B threads(int count) {
    workers = new Workers(count, workers.progress(), workers.executor());
    return self();
  }

  /**
   * Runs the work on an executor of your own, and starts no thread. The calling thread works too,
   * beside at most {@link #threads} less one tasks, so the executor may be busy or be the caller's
   * own pool. The fitted model uses it as well.
   */
  @CanIgnoreReturnValue
  public B executor(Executor own) {
    workers = new Workers(workers.threads(), workers.progress(), requireNonNull(own));
    return self();
  }

  /** Reports the progress of fitting. */
  @CanIgnoreReturnValue
  public B progress(Progress listener) {
    workers = new Workers(workers.threads(), requireNonNull(listener), workers.executor());
    return self();
  }

  /** Returns the settings as they stand. */
  @Internal
  protected final FitSettings settings() {
    return new FitSettings(trees, source, strict, false, workers);
  }
}
