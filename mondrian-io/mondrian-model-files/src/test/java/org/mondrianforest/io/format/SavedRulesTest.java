package org.mondrianforest.io.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.model.Form;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.Predictions;
import org.mondrianforest.model.Trainer;
import org.mondrianforest.score.RegressionScore;
import org.mondrianforest.score.Score;

class SavedRulesTest {
  /** Sales that grow in three shops, with a note on each day, and a code for missing among them. */
  private static Table sales(int from, int to) {
    Random random = new Random(from);
    int rows = 3 * (to - from);
    double[] hours = random.doubles(rows, 4, 12).toArray();
    double[] price = random.doubles(rows).toArray();
    int[] weather = random.ints(rows, 0, 2).toArray();
    return Table.of(
        NumberColumn.ofDates(
            "day",
            IntStream.range(0, rows)
                .mapToDouble(row -> 86_400.0 * (19_000 + from + row / 3))
                .toArray()),
        NumberColumn.of("shop", IntStream.range(0, rows).mapToDouble(row -> row % 3).toArray()),
        NumberColumn.of("hours", hours),
        NumberColumn.of("price", price),
        CategoryColumn.of(
            "note",
            rows,
            row ->
                List.of("rain 🌧", "晴れ").get(weather[row])
                    + " w"
                    + random.nextInt(30)
                    + " w"
                    + random.nextInt(30)),
        CategoryColumn.of("tags", rows, row -> "a" + random.nextInt(6) + ";b" + random.nextInt(6)),
        NumberColumn.of(
            "y",
            IntStream.range(0, rows)
                .mapToDouble(
                    row ->
                        row % 50 == 7
                            ? -9999
                            : hours[row]
                                * (2 - price[row] + weather[row])
                                * Math.exp((row % 3) * (from + row / 3.0) / 200))
                .toArray()));
  }

  private static double[] answers(Model model) {
    return Saving.numbers(Predictions.of(model).withInterval(0.9).on(sales(200, 220)));
  }

  @Test
  void everyRuleSurvivesAFileInEachForm() throws IOException {
    Trainer<Model> trainer =
        Model.trainer().trees(6).time("day").exposure("hours").decreasing("price");
    Model model = trainer.fit(sales(0, 150), "y");
    Model updated = model.update(sales(150, 180));
    Model cells = trainer.memory(50_000).fit(sales(0, 150), "y");
    assertThat(model.state().recipe().texts()).containsKey(4);
    assertThat(model.state().recipe().baseline().trend().orElseThrow().curves()).hasSize(3);
    assertThat(cells.form()).isEqualTo(Form.CELLS);

    for (Model each : List.of(model, updated, updated.export(), cells, cells.export())) {
      Model opened = Saving.model(Saving.bytes(each));

      assertThat(answers(opened)).isEqualTo(answers(each));
      assertThat(opened.state().roles()).isEqualTo(each.state().roles());
    }
    Model shard = Saving.model(Saving.bytes(Model.trainer().like(model, sales(150, 180))));
    assertThat(answers(Saving.model(Saving.bytes(model)).merge(shard)))
        .containsExactly(answers(updated), within(1e-7));
  }

  @Test
  void aScoreKeepsItsDeviance() throws IOException {
    Model model =
        Model.trainer().fast(true).validate(true).exposure("hours").fit(sales(0, 30), "y");

    Score opened = Saving.model(Saving.bytes(model)).validation().orElseThrow().score();

    assertThat(((RegressionScore) opened).poissonDeviance())
        .isPositive()
        .isEqualTo(((RegressionScore) model.validation().orElseThrow().score()).poissonDeviance());
  }
}
