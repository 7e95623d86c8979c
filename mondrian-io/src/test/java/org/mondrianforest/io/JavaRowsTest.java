package org.mondrianforest.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.base.Joiner;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mondrianforest.DataException;
import org.mondrianforest.data.Table;
import org.mondrianforest.model.LiveModel;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.MondrianRegressor;
import org.mondrianforest.model.Prediction;
import org.mondrianforest.model.Predictor;
import org.mondrianforest.model.Trainer;
import org.mondrianforest.model.UnusualRows;

/** Maps, records and queries as the rows of a model. */
class JavaRowsTest {
  private enum Plan {
    BASIC,
    PRO_PLUS
  }

  private record Customer(
      Integer age, Plan plan, boolean hasCard, LocalDate opened, double spend) {}

  private static final List<Customer> CUSTOMERS =
      IntStream.range(0, 120)
          .mapToObj(
              i ->
                  new Customer(
                      i % 11 == 0 ? null : 20 + i * 7 % 50,
                      Plan.values()[i % 2],
                      i % 3 == 0,
                      LocalDate.of(2024, 1, 1).plusDays(i * 5L % 97),
                      (i * 7 % 50 + 20 * (i % 2)) / 4.0))
          .toList();
  private static final String CSV =
      CUSTOMERS.stream()
          .map(
              row ->
                  Joiner.on(',')
                      .useForNull("")
                      .join(
                          row.age(),
                          row.plan() == Plan.BASIC ? "basic" : "pro plus",
                          row.hasCard() ? "yes" : "no",
                          row.opened(),
                          row.spend()))
          .collect(Collectors.joining("\n", "age,plan,has_card,opened,spend\n", ""));
  private static final MondrianRegressor MODEL = trainer().fit(Texts.file(CSV), "spend");

  private static Trainer<MondrianRegressor> trainer() {
    return MondrianRegressor.builder().trees(8).keepOutliers(true);
  }

  private static Map<String, Object> row(String key, Object value) {
    Map<String, Object> row =
        new HashMap<>(
            Map.of(
                "age",
                27,
                "plan",
                "pro plus",
                "has_card",
                "no",
                "opened",
                "2024-01-06",
                "extra",
                List.of()));
    row.put(key, value);
    return row;
  }

  @Test
  void everySpellingOfARowGetsOneAnswer() {
    Predictor predictor = MODEL.predictor();
    double expected = MODEL.predict(Texts.table(CSV))[1];

    assertThat(
            Stream.of(
                    row("age", "27"),
                    row("age", new BigDecimal("27.0")),
                    row("age", 27f),
                    row("plan", Plan.PRO_PLUS),
                    row("plan", " pro plus "),
                    row("has_card", false),
                    row("opened", "6 Jan 2024"),
                    row("opened", LocalDate.of(2024, 1, 6)),
                    row("opened", OffsetDateTime.parse("2024-01-06T02:00+02:00")),
                    row("opened", Instant.parse("2024-01-06T00:00:00Z")))
                .map(row -> predictor.predict(row).value()))
        .containsOnly(expected);
    assertThat(predictor.predict(CUSTOMERS.get(1)).value()).isEqualTo(expected);
    assertThat(predictor.predict(row("age", null)).value())
        .isEqualTo(predictor.predict(row("age", "NA")).value());
    assertThat(predictor.unusualRows().unseenCategory()).isZero();
  }

  @Test
  void whatIsWrongIsNamed() {
    Predictor predictor = MODEL.predictor();
    Prediction ofClass =
        Model.trainer().trees(2).fit(Texts.file(CSV), "plan").predictor().predict(CUSTOMERS.get(0));
    record Partial(int age) {}

    assertThatThrownBy(() -> predictor.predict(Map.of("age", 3)))
        .isInstanceOf(DataException.class)
        .hasMessageContaining("no key 'plan'");
    assertThatThrownBy(() -> predictor.predict(new Partial(3)))
        .hasMessageContaining("no component 'plan'");
    assertThatThrownBy(() -> predictor.predict(row("age", "old")))
        .hasMessageContainingAll("'age'", "a number", "'old'");
    assertThatThrownBy(() -> predictor.predict(row("opened", 1704499200)))
        .hasMessageContainingAll("'opened'", "a date", "Integer");
    assertThatThrownBy(() -> predictor.predict(row("opened", "01/02/2024")))
        .hasMessageContaining("day or the month first");
    assertThatThrownBy(() -> predictor.predict(row("plan", new int[0])))
        .hasMessageContaining("'plan'");
    assertThatThrownBy(() -> ofClass.probability("gold"))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("'gold'", "basic, pro plus");
    assertThatThrownBy(ofClass::value).hasMessageContaining("predicts a class");
    assertThatThrownBy(() -> Table.ofMaps(List.of(Map.of("a", 1), Map.of("a", "b"))))
        .hasMessageContaining("row 2, column 'a'");
  }

  @Test
  void unusualRowsAreCounted() {
    Predictor predictor = MODEL.predictor();
    Stream.of(
            row("plan", "gold"),
            row("plan", "silver"),
            row("age", 9999),
            row("opened", null),
            row("age", null))
        .forEach(predictor::predict);
    UnusualRows counts = predictor.unusualRows();

    assertThat(List.of(counts.unseenCategory(), counts.outOfRange(), counts.missingValue()))
        .containsExactly(2L, 1L, 1L);
  }

