package org.mondrianforest.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;
import org.mondrianforest.fixture.Answers;
import org.mondrianforest.fixture.Logged;
import org.mondrianforest.fixture.Samples;
import org.mondrianforest.score.ColumnDrift;
import org.mondrianforest.score.RegressionScore;
import org.mondrianforest.score.Score;

class TextTest {
  private static final List<String> TAGS =
      List.of(
          "balcony",
          "garden",
          "lift",
          "parking",
          "cellar",
          "sauna",
          "porter",
          "air conditioning",
          "c++",
          "c#");

  private final Samples data = new Samples();
  private final Trainer<MondrianRegressor> trainer = MondrianRegressor.builder().trees(10);

  /**
   * Words of three letters from some script, of which the first eight praise and the next blame.
   */
  private Table reviews(int rows, int firstLetter, String space) {
    return Samples.table(
        "review,x,y",
        rows,
        row -> {
          int[] words = IntStream.range(0, 6 + data.below(6)).map(i -> data.below(64)).toArray();
          String text =
              Arrays.stream(words)
                  .mapToObj(
                      word ->
                          new String(
                              new int[] {
                                firstLetter + word / 8,
                                firstLetter + 8 + word % 8,
                                firstLetter + 16 + word % 5
                              },
                              0,
                              3))
                  .collect(Collectors.joining(space));
          double x = data.uniform();
          return List.of(
              text,
              x,
              x
                  + Arrays.stream(words).map(word -> word < 8 ? 1 : word < 16 ? -1 : 0).sum()
                  + 0.2 * data.normal());
        });
  }

  private Table reviews(int rows) {
    return reviews(rows, 'a', " ");
  }

  private static Set<String> textOf(Model model) {
    return model.state().roles().rules().columns().text();
  }

  @ParameterizedTest
  @CsvSource({"a,' '", "а,' '", "क,' '", "一,''", "ก,''", "𠀀,''"})
  void freeTextIsLearnedInAnyScript(String letter, String space) {
    Table rows = reviews(1300, letter.codePointAt(0), space);
    MondrianRegressor model = trainer.fit(rows.slice(0, 1000), "y");

    Logged<RegressionScore> score = Logged.of(() -> model.evaluate(rows.slice(1000, 1300)));

    assertThat(score.result().r2()).isGreaterThan(0.75);
    assertThat(score.notes()).isEmpty();
    assertThat(model.columns().get(0).importance()).isGreaterThan(0.8);
  }

  @Test
  void tagsAddUpInAnyOrder() {
    Table rows =
        Samples.table(
            "x,tags,y",
            700,
            row -> {
              List<Integer> own =
                  IntStream.range(0, 1 + data.below(4))
                      .mapToObj(i -> data.below(TAGS.size()))
                      .distinct()
                      .toList();
              double x = data.uniform();
              return List.of(
                  x,
                  own.stream().map(TAGS::get).collect(Collectors.joining(";")),
                  5 * x + own.stream().mapToInt(tag -> 3 * tag - 10).sum() + data.normal());
            });
    MondrianRegressor model = trainer.fit(rows.slice(0, 400), "y");

    assertThat(model.evaluate(rows.slice(400, 700)).r2()).isGreaterThan(0.95);
    double[] answers =
        model.predict(Samples.table("x,tags\n0.5,C#; Lift\n0.5,lift|c#\n0.5,lift;c++"));
    assertThat(answers[0]).isCloseTo(answers[1], within(1.0)).isGreaterThan(answers[2] + 1);
  }

  @Test
  void aNewPhraseGetsTheAnswerOfItsWords() {
    List<String> ranks = List.of("Junior", "Senior", "Chief");
    Table rows =
        Samples.table(
            "title,x,y",
            600,
            row ->
                List.of(
                    ranks.get(row % 3) + " " + (char) ('A' + row % 25) + "ist",
                    data.uniform(),
                    10 * (row % 3) + data.normal()));

    double[] answers =
        trainer.fit(rows, "y").predict(Samples.table("title,x\nJunior Clerk,0.5\nChief Clerk,0.5"));

    assertThat(answers[1] - answers[0]).isGreaterThan(8);
  }

