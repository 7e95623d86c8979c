package org.mondrianforest.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.mondrianforest.data.Table;
import org.mondrianforest.fixture.Samples;
import org.mondrianforest.model.MondrianClassifier;
import org.mondrianforest.model.Predictions;
import org.mondrianforest.model.Threshold;
import org.mondrianforest.score.ClassificationScore;
import org.mondrianforest.score.Confusion;

class ThresholdTest {
  /** It gives "yes" the probabilities 1/4 and 3/4, at the two values of x. */
  private static final MondrianClassifier MODEL =
      MondrianClassifier.builder()
          .weight("w")
          .lifetime(Double.POSITIVE_INFINITY)
          .fit(Samples.table("x,w,y\n0,3,no\n0,1,yes\n1,1,no\n1,3,yes"), "y");

  private static final Table ROWS = Samples.table("x,w,y\n1,2,yes\n1,1,no\n0,1,yes\n0,4,no");

  @Test
  void theFiguresOfARankingCountTiesAndWeights() {
    Confusion confusion = MODEL.examine(ROWS).confusion().orElseThrow();

    assertThat(confusion.auc()).isCloseTo((2 * 4 + 2 * 0.5 + 4 * 0.5) / 15, within(1e-12));
    assertThat(confusion.averagePrecision())
        .isCloseTo(2.0 / 3 * 2 / 3 + 1.0 / 3 * 3 / 8, within(1e-12));
    assertThat(confusion.f1(1)).isCloseTo(2.0 / 3, within(1e-12));
  }

  @Test
  void thePositiveClassIsAnsweredFromItsThresholdOn() {
    assertThat(((ClassificationScore) MODEL.examine(ROWS, Threshold.of(0.25)).score()).accuracy())
        .isEqualTo(3.0 / 8);
    assertThat(
            Samples.texts(
                Predictions.of(MODEL).withThreshold(Threshold.of(0.8, "no")).on(ROWS),
                "prediction"))
        .containsOnly("yes");
    assertThat(
            Samples.texts(
                Predictions.of(MODEL).withThreshold(Threshold.of(0.75, "no")).on(ROWS),
                "prediction"))
        .containsExactly("yes", "yes", "no", "no");
  }
}
