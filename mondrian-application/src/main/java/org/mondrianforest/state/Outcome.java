package org.mondrianforest.state;

import org.mondrianforest.DataException;
import org.mondrianforest.classification.Classes;
import org.mondrianforest.classification.Classifications;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Targets;
import org.mondrianforest.score.ClassificationScore;
import org.mondrianforest.score.RegressionScore;
import org.mondrianforest.score.Score;

/** What a model predicts, and how that maps to the vectors which the trees average. */
public sealed interface Outcome {
  /** Returns the outcome that some rows have. */
  static Outcome of(Rows rows) {
    if (!(rows.target() instanceof CategoryColumn labels)) {
      return new Numeric();
    }
    try {
      return new Labelled(Classes.of(labels.levels()));
    } catch (DataException e) {
      throw rows.features().origin().error("in column '" + labels.name() + "' " + e.getMessage());
    }
  }

  /** Returns the weighted vectors of some rows. */
  Targets targets(Rows rows);

  /** Scores estimates of some rows' vectors. */
  Score score(Rows rows, double[] estimates);

  /** A number. */
  record Numeric() implements Outcome {
    @Override
    public Targets targets(Rows rows) {
      return Targets.of(((NumberColumn) rows.target()).toArray()).weighted(rows.weights());
    }

    @Override
    public RegressionScore score(Rows rows, double[] estimates) {
      return RegressionScore.of(targets(rows), estimates);
    }
  }

  /**
   * A class.
   *
   * @param classes the labels that can be predicted
   */
  record Labelled(Classes classes) implements Outcome {
    @Override
    public Targets targets(Rows rows) {
      return classes.indicators(rows.target()).weighted(rows.weights());
    }

    @Override
    public ClassificationScore score(Rows rows, double[] estimates) {
      return ClassificationScore.of(rows.target(), rows.weights(), classify(estimates));
    }

    /** Applies the plug-in rule. */
    public Classifications classify(double[] estimates) {
      return new Classifications(classes, estimates);
    }
  }
}
