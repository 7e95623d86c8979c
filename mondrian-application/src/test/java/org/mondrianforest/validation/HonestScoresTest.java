package org.mondrianforest.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Lists;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mondrianforest.data.Table;
import org.mondrianforest.fixture.Logged;
import org.mondrianforest.fixture.Samples;
import org.mondrianforest.model.Form;
import org.mondrianforest.model.Method;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.Predictions;
import org.mondrianforest.model.Trainer;
import org.mondrianforest.score.ClassificationScore;
import org.mondrianforest.score.RegressionScore;
import org.mondrianforest.score.ScoredBy;
import org.mondrianforest.score.Validation;

/** The score from training is for new rows, where copies, groups or time would flatter it. */
class HonestScoresTest {
  private final Samples data = new Samples();

  private final Trainer<Model> trainer = Model.trainer().trees(20).validate(true);

  private Logged<Model> train(Table table) {
    return Logged.of(() -> trainer.fit(table, "y"));
  }

  private static Validation validation(Model model) {
    return model.validation().orElseThrow();
  }

  private static RegressionScore claimed(Model model) {
    return (RegressionScore) validation(model).score();
  }

  private static RegressionScore score(Model model, Table fresh) {
    return (RegressionScore) model.evaluate(fresh);
  }

  private static double coverage(Model model, Table fresh) {
    return model.examine(fresh, 0.9).coverages().get(0).share();
  }

  private static List<String> repeated(List<String> rows, int times) {
    return Collections.nCopies(times, rows).stream().flatMap(List::stream).toList();
  }

  private List<String> noise(int count) {
    return Samples.rows(
        count, row -> List.of(data.uniform(), data.uniform(), data.uniform(), data.normal()));
  }

  @ParameterizedTest
  @CsvSource({"300, AUTO", "300, PLAIN", "3000, AUTO"})
  void copiesOfCoinFlipsScoreAsChance(int count, Method method) {
    List<String> flips =
        Samples.rows(
            count,
            row -> List.of(data.uniform(), data.uniform(), data.uniform(), "k" + data.below(2)));
    trainer.method(method);
    Logged<Model> run = train(Samples.table("a,b,c,y", repeated(flips, 3)));
    ClassificationScore score = (ClassificationScore) validation(run.result()).score();

    assertThat(run.notes()).contains("copies are held out together");
    assertThat(validation(run.result()).scoredBy()).isEqualTo(ScoredBy.DISTINCT_ROWS);
    assertThat(score.accuracy()).isCloseTo(0.5, within(3 * 0.5 / Math.sqrt((double) score.rows())));
  }

  @Test
  void copiesOfNumbersGetIntervalsThatCover() {
    Model model = trainer.fit(Samples.table("a,b,c,y", repeated(noise(300), 3)), "y");
    Table fresh = Samples.table("a,b,c,y", noise(1000));

    assertThat(claimed(model).r2()).isBetween(-0.15, 0.05);
    assertThat(score(model, fresh).r2()).isGreaterThan(-0.15);
    assertThat(coverage(model, fresh)).isBetween(0.84, 0.96);
  }

  @Test
  void copiesThatComeByUpdateDoNotNarrowTheIntervals() {
    List<String> rows = noise(200);
    Model model =
        trainer
            .fit(Samples.table("a,b,c,y", rows), "y")
            .update(Samples.table("a,b,c,y", repeated(rows, 2)));

    assertThat(coverage(model, Samples.table("a,b,c,y", noise(1000)))).isGreaterThan(0.83);
  }