  @Test
  void aQueryGivesTheModelOfItsCsv() throws SQLException {
    try (Connection database = DriverManager.getConnection("jdbc:h2:mem:");
        Statement statement = database.createStatement()) {
      statement.execute(
          "create table customers (age int, plan char(10), has_card boolean, opened date, spend"
              + " decimal(8, 2))");
      try (PreparedStatement insert =
          database.prepareStatement("insert into customers values (?, ?, ?, ?, ?)")) {
        for (Customer row : CUSTOMERS) {
          List<Object> values =
              Arrays.asList(
                  row.age(),
                  row.plan() == Plan.BASIC ? "basic" : "pro plus",
                  row.hasCard(),
                  row.opened(),
                  row.spend());
          for (int j = 0; j < values.size(); j++) {
            insert.setObject(j + 1, values.get(j));
          }
          insert.execute();
        }
      }
      Table table = Tables.fromResultSet(statement.executeQuery("select * from customers"));
      Table times =
          Tables.fromResultSet(
              statement.executeQuery(
                  "select timestamp '1970-01-02 00:00:01.5' a, timestamp with time zone '1970-01-01"
                      + " 02:00:00+01:00' b, time '01:00:00' c"));

      assertThat(trainer().fit(table, "spend").predict(Texts.table(CSV)))
          .isEqualTo(MODEL.predict(Texts.table(CSV)));
      assertThat(Stream.of("a", "b", "c").map(name -> Texts.numbers(times, name)[0]))
          .containsExactly(86_401.5, 3600.0, 3600.0);
    }
  }

  @Test
  void recordsAndMapsMakeTypedTables() {
    assertThat(Texts.csv(Table.ofRecords(CUSTOMERS.subList(0, 2))))
        .isEqualTo(
"""
age,plan,hasCard,opened,spend
,BASIC,true,2024-01-01T00:00:00Z,0
27,PRO_PLUS,false,2024-01-06T00:00:00Z,6.75
""");
    assertThat(
            Texts.csv(
                Table.ofMaps(
                    List.of(Map.of("b", "x"), Map.of("a", Duration.ofMinutes(2), "b", "y")))))
        .isEqualTo("a,b\n,x\n120,y\n");
  }

  @Test
  void workRunsOnTheCallersExecutorEvenFromWithinIt()
      throws InterruptedException, ExecutionException {
    ExecutorService pool = Executors.newSingleThreadExecutor();
    AtomicInteger tasks = new AtomicInteger();
    Executor counted =
        task -> {
          tasks.incrementAndGet();
          pool.execute(task);
        };
    MondrianRegressor model =
        pool.submit(() -> trainer().threads(4).executor(counted).fit(Texts.file(CSV), "spend"))
            .get();
    int inTraining = tasks.getAndSet(0);
    pool.shutdown();

    assertThat(inTraining).isPositive();
    assertThat(model.refit().predict(Texts.table(CSV))).isEqualTo(MODEL.predict(Texts.table(CSV)));
    assertThat(tasks).hasPositiveValue();
  }

  @Test
  void aLiveModelTakesAndAnswersSingleRows() {
    LiveModel live = MODEL.live();
    Customer next = new Customer(33, Plan.BASIC, true, LocalDate.of(2024, 2, 2), 500);
    Prediction before = live.predict(next);
    live.learn(next);

    assertThat(before.value()).isCloseTo(MODEL.predictor().predict(next).value(), within(1e-9));
    assertThat(before.interval(0.9).upper())
        .isCloseTo(MODEL.predictor().predict(next).interval(0.9).upper(), within(1e-9));
    assertThat(live.predict(next).value()).isGreaterThan(before.value() + 1);
    live.forget(
        Map.of(
            "age", "33", "plan", "basic", "has_card", "yes", "opened", "2024-02-02", "spend", 500));
    assertThat(live.predict(next).value()).isCloseTo(before.value(), within(1e-9));
  }

  @Test
  void aPredictionDoesNotWaitForASnapshot() {
    AtomicReference<Runnable> duringWork = new AtomicReference<>(() -> {});
    LiveModel live = MODEL.withExecutor(task -> duringWork.getAndSet(() -> {}).run(), 2).live();
    live.learn(CUSTOMERS.get(3));
    List<Prediction> answers = new ArrayList<>();
    // The snapshot cannot go on until another thread has had its answer.
    duringWork.set(
        () ->
            answers.add(
                CompletableFuture.supplyAsync(() -> live.predict(CUSTOMERS.get(1)))
                    .orTimeout(1, TimeUnit.MINUTES)
                    .join()));

    assertThat(live.snapshot().rows()).isEqualTo(121);
    assertThat(answers).hasSize(1);
  }

  @Test
  void aLiveModelTooLargeToChangeInPlaceAnswersAsAtItsLastSnapshot() {
    MondrianRegressor model = trainer().memory(80_000).fit(Texts.file(CSV), "spend");
    LiveModel live = model.live();
    Customer next = new Customer(33, Plan.BASIC, true, LocalDate.of(2024, 2, 2), 500);
    live.learn(next);

    assertThat(live.predict(next).value()).isEqualTo(model.predictor().predict(next).value());
    assertThat(live.snapshot().predictor().predict(next).value())
        .isEqualTo(live.predict(next).value())
        .isGreaterThan(model.predictor().predict(next).value());
    live.forget(next);
    assertThat(live.snapshot().predictor().predict(next).value())
        .isCloseTo(model.predictor().predict(next).value(), within(1e-9));
  }
}
