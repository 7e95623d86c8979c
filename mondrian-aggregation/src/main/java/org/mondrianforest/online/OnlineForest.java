package org.mondrianforest.online;

import com.google.common.math.Stats;
import com.google.common.primitives.Ints;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.mondrianforest.DataException;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.ensemble.StagePipeline;
import org.mondrianforest.message.Setting;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.recipe.ForestStage;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.space.Space;
import org.mondrianforest.tree.Points;
import org.mondrianforest.tree.TreeProcess;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A forest that predicts each row of a stream and then learns it. For one thread.
 *
 * <p>It mixes forecasts that forget at different speeds. It relearns its space as rows come in, and
 * from the latest alone when they show that other columns now matter. When its window is full the
 * oldest quarter leaves, and the trees are grown from the rest.
 */
// Frozen: saved models depend on these results.
public final class OnlineForest {
  private static final int MAX_WINDOW = 131_072;
  private static final int MIN_WINDOW = 64;
  private static final int SPACE_ROWS = 4096;
  private static final int TEST_ROWS = 100;
  private static final int TEST_TREES = 20;
  private static final double SIGNIFICANT_Z = 2;
  private static final Logger log = LoggerFactory.getLogger(OnlineForest.class);

  /** Learns a space from some rows. A forest that only predicts needs none. */
  @FunctionalInterface
  public interface SpaceLearner {
    /** Returns a space that suits these rows. */
    Space learn(Table features, Targets targets, long seed, Workers workers);
  }

  private final long budget;
  private final Workers workers;
  private final RowWindow history;
  private final ForecastMixer mixer;
  private final DriftDetector drift;
  private Recipe recipe;
  private int classes;
  private int inBatch;
  private int window;
  private DecayingForest forest;

  /** Continues from a state, exactly as the forest that left it would have. */
  public OnlineForest(OnlineForestState state, long budget, Workers workers) {
    this.budget = budget;
    this.workers = workers.silent();
    recipe = state.recipe();
    classes = state.classes();
    mixer = new ForecastMixer(state.mixer());
    drift = new DriftDetector(state.drift());
    history = new RowWindow(recipe.schema());
    for (int row = 0; row < state.targets().length; row++) {
      history.add(state.features(), row, state.targets()[row], state.weights()[row]);
    }
    forest = grow(state.inBatch());
    for (int row = inBatch; row < history.size(); row++) {
      forest.seek(space().point(state.features(), row));
      forest.learn(totals(row));
    }
  }

  /** Returns the forest as plain values. */
  public OnlineForestState state() {
    int size = history.size();
    return new OnlineForestState(
        withSpace(space(), recipe.trees(), 0),
        classes,
        history.features(0, size),
        IntStream.range(0, size).mapToDouble(history::target).toArray(),
        IntStream.range(0, size).mapToDouble(history::weight).toArray(),
        inBatch,
        mixer.state(),
        drift.state());
  }

  /** Returns the input columns, after typing from a table those that have had no value yet. */
  public Schema schemaFor(Table table) {
    history.adopt(table);
    return history.schema();
  }

  /** Returns the number of cells that hold rows, over all the trees. */
  public long leafCount() {
    return forest.leafCount();
  }

  /** Returns a row's number, or its probability of each class in order of first sight. */
  public double[] predict(Table features, int row) {
    return predict(forest, features, row);
  }

  private double[] predict(DecayingForest trees, Table features, int row) {
    return mixer.mix(
        ForecastMixer.inputs(trees.forecast(space().point(features, row)), classes), classes);
  }

  /**
   * Returns the same for each row of a table. Threads may do this side by side, while nothing is
   * learned.
   */
  public IntFunction<double[]> predictor(Table features) {
    DecayingForest view = forest.view();
    return row -> predict(view, features, row);
  }

  /** Predicts a row, and then learns it. A class's target is its place in order of first sight. */
  public double[] learn(
      Table features, int row, double target, double weight, SpaceLearner learner) {
    double[] inputs = ForecastMixer.inputs(forest.forecast(space().point(features, row)), classes);
    double[] answer = mixer.mix(inputs, classes);
    boolean novel = classes > 0 && target >= classes;
    if (novel) {
      // If another class does not fit, that is found before anything changes.
      window = windowSize(classes + 1);
    }
    history.add(features, row, target, weight);
    if (novel) {
      classes++;
      regrow(history.size());
    } else {
      forest.learn(totals(history.size() - 1));
    }
    if (history.size() > 1 && !novel) {
      mixer.learn(inputs, classes, answer, target);
    }
    double error = classes == 0 ? answer[0] - target : novel ? 1 : 1 - answer[(int) target];
    react(
        drift.observe(history.size() == 1 ? 0 : classes == 0 ? Math.abs(error) : error * error),
        learner);
    return answer;
  }

