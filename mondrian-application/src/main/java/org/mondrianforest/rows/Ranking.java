package org.mondrianforest.rows;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.mondrianforest.classification.Classifications;

/**
 * Rows of two classes in order of the probability of one, which gives the ROC and the
 * precision-recall curves. For one thread.
 */
public final class Ranking {
  private record Ranked(double probability, boolean positive, double weight) {}

  /**
   * What answering the positive class from some probability on would give.
   *
   * @param threshold that probability
   * @param right the weight of the positive rows that would get that answer
   * @param wrong the weight of the other rows that would
   */
  public record Point(double threshold, double right, double wrong) {
    /** Returns the share of those answers that would be right. */
    public double precision() {
      return right / (right + wrong);
    }
  }

  private final List<Ranked> rows = new ArrayList<>();

  /**
   * Adds some rows, ranked by their probability of one class. A row with an unknown label is passed
   * over.
   */
  public void add(Rows labelled, Classifications answers, int positive) {
    double[] probabilities = answers.probabilitiesOf(positive);
    double[] weights = labelled.totalWeights();
    for (int row = 0; row < weights.length; row++) {
      int actual = answers.classes().indexOf(labelled.target().text(row));
      if (actual >= 0) {
        rows.add(new Ranked(probabilities[row], actual == positive, weights[row]));
      }
    }
  }

  /** Returns a point for each distinct probability, from the highest down. */
  public List<Point> curve() {
    rows.sort(Comparator.comparingDouble(row -> -row.probability()));
    List<Point> points = new ArrayList<>();
    double right = 0;
    double wrong = 0;
    for (int i = 0; i < rows.size(); i++) {
      Ranked row = rows.get(i);
      right += row.positive() ? row.weight() : 0;
      wrong += row.positive() ? 0 : row.weight();
      if (i + 1 == rows.size() || rows.get(i + 1).probability() < row.probability()) {
        points.add(new Point(row.probability(), right, wrong));
      }
    }
    return points;
  }

  /**
   * Returns the chance that a positive row outranks another, a tie counting half; or NaN unless
   * both kinds have rows.
   */
  public double auc() {
    double area = 0;
    Point last = new Point(1, 0, 0);
    for (Point point : curve()) {
      area += (point.wrong() - last.wrong()) * (point.right() + last.right()) / 2;
      last = point;
    }
    return area / last.right() / last.wrong();
  }

  /** Returns the weight of all the pairs of a positive row and another. */
  public double pairs() {
    return weightOf(true) * weightOf(false);
  }

  private double weightOf(boolean positive) {
    return rows.stream()
        .filter(row -> row.positive() == positive)
        .mapToDouble(Ranked::weight)
        .sum();
  }

  /**
   * Returns the mean, over the positive rows, of the precision at each one's probability; or NaN if
   * there is none.
   */
  public double averagePrecision() {
    double sum = 0;
    double found = 0;
    for (Point point : curve()) {
      sum += (point.right() - found) * point.precision();
      found = point.right();
    }
    return sum / found;
  }
}
