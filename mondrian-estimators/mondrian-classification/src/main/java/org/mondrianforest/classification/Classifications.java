package org.mondrianforest.classification;

import static com.google.common.base.Preconditions.checkElementIndex;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mondrianforest.Internal;

/**
 * The plug-in rule's answers for some rows. Of two classes it says the second where that one's
 * estimate is at least ½. Of more it says the largest estimate, and of equals the first.
 */
public final class Classifications {
  private final Classes classes;
  private final double[] probabilities;
  private final int[] winners;

  /** Reads estimates of the class indicators, clipped and rescaled to sum to 1. */
  @Internal
  public Classifications(Classes classes, double[] estimates) {
    this.classes = classes;
    int size = classes.size();
    winners = new int[estimates.length / (size <= 2 ? 1 : size)];
    probabilities = new double[winners.length * size];
    for (int row = 0; row < winners.length; row++) {
      if (size == 1) {
        probabilities[row] = 1;
      } else if (size == 2) {
        double second = Doubles.constrainToRange(estimates[row], 0, 1);
        probabilities[2 * row] = 1 - second;
        probabilities[2 * row + 1] = second;
        winners[row] = second >= 0.5 ? 1 : 0;
      } else {
        winners[row] = normalise(estimates, row * size);
      }
    }
  }

  private Classifications(Classifications given, int[] winners) {
    classes = given.classes;
    probabilities = given.probabilities;
    this.winners = winners;
  }

  /**
   * Returns these probabilities of two classes, with one of them answered wherever its own is at
   * least a threshold.
   */
  @Internal
  public Classifications deciding(int positive, double threshold) {
    return new Classifications(
        this,
        IntStream.range(0, rows())
            .map(row -> probabilities[2 * row + positive] >= threshold ? positive : 1 - positive)
            .toArray());
  }

  private int normalise(double[] estimates, int at) {
    int size = classes.size();
    int winner = 0;
    double total = 0;
    for (int i = 0; i < size; i++) {
      probabilities[at + i] = Math.max(0, estimates[at + i]);
      total += probabilities[at + i];
      winner = probabilities[at + i] > probabilities[at + winner] ? i : winner;
    }
    for (int i = 0; i < size; i++) {
      probabilities[at + i] = total > 0 ? probabilities[at + i] / total : 1.0 / size;
    }
    return winner;
  }

  /** Returns the classes, in the order of the probabilities. */
  public Classes classes() {
    return classes;
  }

  /** Returns the number of rows. */
  public int rows() {
    return winners.length;
  }

  /** Returns the label predicted for a row. */
  public String label(int row) {
    return classes.labels().get(winners[row]);
  }

  /** Returns the label predicted for each row. */
  public List<String> labels() {
    return IntStream.range(0, rows()).mapToObj(this::label).toList();
  }

  /**
   * Returns each row's probability of one class.
   *
   * @throws IllegalArgumentException if there is no such class
   */
  public double[] probabilitiesOfClass(String label) {
    return probabilitiesOf(classes.placeOf(label));
  }

  /**
   * Returns one row's probability of one class.
   *
   * @throws IllegalArgumentException if there is no such class
   */
  public double probability(int row, String label) {
    return probabilities[checkElementIndex(row, rows()) * classes.size() + classes.placeOf(label)];
  }

  /** Returns one row's probability of each class, in the order of the classes. They sum to 1. */
  public double[] probabilities(int row) {
    checkElementIndex(row, rows());
    return Arrays.copyOfRange(probabilities, row * classes.size(), (row + 1) * classes.size());
  }

  /**
   * Does the same as {@link #probabilitiesOfClass}, for a class given by its place among the
   * classes.
   */
  public double[] probabilitiesOf(int label) {
    checkElementIndex(label, classes.size());
    return IntStream.range(0, rows())
        .mapToDouble(row -> probabilities[row * classes.size() + label])
        .toArray();
  }
}
