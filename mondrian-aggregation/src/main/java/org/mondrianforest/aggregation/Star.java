package org.mondrianforest.aggregation;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import org.mondrianforest.Internal;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.SquaredLoss;

/**
 * Audibert's STAR aggregation of any candidates, by their predictions on validation rows. It finds
 * the candidate of least squared error, then the best point on any segment from that one to
 * another. Of equal candidates or segments, it takes the first.
 */
public final class Star {
  private final double[] risks;
  private final int best;
  private final int partner;
  private final double weight;

  /** Holds an aggregation that was worked out before. */
  @Internal
  public Star(double[] risks, int best, int partner, double weight) {
    boolean known = Math.min(best, partner) >= 0 && Math.max(best, partner) < risks.length;
    checkArgument(known && weight >= 0 && weight <= 1, "the mixture is out of range");
    this.risks = risks.clone();
    this.best = best;
    this.partner = partner;
    this.weight = weight;
  }

  /**
   * Aggregates candidates.
   *
   * @param predictions for each candidate, its estimates of the rows: one row's outputs after
   *     another
   * @param actual the rows' targets and weights
   */
  public static Star aggregate(double[][] predictions, Targets actual) {
    int rows = actual.rows();
    checkArgument(
        predictions.length > 0 && rows > 0, "STAR needs at least one candidate and one row");
    for (double[] candidate : predictions) {
      int size = candidate.length;
      checkArgument(
          size == rows * actual.outputs(), "a candidate has %s estimates for %s rows", size, rows);
      boolean finite = Arrays.stream(candidate).allMatch(Double::isFinite);
      checkArgument(finite, "a candidate has an estimate that is not finite");
    }
    double[] risks = SquaredLoss.risks(predictions, actual);
    int best = Doubles.indexOf(risks, Doubles.min(risks));
    int partner = best;
    Step chosen = new Step(0, 0);
    for (int other = 0; other < predictions.length; other++) {
      Step step = step(predictions[best], predictions[other], actual);
      if (step.gain() > chosen.gain()) {
        chosen = step;
        partner = other;
      }
    }
    return new Star(risks, best, partner, chosen.length());
  }

  /** How far to go along a segment, and by how much the squared error then falls. */
  private record Step(double length, double gain) {}

  private static Step step(double[] from, double[] to, Targets actual) {
    double pull = 0;
    double span = 0;
    for (int i = 0; i < from.length; i++) {
      int row = i / actual.outputs();
      double direction = to[i] - from[i];
      pull += actual.weight(row) * direction * (actual.get(row, i % actual.outputs()) - from[i]);
      span += actual.weight(row) * direction * direction;
    }
    double length = pull > 0 ? Math.min(1, pull / span) : 0;
    return new Step(length, length * (2 * pull - length * span));
  }

  /** Returns each candidate's mean squared error on the validation rows. */
  public double[] risks() {
    return risks.clone();
  }

  /** Returns the candidate of least risk, at the centre of the star. */
  public int best() {
    return best;
  }

  /** Returns the candidate that is mixed in, which is the best itself if none helps. */
  public int partner() {
    return partner;
  }

  /** Returns t, where the aggregate is (1 − t) · best + t · partner. */
  public double weight() {
    return weight;
  }
}
