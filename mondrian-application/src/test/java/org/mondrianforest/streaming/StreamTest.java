package org.mondrianforest.streaming;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.fixture.Samples;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.StreamLearner;
import org.mondrianforest.model.Trainer;
import org.mondrianforest.online.OnlineForestState;
import org.mondrianforest.score.ClassificationScore;
import org.mondrianforest.state.StreamContents;

class StreamTest {
  private static final String HEADER = "a,b,c,d,kind,y\n";

  /** After 1,500 rows other columns matter. */
  private static List<String> drifting(int count, boolean classes) {
    Random random = new Random(2);
    return IntStream.range(0, count)
        .mapToObj(
            row -> {
              double[] x = random.doubles(4).toArray();
              double signal = row < 1500 ? x[0] + x[1] : x[2] + x[3];
              String target =
                  classes
                      ? (row % 400 == 399 ? "rare" : signal > 1 ? "high" : "low")
                      : Double.toString(signal);
              return Doubles.join(",", x)
                  + ","
                  + "v"
                  + row % 3
                  + ","
                  + (row % 50 == 7 ? "" : target)
                  + "\n";
            })
        .toList();
  }

  private static List<String> answers(StreamLearner learner, List<String> rows) {
    List<Table> parts = new ArrayList<>();
    learner.follow(Samples.table(HEADER + String.join("", rows)), parts::add);
    return Samples.csv(Table.concat(parts)).lines().skip(1).toList();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aResumedStreamGivesTheAnswersOfAnUnbrokenOne(boolean classes) {
    List<String> rows = drifting(2600, classes);
    Trainer<Model> trainer = Model.trainer().trees(3).memory(800_000);
    List<String> broken = new ArrayList<>();
    StreamLearner learner = trainer.stream("y");
    for (int[] part : new int[][] {{0, 1}, {1, 40}, {40, 900}, {900, 1700}, {1700, 2600}}) {
      broken.addAll(answers(learner, rows.subList(part[0], part[1])));
      learner = Samples.reopened(learner.snapshot().orElseThrow()).resume();
    }

    assertThat(broken).hasSize(2600).isEqualTo(answers(trainer.stream("y"), rows));
  }

  @Test
  void itRecoversWhenOtherColumnsComeToMatter() {
    List<String> rows = drifting(3500, true);
    StreamLearner learner = Model.trainer().stream("y");
    answers(learner, rows.subList(0, 3000));
    Model model = learner.snapshot().orElseThrow();

    assertThat(
            ((ClassificationScore)
                    model.evaluate(
                        Samples.table(HEADER + String.join("", rows.subList(3000, 3500)))))
                .accuracy())
        .isGreaterThan(0.92);
    assertThatThrownBy(() -> model.update(Samples.table(HEADER))).hasMessageContaining("resume()");
  }

  @Test
  void memoryLevelsOffAtTheBudget() {
    StreamLearner learner = Model.trainer().trees(2).memory(300_000).stream("y");
    answers(learner, drifting(6000, false));
    OnlineForestState state =
        ((StreamContents) learner.snapshot().orElseThrow().state().contents()).forest();

    assertThat(state.targets().length * state.bytesOfRow()).isBetween(200_000L, 300_000L);
  }

  @Test
  void randomLabelsScoreAsChance() {
    Random random = new Random(1);
    StreamLearner learner = Model.trainer().stream("y");
    learner.process(
        Table.of(
            NumberColumn.of("x", random.doubles(4000).toArray()),
            CategoryColumn.of("y", 4000, row -> "c" + random.nextInt(2))));

    assertThat(((ClassificationScore) learner.score()).accuracy())
        .isCloseTo(0.5, within(4 * Math.sqrt(0.25 / 4000)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"3,1,1e308", "3,1e100,-1e100"})
  void aRowThatWouldOverflowTheSumsIsRefused(String row) {
    StreamLearner learner = Model.trainer().weight("w").stream("y");
    assertThatThrownBy(
            () ->
                learner.follow(
                    Samples.table("x,w,y\n1,1,5\n2,1,1e150\n" + row + "\n"), answers -> {}))
        .hasMessageContainingAll("row 3", "1e150");
    assertThat(learner.rows()).isEqualTo(2);
  }
}