  @Test
  void anOversampledClassIsFoundThoughItIsSmall() {
    IntFunction<List<?>> common =
        row -> List.of(data.uniform(), data.uniform(), data.uniform(), "no");
    List<String> rows = new ArrayList<>(Samples.rows(1500, common));
    rows.addAll(
        repeated(
            Samples.rows(12, row -> List.of(data.uniform(), data.uniform(), data.uniform(), "yes")),
            5));

    assertThat(validation(trainer.fit(Samples.table("a,b,c,y", rows), "y")).score().rows())
        .isEqualTo(1512);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 6, 12})
  void rowsThatRepeatByNatureKeepTheirScore(int levels) {
    Table table =
        Samples.table(
            "a,b,c,twice_c,y",
            1200,
            row -> {
              int a = data.below(levels);
              int b = data.below(levels);
              int c = data.below(levels);
              return List.of("a" + a, b, c, 2 * c, "k" + (2 * c / levels + 2 * b / levels) % 2);
            });
    Logged<Model> run = train(table);

    assertThat(run.notes()).isEmpty();
    assertThat(validation(run.result()).scoredBy()).isEqualTo(ScoredBy.ROWS);
    assertThat(((ClassificationScore) validation(run.result()).score()).accuracy())
        .isGreaterThan(0.9);
    assertThat(Logged.of(() -> run.result().evaluate(table)).notes().contains("optimistic"))
        .isEqualTo(levels == 12);
  }

  /** Each site has a place and an effect of its own. Only x says anything about a new site. */
  private Table sites(int count, int each, double slope) {
    List<String> rows = new ArrayList<>();
    for (int site = 0; site < count; site++) {
      String name = "S" + data.below(1 << 30) + "," + data.uniform() + "," + data.uniform();
      double effect = 2 * data.below(2) - 1;
      rows.addAll(
          Samples.rows(
              each,
              row -> {
                double x = data.uniform();
                return List.of(name, x, effect + slope * x + data.normal() / 10);
              }));
    }
    return Samples.table("site,lat,lon,x,y", rows);
  }

  @ParameterizedTest
  @CsvSource({"AUTO, 0", "AUTO, 4", "PLAIN, 4", "STAR, 4"})
  void theScoreOfGroupsIsThatOfNewGroups(Method method, double slope) {
    trainer.group("site").method(method);
    Logged<Model> run = train(sites(100, 8, slope));
    Table fresh = sites(400, 4, slope);

    assertThat(run.notes()).isEmpty();
    assertThat(validation(run.result()).scoredBy()).isEqualTo(ScoredBy.GROUPS);
    // Every effect has a size of 1, so only the fit varies: by about 0.05 from 100 groups.
    assertThat(score(run.result(), fresh).rmse())
        .isCloseTo(claimed(run.result()).rmse(), within(0.15))
        .isLessThan(1.2);
    assertThat(coverage(run.result(), fresh)).isGreaterThan(0.85);
  }

  @Test
  void groupsAreNotedEvenWhereTheirColumnIsIgnored() {
    Table table = sites(100, 8, 0);

    assertThat(train(table).notes()).hasLineCount(1).contains("'site'", "group(...)");
    trainer.ignore("site");
    assertThat(train(table).notes()).contains("'site'", "group(...)");
  }

  @Test
  void groupsAreNotedWhereTheTargetIsSkewedAndNoisy() {
    double[] effects = DoubleStream.generate(data::normal).limit(160).toArray();
    Table table =
        Samples.table(
            "patient,x,y",
            800,
            row -> {
              double x = data.uniform();
              return List.of(
                  "P" + row % 160, x, Math.exp(effects[row % 160] / 2 + x + 0.3 * data.normal()));
            });

    assertThat(train(table).notes()).contains("'patient'", "group(...)");
  }

  private List<String> days(int from, int count) {
    return Samples.rows(
        count,
        row ->
            List.of(
                LocalDate.of(2020, 1, 1).plusDays((long) from + row),
                data.uniform(),
                100 + (from + row) / 2.0 + 5 * data.normal()));
  }

  @Test
  void theScoreByTimeIsThatOfTheEarlierRowsOnTheLater() {
    List<String> rows = days(0, 500);
    trainer.time("date");
    Model earlier = trainer.fit(Samples.table("date,x,y", rows.subList(0, 400)), "y");
    Model model = trainer.fit(Samples.table("date,x,y", Lists.reverse(rows)), "y");

    assertThat(validation(model).scoredBy()).isEqualTo(ScoredBy.TIME);
    assertThat(claimed(model).rmse())
        .isCloseTo(
            score(earlier, Samples.table("date,x,y", rows.subList(400, 500))).rmse(), within(1e-9));
    assertThat(claimed(model).r2()).isGreaterThan(0.8);
    assertThat(model.rows()).isEqualTo(500);
    assertThat(coverage(model, Samples.table("date,x,y", days(500, 120)))).isGreaterThan(0.85);
  }

  @Test
  void copiesDoNotMakeRowsLookGroupedOrOrderedInTime() {
    List<String> rows =
        IntStream.range(0, 600)
            .mapToObj(
                row -> {
                  double x = data.uniform();
                  LocalDate date = LocalDate.of(2020, 1, 1).plusDays(row);
                  return date + ",s" + row % 30 + "," + x + "," + (x + data.normal() / 4);
                })
            .toList();

    assertThat(train(Samples.table("date,site,x,y", repeated(rows, 3))).notes())
        .hasLineCount(1)
        .contains("copies of other rows");
  }

  @Test
  void aRisingSeriesIsNotedAndItsLaterDatesAreWarnedOf() {
    Logged<Model> run = train(Samples.table("date,x,y", days(0, 500)));

    assertThat(run.notes()).hasLineCount(1).contains("'date'", "time(...)");
    assertThat(
            Logged.of(
                    () -> Predictions.of(run.result()).on(Samples.table("date,x,y", days(520, 30))))
                .notes())
        .hasLineCount(1)
        .contains("30 rows", "past the training range, in date");
  }

  @Test
  void anOrdinaryTableWithDatesAndCustomersGetsNoNote() {
    Table table =
        Samples.table(
            "date,customer,town,x,y",
            900,
            row -> {
              double x = data.uniform();
              int town = data.below(40);
              return List.of(
                  LocalDate.of(2020, 1, 1).plusDays(row),
                  "c" + data.below(200),
                  "t" + town,
                  x,
                  5 * x + town % 4 + data.normal());
            });

    assertThat(train(table).notes()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"group", "copies"})
  void aTablePastItsBudgetIsScoredHonestlyToo(String kind) {
    boolean grouped = kind.equals("group");
    Table table =
        grouped ? sites(700, 20, 0) : Samples.table("site,b,c,y", repeated(noise(5000), 3));
    Model model = (grouped ? trainer.group("site") : trainer).memory(2 << 20).fit(table, "y");

    assertThat(model.form()).isEqualTo(Form.CELLS);
    assertThat(model.rows()).isEqualTo(grouped ? 14_000 : 15_000);
    assertThat(claimed(model).r2()).isBetween(-0.3, 0.05);
    assertThat(
            coverage(model, grouped ? sites(500, 2, 0) : Samples.table("site,b,c,y", noise(1000))))
        .isGreaterThan(0.85);
  }

  @Test
  void aColumnThatGivesTheTargetAwayIsNoted() {
    Table numbers =
        Samples.table(
            "x,log_y,y",
            300,
            row -> {
              double log = data.normal();
              return List.of(data.uniform(), log, Math.exp(log));
            });
    Table classes =
        Samples.table(
            "x,code,y",
            300,
            row -> {
              int label = data.below(3);
              return List.of(data.uniform(), "code" + label, "k" + label);
            });

    assertThat(train(numbers).notes())
        .contains("column 'log_y' alone predicts 'y' almost perfectly");
    assertThat(train(classes).notes())
        .contains("column 'code' alone predicts 'y' almost perfectly");
  }

  @ParameterizedTest
  @ValueSource(ints = {200, 3000})
  void scoringAtTrainingChangesNoInterval(int count) {
    Table table = Samples.table("a,b,c,y", noise(count));
    Function<Model, double[]> ends =
        model ->
            Samples.numbers(
                Predictions.of(model).withInterval(0.9).on(table.slice(0, 20)), "upper");

    assertThat(ends.apply(trainer.fit(table, "y")))
        .containsExactly(ends.apply(trainer.validate(false).fit(table, "y")), within(1e-6));
  }

  @Test
  void asManyOtherRowsAreNotTakenForThoseOfTraining() {
    Table table = Samples.table("a,b,c,y", noise(50));
    Model model = trainer.fit(table, "y");
    Model slid = model.update(Samples.table("a,b,c,y", noise(5))).forget(table.slice(0, 5));
    Predicate<Model> asTrained =
        each ->
            each.state().metadata().isTunedOn(each.state().contents().requireRows("be compared"));

    assertThat(Samples.reopened(model)).matches(asTrained);
    assertThat(slid).matches(asTrained.negate());
  }
}
