package org.mondrianforest.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.time.LocalDate;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;
import org.mondrianforest.fixture.Samples;

/** A predictor answers as {@code predict} does, from eight threads at once. */
class PredictorAgreementTest {
  private final Samples data = new Samples();

  private static void assertAgrees(Model model, Table rows)
      throws InterruptedException, ExecutionException {
    List<String> names = Lists.transform(model.schema().fields(), Schema.Field::name);
    boolean intervals = model.form() != Form.STREAM;
    Table expected =
        (intervals ? Predictions.of(model).withInterval(0.8) : Predictions.of(model)).on(rows);
    Predictor predictor = model.predictor();
    Callable<Integer> check =
        () -> {
          for (int row = 0; row < rows.rows(); row++) {
            int index = row;
            assertSame(
                predictor.predict(Maps.toMap(names, name -> rows.column(name).text(index))),
                expected.slice(row, row + 1),
                intervals);
          }
          return rows.rows();
        };
    ExecutorService pool = Executors.newFixedThreadPool(8);
    try {
      for (Future<Integer> checked : pool.invokeAll(Collections.nCopies(8, check))) {
        assertThat(checked.get()).isPositive();
      }
    } finally {
      pool.shutdown();
    }
  }

  private static void assertSame(Prediction answer, Table expected, boolean intervals) {
    Map<String, Double> numbers = new HashMap<>();
    if (expected.column("prediction") instanceof NumberColumn) {
      numbers.put("prediction", answer.value());
      if (intervals) {
        numbers.putAll(
            Map.of("lower", answer.interval(0.8).lower(), "upper", answer.interval(0.8).upper()));
      }
    } else {
      assertThat(answer.label()).isEqualTo(expected.column("prediction").text(0));
      answer
          .probabilities()
          .forEach((label, probability) -> numbers.put("p_" + label, probability));
      if (intervals) {
        assertThat(String.join("|", answer.labels(0.8))).isEqualTo(expected.column("set").text(0));
      }
    }
    numbers.forEach(
        (name, value) ->
            assertThat(value)
                .isCloseTo(
                    ((NumberColumn) expected.column(name)).get(0),
                    within(1e-12 * Math.max(1, Math.abs(value)))));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "rows",
        "exported",
        "cells",
        "plain",
        "star",
        "time",
        "numbers",
        "strict",
        "stream"
      })
  void everyMethodAndFormAgrees(String kind) throws InterruptedException, ExecutionException {

    for (int classes : new int[] {0, 2, 6}) {
      boolean unit = kind.equals("strict");
      IntFunction<IntFunction<List<?>>> cells =
          odd ->
              row -> {
                double x = data.below(21) / 20.0;
                int level = data.below(12 + odd);
                double y = 4 * x * x + level % 3 + data.normal() / 2;
                return List.of(
                    odd > 0 && !unit && row % 7 == 0 ? row % 2 == 0 ? "" : 50 : x,
                    row % 9 == 0 ? "" : data.normal(),
                    "c" + level,
                    LocalDate.of(2024, 1, 1).plusDays(data.below(90)),
                    classes == 0 ? y : "k" + Math.floorMod((int) y, classes));
              };
      assertAgrees(
          fit(kind, Samples.table("x,z,c,day,y", 300, cells.apply(0))),
          Samples.table("x,z,c,day,y", 40, cells.apply(2)));
    }
  }

  @Test
  void aDebiasedForestAgrees() throws InterruptedException, ExecutionException {
    Table table = Samples.table("x,y", 200, row -> List.of(row * 37 % 200 / 7.0, row % 13));
    assertAgrees(Model.trainer().debias(true).trees(8).fit(table, "y"), table);
  }

  private static Model fit(String kind, Table table) {
    Trainer<Model> trainer = Model.trainer().trees(8);
    return switch (kind) {
      case "exported" -> trainer.fit(table, "y").export();
      case "cells" -> trainer.memory(100 << 10).fit(table, "y");
      case "plain" -> trainer.method(Method.PLAIN).fit(table, "y");
      case "star" -> trainer.method(Method.STAR).fit(table, "y");
      case "time" -> trainer.time("day").fit(table, "y");
      case "numbers", "strict" ->
          trainer.ignore("c", "day", "z").strict(kind.equals("strict")).fit(table, "y");
      case "stream" -> {
        StreamLearner stream = trainer.stream("y");
        stream.process(table);
        yield stream.snapshot().orElseThrow();
      }
      default -> trainer.fit(table, "y");
    };
  }
}
