package org.mondrianforest.score;

import com.google.common.collect.ImmutableList;
import java.util.List;
import java.util.Optional;
import org.mondrianforest.Internal;

/** All that labelled rows show of a model. */
public final class Evaluation {
  private final Score score;
  private final Optional<Confusion> confusion;
  private final ImmutableList<Coverage> coverages;

  /** Holds figures that were worked out before. */
  @Internal
  public Evaluation(Score score, Optional<Confusion> confusion, List<Coverage> coverages) {
    this.score = score;
    this.confusion = confusion;
    this.coverages = ImmutableList.copyOf(coverages);
  }

  /** Returns the score. */
  public Score score() {
    return score;
  }

  /** Returns a classifier's confusion matrix. */
  public Optional<Confusion> confusion() {
    return confusion;
  }

  /** Returns the coverage at each level that was asked for. */
  public List<Coverage> coverages() {
    return coverages;
  }
}
