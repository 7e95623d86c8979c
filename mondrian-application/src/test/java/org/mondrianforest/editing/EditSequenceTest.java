package org.mondrianforest.editing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.FluentIterable;
import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mondrianforest.budget.CellForest;
import org.mondrianforest.compiled.CompiledForest;
import org.mondrianforest.compiled.CompiledModel;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.TableSource;
import org.mondrianforest.data.Typing;
import org.mondrianforest.fixture.Samples;
import org.mondrianforest.model.Form;
import org.mondrianforest.model.LiveModel;
import org.mondrianforest.model.Method;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.MondrianRegressor;
import org.mondrianforest.model.Predictions;
import org.mondrianforest.model.Trainer;
import org.mondrianforest.recipe.BoostedStage;
import org.mondrianforest.score.RegressionScore;
import org.mondrianforest.state.CellContents;

/** For a fixed recipe, a model is a function of its multiset of rows. */
class EditSequenceTest {
  private static final String HEADER = "x,z,c,w,y\n";

  private static String row(Random random, boolean classes, boolean late) {
    int x = random.nextInt(30);
    String target =
        classes
            ? "k" + (x / 16 + (late && random.nextInt(9) == 0 ? random.nextInt(6) : 0))
            : Double.toString(
                late && random.nextInt(25) == 0
                    ? 1e18
                    : Math.sin(x / 3.0) * 5 + 20 + random.nextInt(2));
    return x
        + ","
        + (random.nextInt(6) == 0 ? "" : random.nextInt(5) / 4.0)
        + ","
        + List.of("a", "b", "", "late").get(random.nextInt(late ? 4 : 3))
        + ","
        + List.of(1.0, 1.0, 2.0, 0.3).get(random.nextInt(4))
        + ","
        + target
        + "\n";
  }

  private static List<String> rows(Random random, int count, boolean classes, boolean late) {
    List<String> rows = new ArrayList<>();
    while (rows.size() < count) {
      rows.add(
          !rows.isEmpty() && random.nextInt(5) == 0
              ? rows.get(random.nextInt(rows.size()))
              : row(random, classes, late));
    }
    return rows;
  }

  private static Table file(List<String> rows) {
    return Samples.table(HEADER + String.join("", rows));
  }

  private static Trainer<Model> trainer(int seed) {
    Trainer<Model> trainer = Model.trainer().trees(6).seed(seed).weight("w").threads(1 + seed % 3);
    return seed / 2 % 4 == 3
        ? trainer.lifetime(3)
        : trainer.method(List.of(Method.AUTO, Method.PLAIN, Method.STAR).get(seed / 2 % 4));
  }

  /** Returns the splits of every Mondrian tree. */
  private static List<List<Integer>> splits(Model model) {
    return FluentIterable.from(((CompiledModel) model.runtime().estimator()).stages())
        .filter(CompiledForest.class)
        .transformAndConcat(CompiledForest::trees)
        .transform(tree -> Ints.asList(tree.router().splits()))
        .toList();
  }

  private static void assertSame(Table actual, Table expected) {
    assertThat(actual.schema()).isEqualTo(expected.schema());
    for (Column column : expected.columns()) {
      for (int row = 0; column instanceof NumberColumn && row < column.size(); row++) {
        double value = ((NumberColumn) column).get(row);
        assertThat(((NumberColumn) actual.column(column.name())).get(row))
            .isCloseTo(value, within(1e-9 * Math.max(1e-3, Math.abs(value))));
      }
    }
  }

  private static void assertSame(Model actual, Model expected, List<String> queries) {
    assertThat(List.of(actual.rows(), actual.form(), actual.lifetime(), actual.cells()))
        .isEqualTo(
            List.of(expected.rows(), expected.form(), expected.lifetime(), expected.cells()));
    if (expected.rows() > 0) {
      assertSame(
          Predictions.of(actual).on(file(queries)), Predictions.of(expected).on(file(queries)));
    }
  }