  private void react(DriftDetector.Action action, SpaceLearner learner) {
    int size = history.size();
    if (action == DriftDetector.Action.RELEARN) {
      int from = size - Ints.min(size, drift.age(), SPACE_ROWS);
      recipe = withSpace(learnSpace(learner, from, size), recipe.trees(), 0);
      regrow(size);
    } else if (action == DriftDetector.Action.CHECK) {
      check(learner);
    }
    if (history.size() > window) {
      regrow(window * 3 / 4);
    }
  }

  /**
   * Learns a space from the recent rows, and adopts it if it clearly predicts the latest better.
   */
  private void check(SpaceLearner learner) {
    int size = history.size();
    int from = Math.max(0, size - DriftDetector.RECENT);
    int split = size - Math.min(TEST_ROWS, size / 4);
    double[] gains = errors(space(), from, split);
    Vectors.add(errors(learnSpace(learner, from, split), from, split), -1, gains);
    Stats gain = Stats.of(gains);
    if (gain.mean()
        > SIGNIFICANT_Z * gain.populationStandardDeviation() / Math.sqrt(gains.length)) {
      log.debug("the columns that matter have changed; keeping the last {} rows", size - from);
      drift.changed();
      recipe = withSpace(learnSpace(learner, from, size), recipe.trees(), 0);
      regrow(size - from);
    } else {
      drift.unchanged();
    }
  }

  /** Returns the squared errors, from row {@code to} on, of a small forest of the earlier rows. */
  private double[] errors(Space space, int from, int to) {
    Targets actual = history.targets(to, history.size(), classes);
    Examples examples =
        new Examples(history.features(from, to), history.targets(from, to, classes));
    double[] estimates =
        new StagePipeline(withSpace(space, TEST_TREES, 1.5), examples, workers)
            .grow()
            .compiled()
            .predict(history.features(to, history.size()), workers);
    double[] errors = new double[actual.rows()];
    for (int i = 0; i < estimates.length; i++) {
      int row = i / actual.outputs();
      double error = (estimates[i] - actual.get(row, i % actual.outputs())) / examples.scale();
      errors[row] += Math.min(1e150, error * error);
    }
    return errors;
  }

  private Space learnSpace(SpaceLearner learner, int from, int to) {
    Examples examples =
        new Examples(history.features(from, to), history.targets(from, to, classes));
    return learner.learn(
        examples.features(), examples.targets(), recipe.source().root(to), workers);
  }

  private Space space() {
    return recipe.firstForest().space();
  }

  private Recipe withSpace(Space space, int trees, double shrinkage) {
    ForestStage stage =
        ForestStage.plain(space, trees, Double.POSITIVE_INFINITY).withSmoothing(shrinkage, 1);
    return Recipe.of(history.schema(), recipe.source(), stage);
  }

  private void regrow(int rows) {
    history.keepLast(Math.min(rows, windowSize(classes)));
    // The old trees go first, so that two forests are never held at once.
    forest = grow(0);
    forest = grow(history.size());
  }

  private DecayingForest grow(int rows) {
    inBatch = rows;
    window = windowSize(classes);
    Points points = space().points(history.features(0, rows), history.targets(0, rows, classes));
    TreeProcess process =
        new TreeProcess(space().lattice(), recipe.source(), Double.POSITIVE_INFINITY, false);
    return new DecayingForest(process, recipe.trees(), points, outputs(classes), this::totals);
  }

  private int windowSize(int classCount) {
    long rows = budget / bytesOfRow(recipe, classCount);
    if (rows < MIN_WINDOW) {
      throw DataException.of(
          "the memory budget cannot hold %s rows of this stream; raise %s, or use fewer %s",
          MIN_WINDOW, Setting.MEMORY, Setting.TREES);
    }
    return (int) Math.min(MAX_WINDOW, rows);
  }

  static long bytesOfRow(Recipe recipe, int classes) {
    int axes = recipe.firstForest().space().axes().size();
    long ofPoint = 160 + 12L * axes + 32L * recipe.schema().fields().size();
    // Arrays grow by an eighth at a time.
    return ofPoint + (recipe.trees() + 1L) * DecayingForest.bytesInTree(outputs(classes)) * 9 / 8;
  }

  /** Class 0 needs no output, as it has what the others leave. */
  private static int outputs(int classes) {
    return Math.max(1, classes - 1);
  }

  private double[] totals(int row) {
    double[] totals = new double[1 + outputs(classes)];
    totals[0] = history.weight(row);
    if (classes == 0) {
      totals[1] = totals[0] * history.target(row);
    } else {
      totals[(int) history.target(row)] = totals[0];
    }
    return totals;
  }
}
