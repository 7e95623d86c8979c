package org.mondrianforest.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.fixture.Answers;
import org.mondrianforest.fixture.Logged;
import org.mondrianforest.fixture.Samples;

class MonotoneTest {
  private static final int STEPS = 40;

  private final Samples data = new Samples();

  /** Rows whose target wiggles against the rules, and follows them by some slope. */
  private Table rows(int count, boolean classes, double slope, int values) {
    return Samples.table(
        "up,down,other,c,y",
        count,
        row -> {
          double up = data.below(values) / (double) values;
          double down = data.below(values) / (double) values;
          double other = data.below(values) / (double) values;
          double y =
              slope * (up - down)
                  + Math.sin(9 * up) * other
                  + Math.cos(7 * down + other)
                  + 0.3 * data.normal();
          return List.of(
              row % 17 == 0 ? "" : up,
              down,
              other,
              "k" + data.below(2),
              classes ? (y > 0 ? "yes" : "no") : y);
        });
  }

  /** Checks every step of a sweep of one column, from each of some rows, and returns the rise. */
  private static double assertMonotone(Model model, Table rows, String name, int direction) {
    Table repeated =
        rows.select(IntStream.range(0, rows.rows() * STEPS).map(i -> i / STEPS).toArray());
    List<Column> columns = new ArrayList<>(repeated.columns());
    double[] sweep =
        IntStream.range(0, repeated.rows())
            .mapToDouble(i -> 1.2 * (i % STEPS) / STEPS - 0.1)
            .toArray();
    columns.replaceAll(
        column -> column.name().equals(name) ? NumberColumn.of(name, sweep) : column);
    double[] answers = Answers.of(model, Table.of(columns));
    double[] rises =
        IntStream.range(0, answers.length)
            .filter(i -> i % STEPS > 0)
            .mapToDouble(i -> direction * (answers[i] - answers[i - 1]))
            .toArray();
    assertThat(Doubles.min(rises)).isGreaterThanOrEqualTo(0);
    return Arrays.stream(rises).sum() / rows.rows();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11})
  void noModelBreaksItsRulesWhateverItLearnsLater(int seed) {
    boolean classes = seed % 2 == 1;
    int values = seed % 4 < 2 ? 100 : 3;
    Trainer<Model> trainer =
        Model.trainer().seed(seed).trees(6).fast(seed % 3 == 0).increasing("up").decreasing("down");
    if (classes) {
      trainer.positive("yes");
    }
    boolean cells = seed >= 8;
    Table first = rows(cells ? 700 : 300, classes, 3, values);
    Model model = trainer.memory(cells ? 20_000 : 1 << 28).fit(first, "y");
    // These rows contradict the rules, and the splits were not chosen for them.
    Table contrary = rows(400, classes, -3, values);
    Model updated = model.update(contrary);
    List<Model> models = new ArrayList<>(List.of(model, updated, updated.export()));
    if (!cells) {
      models.add(Samples.reopened(updated.forget(first)));
      models.add(updated.refit());
    }
    Table queries = rows(30, classes, 0, 100);

    assertThat(assertMonotone(model, queries, "up", 1)).isGreaterThan(0.1);
    for (Model each : models) {
      assertMonotone(each, queries, "up", 1);
      assertMonotone(each, queries, "down", -1);
    }
  }

  @Test
  void theRuleIsForThePositiveClassWhichIsTheRarerByDefault() {
    Table rows =
        Samples.table(
            "up,y",
            300,
            row -> {
              double up = data.uniform();
              return List.of(up, up + 0.1 * data.normal() > 0.7 ? "a" : "b");
            });

    Logged<Model> rarer =
        Logged.of(() -> Model.trainer().fast(true).increasing("up").fit(rows, "y"));
    Model named = Model.trainer().fast(true).decreasing("up").positive("b").fit(rows, "y");

    assertThat(rarer.notes()).contains("rarer class, 'a'");
    assertThat(assertMonotone(rarer.result(), rows.slice(0, 1), "up", -1)).isGreaterThan(0.7);
    assertThat(Answers.of(named, rows)).isEqualTo(Answers.of(rarer.result(), rows));
    assertThat(named.examine(rows).confusion().orElseThrow().positive()).contains("b");
  }

  @Test
  void whatCannotBeMonotoneIsRefusedByName() {
    Table rows = rows(60, true, 3, 100);
    Table third = Samples.table("up,down,other,c,y\n0,0,0,k0,maybe");
    Model model = Model.trainer().fast(true).increasing("up").fit(rows, "y");

    assertThatThrownBy(() -> model.update(third)).hasMessageContaining("a number or two classes");
    assertThatThrownBy(() -> model.live().learn(third))
        .hasMessageContaining("a number or two classes");
    Map.of(
            "needs a column of numbers, and 'c' is read as categories",
                Model.trainer().increasing("c"),
            "decreasing(...) must name an input", Model.trainer().decreasing("up").ignore("up"),
            "'up' can be named in only one", Model.trainer().increasing("up").decreasing("UP"),
            "increasing(...) is for the default method",
                Model.trainer().increasing("up").lifetime(1),
            "maybe", Model.trainer().increasing("up").positive("maybe"))
        .forEach(
            (message, trainer) ->
                assertThatThrownBy(() -> trainer.fit(rows, "y")).hasMessageContaining(message));
  }
}