  @Test
  void anySequenceOfEditsGivesTheBatchModelOfTheRemainingRows() {
    for (int seed = 0; seed < 16; seed++) {
      Random random = new Random(seed);
      boolean classes = seed % 2 == 0;
      List<String> held = rows(random, 120, classes, false);
      List<String> queries = rows(random, 20, classes, true);
      Model first = trainer(seed).fit(file(held), "y");
      Model model = first;
      LiveModel live = first.live();
      for (int step = 0; step < 14; step++) {
        int action = step == 10 ? 2 : random.nextInt(5);
        Collections.shuffle(held, random);
        List<String> some =
            action < 2
                ? rows(random, 1 + random.nextInt(30), classes, true)
                : List.copyOf(held.subList(0, step == 10 ? held.size() : held.size() / 4));
        if (action < 2) {
          model =
              action == 0
                  ? model.update(file(some))
                  : Model.trainer().like(first, file(some)).merge(model);
          held.addAll(some);
          some.forEach(row -> live.learn(file(List.of(row))));
        } else if (action < 4) {
          model = model.forget(file(some));
          held.subList(0, some.size()).clear();
          some.forEach(row -> live.forget(file(List.of(row))));
        } else {
          model = Samples.reopened(model);
        }
        Model batch = Model.trainer().like(first, file(held));
        assertSame(model, batch, queries);
        assertSame(live.snapshot(), batch, queries);
        if (!held.isEmpty()) {
          assertSame(live.predict(file(queries)), Predictions.of(batch).on(file(queries)));
          assertThat(splits(model)).isEqualTo(splits(batch));
        }
      }
    }
  }

  /** Rows that give the default every kind of stage, cross-fitted categories and large leaves. */
  private static List<String> noisyRows(Random random, int count, int classes) {
    List<String> rows = new ArrayList<>();
    while (rows.size() < count) {
      double x = random.nextDouble();
      double z = random.nextDouble();
      int level = random.nextInt(40);
      double y = (x > 0.4 ? 2 : 0) + Math.sin(9 * x * z) + level % 3 + random.nextGaussian();
      String target = classes == 0 ? "" + y : "k" + Math.floorMod((int) (y / 2), classes);
      rows.add(x + "," + z + ",c" + level + "," + (1 + random.nextInt(2)) + "," + target + "\n");
    }
    return rows;
  }

