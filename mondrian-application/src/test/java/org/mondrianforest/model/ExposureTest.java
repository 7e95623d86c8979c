package org.mondrianforest.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mondrianforest.data.Table;
import org.mondrianforest.fixture.Answers;
import org.mondrianforest.fixture.Logged;
import org.mondrianforest.fixture.Samples;
import org.mondrianforest.score.RegressionScore;
import org.mondrianforest.score.Validation;

class ExposureTest {
  private final Samples data = new Samples();
  private final Trainer<MondrianRegressor> trainer =
      MondrianRegressor.builder().trees(10).exposure("years");

  /** Poisson counts at a rate of 1 or 4. */
  private Table policies(int count) {
    return Samples.table(
        "x,years,claims",
        count,
        row -> {
          double x = data.uniform();
          double years = 0.05 + 2 * data.uniform();
          int claims = -1;
          for (double time = 0; time < years; claims++) {
            time -= Math.log(1e-4 + 0.9999 * data.uniform()) / (x > 0.5 ? 4 : 1);
          }
          return List.of(x, years, claims);
        });
  }

  @ParameterizedTest
  @ValueSource(longs = {1 << 28, 300_000})
  void answersAreTheRateTimesTheExposure(long budget) {
    MondrianRegressor model = trainer.memory(budget).validate(true).fit(policies(3000), "claims");

    Logged<double[]> answers =
        Logged.of(() -> model.predict(Samples.table("x,years\n0.2,1\n0.8,1\n0.8,500\n0.8,0")));

    assertThat(answers.result()[0]).isCloseTo(1, within(0.25));
    assertThat(answers.result()[1]).isCloseTo(4, within(0.5));
    assertThat(answers.result()).endsWith(500 * answers.result()[1], 0);
    assertThat(answers.notes()).isEmpty();
    Validation validation = model.validation().orElseThrow();
    assertThat(((RegressionScore) validation.score()).poissonDeviance()).isBetween(0.9, 1.2);
    assertThat(((RegressionScore) validation.baseline()).poissonDeviance()).isBetween(1.8, 2.3);
    assertThat(model.examine(policies(2000), 0.9).coverages().get(0).share()).isBetween(0.86, 0.95);
  }

  @Test
  void theDevianceIsPoissons() {
    MondrianRegressor model =
        trainer.fit(Samples.table("x,years,claims\n1,1,2\n1,2,4\n1,3,6"), "claims");

    RegressionScore score = model.evaluate(Samples.table("x,years,claims\n1,1,0\n1,1,4"));

    assertThat(score.poissonDeviance())
        .isCloseTo((2 * 2 + 2 * (4 * Math.log(2) - 2)) / 2, within(1e-9));
  }

  @Test
  void zerosAndOnesAreCountsAndARowWithoutExposureIsSkipped() {
    Table rows =
        Samples.table("x,years,claims", 50, row -> List.of(data.uniform(), row % 10, row % 2));

    Logged<Model> run =
        Logged.of(() -> Model.trainer().fast(true).exposure("years").fit(rows, "claims"));

    assertThat(run.result().task()).isEqualTo(Task.REGRESSION);
    assertThat(run.notes()).isEqualTo("skipped 5 rows with an exposure of 0");
  }

  @Test
  void aMissingOrNegativeExposureIsAnError() {
    MondrianRegressor model = trainer.fit(policies(50), "claims");

    assertThatThrownBy(() -> model.update(Samples.table("x,years,claims\n0,1,1\n0,-1,1")))
        .hasMessage("row 2, column 'years': an exposure must be 0 or more, and this one is -1");
    assertThatThrownBy(() -> model.predict(Samples.table("x,years\n0,1\n0,")))
        .hasMessageContainingAll("row 2", "missing");
    assertThatThrownBy(() -> model.predictor().predict(Map.of("x", 0, "years", -2)))
        .hasMessageContaining("exposure");
    assertThatThrownBy(
            () -> MondrianClassifier.builder().exposure("years").fit(policies(50), "claims"))
        .hasMessageContaining("exposure(...) is for a target that is a number");
  }

  @Test
  void aModelWithAnExposureAgreesWithItselfEverywhere() {
    Answers.assertAgreeEverywhere(trainer.fit(policies(300), "claims"), policies(60), policies(40));
  }
}
