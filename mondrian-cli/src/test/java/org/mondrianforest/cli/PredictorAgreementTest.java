package org.mondrianforest.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.nio.file.Path;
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
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Typing;
import org.mondrianforest.io.ModelFiles;
import org.mondrianforest.io.TableFile;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.Prediction;
import org.mondrianforest.model.Predictions;
import org.mondrianforest.model.Predictor;

/** A predictor answers as {@code predict} does, from eight threads at once. */
class PredictorAgreementTest {
  @TempDir Path folder;

  private static boolean givesIntervals(Model model, Table rows) {
    return catchThrowable(() -> Predictions.of(model).withInterval(0.8).on(rows)) == null;
  }

  static void assertAgrees(Model model, Path data) throws InterruptedException, ExecutionException {
    List<String> names = Lists.transform(model.schema().fields(), Schema.Field::name);
    Table rows =
        TableFile.of(data)
            .read(Typing.of(model.schema()).assuming(model.state().roles().hints()).copying(names));
    boolean intervals = givesIntervals(model, rows);
    Table expected =
        (intervals ? Predictions.of(model).withInterval(0.8) : Predictions.of(model)).on(rows);
    Predictor predictor = model.predictor();
    Callable<Integer> check =
        () -> {
          for (int row = 0; row < rows.rows(); row++) {
            int index = row;
            assertSame(
                predictor.predict(Maps.toMap(names, name -> rows.asWritten(name).text(index))),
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
        "train",
        "train --no-rows",
        "train --memory=100K",
        "train --method=plain",
        "train --method=star",
        "train --time=day",
        "train --ignore=c,day,z",
        "train --ignore=c,day,z --strict",
        "stream"
      })
  void everyMethodAndFormAgrees(String command) throws InterruptedException, ExecutionException {
    Generated data = new Generated(folder);
    for (int classes : new int[] {0, 2, 6}) {
      boolean unit = command.contains("strict");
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
      Path model = folder.resolve("model" + classes);
      Run.of(
              Stream.concat(
                      Splitter.on(' ').splitToStream(command),
                      Stream.of(
                          data.table("x,z,c,day,y", 300, cells.apply(0)),
                          "--target",
                          "y",
                          "--trees",
                          8,
                          "--model",
                          model))
                  .toArray())
          .ok();
      assertAgrees(ModelFiles.read(model), data.table("x,z,c,day,y", 40, cells.apply(2)));
    }
  }

  @Test
  void aDebiasedForestAgrees() throws InterruptedException, ExecutionException {
    Path table =
        new Generated(folder).table("x,y", 200, row -> List.of(row * 37 % 200 / 7.0, row % 13));
    assertAgrees(Model.trainer().debias(true).trees(8).fit(TableFile.of(table), "y"), table);
  }
}