  @ParameterizedTest
  @CsvSource({"group, 0", "time, 0", "group, 300000", "time, 300000"})
  void aModelOfGroupsOrTimeIsAFunctionOfItsRowsToo(String by, int memory) {
    Random random = new Random(5);
    List<String> start =
        noisyRows(random, 400, 0).stream()
            .map(row -> row.replaceFirst(",\\d,", "," + random.nextInt(60) + ","))
            .toList();
    List<String> more =
        noisyRows(random, 900, 0).stream()
            .map(row -> row.replaceFirst(",\\d,", "," + (40 + random.nextInt(60)) + ","))
            .toList();
    List<String> queries = noisyRows(random, 40, 0);
    Trainer<Model> trainer = Model.trainer().trees(8).memory(memory > 0 ? memory : 1 << 30);
    Model first =
        (by.equals("group") ? trainer.group("w") : trainer.time("w")).fit(file(start), "y");
    Model batch =
        Model.trainer()
            .threads(3)
            .like(
                first, file(Lists.reverse(Stream.concat(start.stream(), more.stream()).toList())));
    LiveModel live = first.live();
    live.learn(file(more));

    assertThat(batch.form()).isEqualTo(memory > 0 ? Form.CELLS : Form.ROWS);
    assertSame(Samples.reopened(first).update(file(more)), batch, queries);
    assertSame(Model.trainer().like(first, file(more)).merge(first), batch, queries);
    assertSame(live.snapshot(), batch, queries);
    if (memory == 0) {
      assertSame(Samples.reopened(batch).forget(file(more)), first, queries);
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "2, 0", "3, 0", "0, 500000", "2, 500000", "3, 500000"})
  void aModelWithBoostedTreesIsAFunctionOfItsRowsToo(int classes, int memory) {
    Random random = new Random(classes);
    List<String> start = noisyRows(random, 800, classes);
    List<String> more = new ArrayList<>(noisyRows(random, 900, classes));
    more.add("0.5,0.5,late,1," + (classes == 0 ? "-40" : "a late class") + "\n");
    List<String> queries = noisyRows(random, 40, classes);
    Trainer<Model> trainer =
        Model.trainer().trees(8).weight("w").memory(memory > 0 ? memory : 1 << 30);
    Model first = trainer.threads(1).fit(file(start), "y");
    List<String> all = Lists.reverse(Stream.concat(start.stream(), more.stream()).toList());
    Model batch = Model.trainer().threads(3).like(first, file(all));
    LiveModel live = first.live();
    live.learn(file(more));

    assertThat(first.state().recipe().stages()).hasAtLeastOneElementOfType(BoostedStage.class);
    assertThat(batch.form()).isEqualTo(memory > 0 ? Form.CELLS : Form.ROWS);
    assertSame(trainer.threads(3).fit(file(Lists.reverse(start)), "y"), first, queries);
    assertSame(Samples.reopened(first), first, queries);
    assertSame(Samples.reopened(first.update(file(more))), batch, queries);
    assertSame(Model.trainer().like(first, file(more)).merge(first), batch, queries);
    assertSame(live.snapshot(), batch, queries);
    assertSame(
        live.predict(file(queries)),
        Predictions.of(memory > 0 ? live.snapshot() : batch).on(file(queries)));
    if (memory == 0) {
      assertSame(batch.forget(file(more)), first, queries);
      assertSame(
          Predictions.of(Samples.reopened(batch.withoutRows())).on(file(queries)),
          Predictions.of(batch).on(file(queries)));
    }
  }

  @Test
  void addingAndMergingAlsoMatchWhenABudgetPrunes() {
    for (int seed = 0; seed < 16; seed++) {
      Random random = new Random(seed);
      boolean classes = seed % 2 == 0;
      List<String> held = rows(random, 25, classes, false);
      List<String> queries = rows(random, 20, classes, true);
      Model first = trainer(seed).memory(20_000).fit(file(held), "y");
      Model model = first;
      LiveModel live = first.live();
      for (int step = 0; step < 8; step++) {
        List<String> some = rows(random, 1 + random.nextInt(120), classes, classes);
        held.addAll(some);
        Model shard = Model.trainer().like(first, file(some));
        model =
            Samples.reopened(
                List.of(model.update(file(some)), model.merge(shard), shard.merge(model))
                    .get(random.nextInt(3)));
        some.forEach(row -> live.learn(file(List.of(row))));
        Collections.shuffle(held, random);
        Model batch = Model.trainer().like(first, file(held));
        assertSame(model, batch, queries);
        assertSame(live.snapshot(), batch, queries);
      }
      CellForest cells = ((CellContents) model.state().contents()).forest();
      assertThat(cells.cost()).isBetween(first.method() == Method.AUTO ? 15_000L : 0L, 20_000L);
    }
  }

