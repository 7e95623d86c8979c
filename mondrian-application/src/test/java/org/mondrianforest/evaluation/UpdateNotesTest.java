package org.mondrianforest.evaluation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.mondrianforest.data.Table;
import org.mondrianforest.fixture.Logged;
import org.mondrianforest.fixture.Samples;
import org.mondrianforest.fixture.Shops;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.MondrianRegressor;
import org.mondrianforest.model.Trainer;
import org.mondrianforest.score.RegressionScore;

class UpdateNotesTest {
  private final Shops shops = new Shops();
  private final Samples data = new Samples();

  private static Trainer<MondrianRegressor> trainer() {
    return MondrianRegressor.builder().fast(true).validate(true);
  }

  private static String notes(Supplier<Model> edit) {
    return Logged.of(edit).notes();
  }

  private Table years(int count, int first, int span, double shift) {
    return Samples.table(
        "year,x,y",
        count,
        row -> {
          int year = first + data.below(span);
          double x = data.uniform();
          return List.of(year, x, 0.3 * (year - 2000) + 5 * x + shift + data.normal());
        });
  }

  @Test
  void rowsLikeTheOldOnesGetNoNote() {
    Model model = trainer().fit(shops.table(600, Shops.OLD), "y");

    assertThat(notes(() -> model.update(shops.table(300, Shops.OLD)))).isEmpty();
  }

  @Test
  void aNewStoreGetsOneNoteEachWeekUntilARefit() {
    List<String> all = List.of("A", "B", "C", "NEW");
    Model first = trainer().fit(shops.table(600, Shops.OLD), "y");

    Logged<Model> second = Logged.of(() -> first.update(shops.table(400, all)));
    Model refitted = second.result().refit();

    assertThat(second.notes())
        .hasLineCount(1)
        .contains("new level in 'store' ('NEW', in 100 rows)", "far worse")
        .containsOnlyOnce("refit()");
    assertThat(notes(() -> second.result().update(shops.table(400, all))))
        .contains("new level", "refit()")
        .doesNotContain("far worse");
    assertThat(notes(() -> refitted.update(shops.table(400, all)))).isEmpty();
    assertThat(((RegressionScore) refitted.validation().orElseThrow().score()).rmse())
        .isLessThan(3);
  }

  @Test
  void thePapersForestGetsTheNoteToo() {
    Model model = Model.trainer().lifetime(3).fit(shops.table(300, Shops.OLD), "y");

    assertThat(notes(() -> model.update(shops.table(20, List.of("NEW")))))
        .contains("new level in 'store'", "refit()");
  }

  @Test
  void yearsPastTheRangeGetANote() {
    Model model = trainer().fit(years(600, 2000, 10, 0), "y");

    assertThat(notes(() -> model.update(years(60, 2010, 1, 0))))
        .contains("past the training range in 'year' (60 rows)", "refit()");
  }

  @Test
  void rowsThatArePredictedFarWorseGetANoteAfterOtherUpdatesToo() {
    Model model = trainer().fit(years(600, 2000, 10, 0), "y").update(years(50, 2000, 10, 0));

    assertThat(notes(() -> model.update(years(100, 2000, 10, 2))))
        .contains("far worse than its score, with an RMSE of 2.", "refit()")
        .doesNotContain("range");
  }

  @Test
  void labelsThatHaveTurnedRoundGetANote() {
    Function<Boolean, Table> draw =
        turned ->
            Samples.table(
                "x,y",
                300,
                row -> {
                  double x = data.uniform();
                  return List.of(x, (x + 0.2 * data.normal() > 0.5) == turned ? "a" : "b");
                });
    Model model = Model.trainer().fast(true).validate(true).fit(draw.apply(false), "y");

    assertThat(notes(() -> model.update(draw.apply(false)))).isEmpty();
    assertThat(notes(() -> model.update(draw.apply(true))))
        .contains("with a Brier score of", "refit()");
  }

  @Test
  void anUpdateThatIsRepeatedSaysSo() {
    Table week = shops.table(50, Shops.OLD);
    Model model = trainer().fit(shops.table(200, Shops.OLD), "y").update(week);

    assertThat(notes(() -> model.update(week)))
        .startsWith("the model already held 50 of the 50 new rows")
        .doesNotContain("refit");
  }

  @Test
  void aMergeOfModelsThatShareRowsSaysSo() {
    Model first = trainer().fit(shops.table(200, Shops.OLD), "y");
    Model second = Model.trainer().like(first, shops.table(50, Shops.OLD));
    Model updated = second.update(shops.table(30, Shops.OLD));

    assertThat(notes(() -> first.merge(second))).isEmpty();
    assertThat(notes(() -> first.merge(second, updated)))
        .startsWith("two of the models share 50 rows");
  }

  @Test
  void aRefitIsRecommendedOnceATenthOfTheTunedRowsHasGone() {
    Table tuned = shops.table(500, Shops.OLD);
    Table later = shops.table(200, Shops.OLD);
    Model model = trainer().fit(tuned, "y").update(later);

    Logged<Model> few = Logged.of(() -> model.forget(tuned.slice(0, 30)));

    assertThat(notes(() -> model.forget(later))).isEmpty();
    assertThat(few.notes()).isEmpty();
    assertThat(notes(() -> Model.trainer().like(model, later).forget(later.slice(0, 100))))
        .isEmpty();
    assertThat(notes(() -> Samples.reopened(few.result()).forget(tuned.slice(30, 60))))
        .contains("about 12% of the rows that the model was tuned on have gone", "refit()");
  }
}
