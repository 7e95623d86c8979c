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
import org.mondrianforest.dataset.SquaredLoss;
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

  /** The prior weight of a stage that estimates by leaving out, as a share of another's. */
  private static final double LEFT_OUT_PRIOR = 2.0 / 3;

  /** How far one of two weights is thought to stray from the prior. */
  private static final double PRIOR_SPREAD = 0.15;

  /** Among more than two stages, a prior weight falls as this power of the squared error. */
  private static final double RISK_POWER = 4;

  // Least squares favours a stage that estimates by leaving out, as a forest and a kernel do, for
  // two reasons, so its weight is lowered. Another stage estimates a row by the model of one fold,
  // which is worse than the mean of five will be. And its own distance has seen the targets, which
  // matters most where the rows are few.
  private static final double DISCOUNT = 0.3;
  private static final double FEW_ROWS = 400;

  private static final int SWEEPS = 200;

  /** So many rows settle a few weights. */
  private static final int MAX_ROWS = 40_000;

  /**
   * Returns the stages that are worth keeping, by their places, with weights from the tuning rows.
   */
  Map<Integer, Stage.Grown> weigh() {
    int[] rows = Examples.thin(examples.tuning(), MAX_ROWS);
    Map<Integer, Stage.Grown> kept = new TreeMap<>();
    stages.forEach(grown -> kept.put(kept.size(), grown));
    do {
      List<Stage.Grown> rest = List.copyOf(kept.values());
      Iterator<Double> weights =
          Doubles.asList(weights(estimates(rest, rows), leavingOut(rest), rows)).iterator();
      kept.replaceAll((place, grown) -> grown.withWeight(weights.next()));
    } while (kept.values()
        .removeIf(grown -> grown.stage().weight() < MIN_WEIGHT && !grown.isForest()));
    return kept;
  }

  /**
   * Mixes these stages into a further one's leave-one-out estimates of some rows in place, and
   * returns that one's weight.
   */
  double mix(double[] further, int[] rows) {
    List<double[]> estimates =
        Lists.asList(further, estimates(stages, rows).toArray(double[][]::new));
    double[] weights =
        weights(estimates, Doubles.concat(new double[] {1}, leavingOut(stages)), rows);
    System.arraycopy(
        Vectors.weightedSum(estimates::get, weights, further.length),
        0,
        further,
        0,
        further.length);
    return weights[0];
  }

  private List<double[]> estimates(List<Stage.Grown> some, int[] rows) {
    int outputs = examples.targets().outputs();
    return some.stream().map(grown -> Vectors.select(grown.leftOut(), outputs, rows)).toList();
  }

  /** Returns 1 for each stage that estimates by leaving out, and 0 for any other. */
  private static double[] leavingOut(List<Stage.Grown> some) {
    return some.stream().mapToDouble(grown -> grown.stage().averagesFolds() ? 0 : 1).toArray();
  }

  private double[] weights(List<double[]> estimates, double[] leavingOut, int[] rows) {
    Targets actual = examples.targets().select(rows);
    double[] prior = Arrays.stream(leavingOut).map(each -> each > 0 ? LEFT_OUT_PRIOR : 1).toArray();
    if (prior.length > 2) {
      favourAccurate(prior, estimates, actual);
    }
    Vectors.divide(prior, Arrays.stream(prior).sum());
    double[] weights = leastSquares(estimates, actual, prior);
    double favoured =
        IntStream.range(0, prior.length).mapToDouble(i -> leavingOut[i] * weights[i]).sum();
    double discount = Math.min(1, DISCOUNT + FEW_ROWS / examples.rows());
    Arrays.setAll(
        weights, i -> Math.min(1, weights[i] * (1 + discount * (favoured - leavingOut[i]))));
    return weights;
  }

  /**
   * Where a few rows make all the errors the prior decides, and several weak stages would outvote a
   * strong one.
   */
  private static void favourAccurate(double[] prior, List<double[]> estimates, Targets actual) {
    double[] risks = estimates.stream().mapToDouble(own -> SquaredLoss.risk(own, actual)).toArray();
    double least = Doubles.min(risks);
    Arrays.setAll(
        prior,
        i -> prior[i] * (risks[i] > least ? StrictMath.pow(least / risks[i], RISK_POWER) : 1));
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