  @Test
  void aModelWithoutItsRowsPredictsAsBefore() {
    for (int seed = 0; seed < 8; seed++) {
      List<String> held = rows(new Random(seed), 200, seed % 2 == 0, seed % 2 == 0);
      Model model = trainer(seed).fit(file(held), "y");
      Model bare = Samples.reopened(model.withoutRows());

      assertSame(Predictions.of(bare).on(file(held)), Predictions.of(model).on(file(held)));
      assertThatThrownBy(() -> bare.update(file(held))).hasMessageContaining("withoutRows()");
    }
    double[][] x = {{0.1, 0.2}, {0.7, 0.4}, {0.5, 0.9}};
    MondrianRegressor strict =
        MondrianRegressor.builder().strict(true).lifetime(4).fit(x, new double[] {1, 2, 3});
    double[] z = {0.9, 0.1};
    assertThat(strict.withoutRows().predict(z)).isEqualTo(strict.predict(z));
    assertThat(((NumberColumn) strict.live().predict(Table.ofRows(z)).column("prediction")).get(0))
        .isCloseTo(strict.predict(z), within(1e-12));
  }

  @Test
  void repeatingRowsDoesNotGrowAModel() {
    List<String> held = rows(new Random(1), 200, false, false);
    Model once = trainer(0).memory(100_000).fit(file(held), "y");
    Model often = once.update(file(Collections.nCopies(100, String.join("", held))));

    assertThat(List.of(often.rows(), often.form(), often.cells()))
        .containsExactly(20_200L, Form.ROWS, once.cells());
    assertThat(Samples.reopened(often).state().contents().requireRows("be counted").size())
        .isEqualTo(once.state().contents().requireRows("be counted").compact().size());
  }

  @Test
  void refusalsNameTheirCause() {
    List<String> held = List.of("1,1,a,1,5\n", "2,1,b,2,6\n", "3,1,b,1,7\n");
    Model model = trainer(6).fit(file(held), "y");

    assertThatThrownBy(() -> model.forget(file(List.of(held.get(0), "2,1,b,1,9\n"))))
        .hasMessageContaining("row 2: the model does not have this row");
    assertThatThrownBy(() -> model.forget(file(List.of(held.get(0), held.get(0)))))
        .hasMessageContaining("fewer copies");
    assertThat(model.forget(file(List.of("2,1,b,1,6\n", "2,1,b,1,6\n"))).rows())
        .as("a weight of 2 is two copies")
        .isEqualTo(2);
    assertThatThrownBy(() -> model.merge(trainer(6).seed(1).trees(9).fit(file(held), "y")))
        .hasMessageContainingAll("seed (6 and 1)", "trees (6 and 9)", "like(...)");
    assertThatThrownBy(
            () ->
                model.merge(
                    trainer(6).fit(file(List.of(held.get(0), held.get(1), "9,1,b,1,7\n")), "y")))
        .hasMessageContaining("the scales learned for x");
  }

  @Test
  void aTableThatOutgrowsItsBudgetIsReadInPassesAndLosesNoRow() {
    Random random = new Random(1);
    double[][] x =
        Stream.generate(() -> random.doubles(2).toArray()).limit(30_000).toArray(double[][]::new);
    Table all =
        Table.of(
            Table.ofRows(x).column("x1"),
            Table.ofRows(x).column("x2"),
            NumberColumn.of("y", Arrays.stream(x).mapToDouble(row -> 9 * row[0]).toArray()));
    TableSource inParts =
        new TableSource() {
          @Override
          public Table read(Typing typing) {
            throw new AssertionError("the table is too large to be read whole");
          }

          @Override
          public void scan(Typing typing, Consumer<Table> parts) {
            IntStream.range(0, 30)
                .forEach(part -> parts.accept(all.slice(1000 * part, 1000 * (part + 1))));
          }
        };
    MondrianRegressor model =
        MondrianRegressor.builder().trees(10).memory(200_000).validate(true).fit(inParts, "y");

    assertThat(List.of(model.rows(), model.form())).containsExactly(30_000L, Form.CELLS);
    assertThat(((RegressionScore) model.validation().orElseThrow().score()).r2())
        .isGreaterThan(0.99);
    assertThat(model.predict(x))
        .containsExactly(MondrianRegressor.builder().like(model, all).predict(x), within(1e-9));
    assertThatThrownBy(() -> model.forget(all)).hasMessageContaining("larger memory(...)");
  }
}