  @Test
  void eachClassGetsAScore() {
    Table rows =
        Samples.table(
            "text,y",
            900,
            row ->
                List.of(
                    "w" + data.below(50) + " topic" + row % 6 + " w" + data.below(50),
                    "c" + row % 6));

    MondrianClassifier model = MondrianClassifier.builder().fast(true).fit(rows.slice(0, 600), "y");

    assertThat(model.evaluate(rows.slice(600, 900)).accuracy()).isGreaterThan(0.97);
  }

  @Test
  void textThatTellsNothingScoresAsChance() {
    Table texts = reviews(2600);
    Table rows =
        Table.of(
            texts.column("review"),
            NumberColumn.of("y", DoubleStream.generate(data::normal).limit(2600).toArray()));

    Score score = trainer.validate(true).fit(rows, "y").validation().orElseThrow().score();

    assertThat(((RegressionScore) score).r2()).isBetween(-0.05, 0.02);
  }

  @Test
  void namesAndIdentifiersAreLeftOutUnlessTheyAreAskedFor() {
    Table rows =
        Samples.table(
            "guest,order,x,y",
            100,
            row ->
                List.of(
                    "An" + (char) ('a' + row % 10) + " van Be" + (char) ('a' + row / 10),
                    "ORD-2021-" + row,
                    data.uniform(),
                    data.normal()));

    assertThat(trainer.fit(rows, "y").schema().fields())
        .extracting(Schema.Field::name)
        .containsExactly("x");
    assertThat(textOf(trainer.text("Guest").fit(rows, "y"))).containsExactly("guest");
  }

  @Test
  void onlyTheDefaultMethodReadsWordsAndNotOfCategories() {
    Table rows = reviews(100);

    assertThat(textOf(MondrianRegressor.builder().trees(4).categorical("review").fit(rows, "y")))
        .isEmpty();
    assertThat(trainer.lifetime(2).fit(rows, "y").schema().fields()).hasSize(1);
    assertThatThrownBy(() -> trainer.text("review").fit(rows, "y"))
        .hasMessage("text(...) is for the default method");
    assertThatThrownBy(() -> Model.trainer().text("review").stream("y"))
        .hasMessageContaining("takes no text(...)");
  }

  @Test
  void aModelOfTextAgreesWithItselfEverywhere() {
    Answers.assertAgreeEverywhere(trainer.fit(reviews(300), "y"), reviews(60), reviews(40));
  }

  @Test
  void textIsLearnedPastTheBudget() {
    MondrianRegressor model = trainer.memory(200_000).fit(reviews(1000), "y");

    assertThat(model.form()).isEqualTo(Form.CELLS);
    assertThat(model.update(reviews(200)).evaluate(reviews(300)).r2()).isGreaterThan(0.75);
    assertThat(model.state().contents().levels()).isEmpty();
  }

  @Test
  void driftSeesAnotherLanguageButNotMoreOfTheSame() {
    MondrianRegressor model = trainer.fit(reviews(400), "y");

    for (Model form : List.of(model, model.export())) {
      assertThat(form.drift(reviews(400)).columns()).noneMatch(ColumnDrift::drifted);
      assertThat(form.drift(reviews(400, 0x430, " ")).columns().get(0).change())
          .matches("common words are .*, now 0.0%");
    }
  }

  @Test
  void pathsOfWordsAreText() {
    Table rows =
        Samples.table(
            "path,y",
            400,
            row -> {
              int first = data.below(7);
              return List.of(
                  String.join(
                      "/", TAGS.get(first), TAGS.get(data.below(7)), TAGS.get(data.below(7))),
                  first);
            });

    assertThat(trainer.fit(rows, "y").state().recipe().texts()).containsOnlyKeys(0);
  }
}
