package org.mondrianforest.tuning;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.recipe.Stage;

/**
 * Gives any number of stages weights that are not negative and sum to 1, by least squares on their
 * out-of-sample estimates. Where the rows cannot tell, the weights are drawn towards a prior.
 *
 * @param examples the rows
 * @param stages the stages, each of which has estimated every row
 */
public record Stacker(Examples examples, List<Stage.Grown> stages) {
  /** A stage of less weight is not kept, unless it is a forest. */
  private static final double MIN_WEIGHT = 0.05;

  /** A forest's weight in the prior, as a share of another stage's. */
  private static final double FOREST_PRIOR = 2.0 / 3;

  /** How far one of two weights is thought to stray from the prior. */
  private static final double PRIOR_SPREAD = 0.15;

  // Least squares favours a forest for two reasons, so its weight is lowered. Another stage
  // estimates a row by the model of one fold, which is worse than the mean of five will be. And the
  // forest's measure has seen the targets, which matters most where the rows are few.
  private static final double FOREST_DISCOUNT = 0.3;
  private static final double FEW_ROWS = 400;

  private static final int SWEEPS = 200;

  /**
   * Returns the stages that are worth keeping, by their places, with weights from the tuning rows.
   */
  Map<Integer, Stage.Grown> weigh() {
    int[] rows = examples.tuning();
    Map<Integer, Stage.Grown> kept = new TreeMap<>();
    stages.forEach(grown -> kept.put(kept.size(), grown));
    do {
      List<Stage.Grown> rest = List.copyOf(kept.values());
      Iterator<Double> weights =
          Doubles.asList(weights(estimates(rest, rows), forests(rest), rows)).iterator();
      kept.replaceAll((place, grown) -> grown.withWeight(weights.next()));
    } while (kept.values()
        .removeIf(grown -> grown.stage().weight() < MIN_WEIGHT && !grown.isForest()));
    return kept;
  }

  /**
   * Mixes these stages into a further forest's estimates of some rows in place, and returns that
   * forest's weight.
   */
  double mix(double[] forest, int[] rows) {
    List<double[]> estimates =
        Lists.asList(forest, estimates(stages, rows).toArray(double[][]::new));
    double[] weights = weights(estimates, Doubles.concat(new double[] {1}, forests(stages)), rows);
    System.arraycopy(
        Vectors.weightedSum(estimates::get, weights, forest.length), 0, forest, 0, forest.length);
    return weights[0];
  }

  private List<double[]> estimates(List<Stage.Grown> some, int[] rows) {
    int outputs = examples.targets().outputs();
    return some.stream().map(grown -> Vectors.select(grown.leftOut(), outputs, rows)).toList();
  }

  /** Returns 1 for each stage that is a forest, and 0 for any other. */
  private static double[] forests(List<Stage.Grown> some) {
    return some.stream().mapToDouble(grown -> grown.isForest() ? 1 : 0).toArray();
  }

  private double[] weights(List<double[]> estimates, double[] forests, int[] rows) {
    double[] prior = Arrays.stream(forests).map(forest -> forest > 0 ? FOREST_PRIOR : 1).toArray();
    Vectors.divide(prior, Arrays.stream(prior).sum());
    double[] weights = leastSquares(estimates, examples.targets().select(rows), prior);
    double ofForests =
        IntStream.range(0, prior.length).mapToDouble(i -> forests[i] * weights[i]).sum();
    double discount = Math.min(1, FOREST_DISCOUNT + FEW_ROWS / examples.rows());
    Arrays.setAll(
        weights, i -> Math.min(1, weights[i] * (1 + discount * (ofForests - forests[i]))));
    return weights;
  }

  /**
   * Returns the most likely weights. The pull of the prior is the variance of a weight's slope,
   * estimated at the plain least squares.
   */
  static double[] leastSquares(List<double[]> estimates, Targets actual, double[] prior) {
    int count = prior.length;
    double[] weights = IntStream.range(0, actual.rows()).mapToDouble(actual::weight).toArray();
    Vectors.divide(weights, actual.meanWeight());
    // By pair of stages, the sum of the products of their errors.
    double[][] products = new double[count][count];
    for (int row = 0; row < actual.rows(); row++) {
      addProducts(estimates, actual, row, weights[row], products);
    }
    double[] plain = minimise(products, 0, prior);
    double variance = 0;
    double curvature = 0;
    for (int row = 0; row < actual.rows(); row++) {
      double[][] own = new double[count][count];
      addProducts(estimates, actual, row, weights[row], own);
      for (int i = 0; i < count; i++) {
        for (int j = 0; j < i; j++) {
          variance += Math.pow(slope(own, plain, i, j), 2);
          curvature += curvature(own, i, j);
        }
      }
    }
    return curvature > 0
        ? minimise(products, variance / curvature / (PRIOR_SPREAD * PRIOR_SPREAD), prior)
        : prior;
  }

  private static void addProducts(
      List<double[]> estimates, Targets actual, int row, double weight, double[][] products) {
    for (int output = 0; output < actual.outputs(); output++) {
      int at = row * actual.outputs() + output;
      double target = actual.get(row, output);
      for (int i = 0; i < products.length; i++) {
        for (int j = 0; j < products.length; j++) {
          products[i][j] +=
              weight * (estimates.get(i)[at] - target) * (estimates.get(j)[at] - target);
        }
      }
    }
  }

  /**
   * Moves weight between each pair of stages in turn, by as much as lowers the penalised error
   * most.
   */
  private static double[] minimise(double[][] products, double pull, double[] prior) {
    double[] weights = prior.clone();
    for (int sweep = 0; sweep < (prior.length > 2 ? SWEEPS : 1); sweep++) {
      for (int i = 0; i < weights.length; i++) {
        for (int j = 0; j < i; j++) {
          double strayed = weights[i] - prior[i] - (weights[j] - prior[j]);
          double slope = slope(products, weights, i, j) + pull * strayed / 2;
          double curvature = curvature(products, i, j) + pull;
          double best = curvature > 0 ? -slope / curvature : 0;
          double move = Doubles.constrainToRange(best, -weights[i], weights[j]);
          weights[i] += move;
          weights[j] -= move;
        }
      }
    }
    return weights;
  }

  /** Returns half the slope of the squared error, as weight moves from stage j to stage i. */
  private static double slope(double[][] products, double[] weights, int i, int j) {
    double slope = 0;
    for (int k = 0; k < weights.length; k++) {
      slope += weights[k] * (products[i][k] - products[j][k]);
    }
    return slope;
  }

  private static double curvature(double[][] products, int i, int j) {
    return products[i][i] - 2 * products[i][j] + products[j][j];
  }
}
