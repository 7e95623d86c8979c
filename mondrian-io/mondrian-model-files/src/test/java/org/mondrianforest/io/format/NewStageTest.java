package org.mondrianforest.io.format;

import static com.google.common.base.Preconditions.checkArgument;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.ImmutableList;
import com.google.common.math.Stats;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mondrianforest.compiled.CompiledStage;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;
import org.mondrianforest.io.envelope.Decoder;
import org.mondrianforest.io.envelope.JsonField;
import org.mondrianforest.io.envelope.Section;
import org.mondrianforest.model.Explanations;
import org.mondrianforest.model.LiveModel;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.MondrianRegressor;
import org.mondrianforest.model.Predictions;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.recipe.Stage;
import org.mondrianforest.recipe.StageInput;
import org.mondrianforest.rows.Rows;
import org.mondrianforest.score.RegressionScore;
import org.mondrianforest.space.Axis;
import org.mondrianforest.space.RowBlock;
import org.mondrianforest.state.ModelState;
import org.mondrianforest.state.RowContents;
import org.mondrianforest.state.StageSummary;
import org.mondrianforest.tuning.DefaultEstimator;
import org.mondrianforest.tuning.Preset;
import org.mondrianforest.tuning.StageLearner;
import org.mondrianforest.validation.MethodFit;

/** A new kind of stage takes a stage, a learner and a codec, and no change to any other class. */
class NewStageTest {
  /** A line through the origin, in the first column. */
  record Line(double slope) implements CompiledStage {
    @Override
    public double[] predict(RowBlock rows) {
      Table features = rows.table();
      return IntStream.range(0, rows.size()).mapToDouble(row -> slope * x(features, row)).toArray();
    }
  }

  record LineStage(double weight) implements Stage {
    @Override
    public String kind() {
      return "line";
    }

    @Override
    public Stage withWeight(double factor) {
      return new LineStage(factor);
    }

    @Override
    public void checkReads(Schema schema) {
      checkArgument(schema.fields().get(0).type() == ColumnType.NUMBER, "a line needs a number");
    }

    @Override
    public Grown grow(StageInput input) {
      int rows = input.features().rows();
      IntToDoubleFunction x = row -> x(input.features(), row);
      IntToDoubleFunction product =
          row -> input.targets().weight(row) * x.applyAsDouble(row) * input.targets().get(row, 0);
      IntToDoubleFunction square =
          row -> input.targets().weight(row) * Math.pow(x.applyAsDouble(row), 2);
      double products = IntStream.range(0, rows).mapToDouble(product).sum();
      double squares = IntStream.range(0, rows).mapToDouble(square).sum();
      double[] leftOut = new double[rows];
      Arrays.setAll(
          leftOut,
          row ->
              x.applyAsDouble(row)
                  * (products - product.applyAsDouble(row))
                  / (squares - square.applyAsDouble(row)));
      return new Grown(this, new Line(products / squares), input.leftOut().select(leftOut, 1));
    }

    @Override
    public double[] importance(StageInput input) {
      double[] gains = new double[input.features().columns().size()];
      gains[0] =
          Stats.of(grow(input).compiled().predict(new RowBlock(input.features())))
              .populationVariance();
      return gains;
    }
  }

  record LineLearner() implements StageLearner {
    @Override
    public Optional<Candidate> learn(Problem problem) {
      return Optional.of(later -> new LineStage(1).grow(problem.input()));
    }
  }

  record LineCodec() implements StageCodec {
    @Override
    public String kind() {
      return "line";
    }

    @Override
    public Section write(Stage stage) {
      return new Section(JsonField.object().put("weight", stage.weight()), out -> {});
    }

    @Override
    public Section write(CompiledStage compiled) {
      return new Section(JsonField.object().put("slope", ((Line) compiled).slope()), out -> {});
    }

    @Override
    public Stage read(JsonField json, Function<JsonField, Axis> axisOf, Decoder in) {
      return new LineStage(json.get("weight").number());
    }

    @Override
    public CompiledStage read(Stage stage, int outputs, JsonField json, Decoder in) {
      return new Line(json.get("slope").number());
    }
  }

  private static final ModelFormat FORMAT =
      new ModelFormat(
          ImmutableList.<StageCodec>builder()
              .addAll(ModelFormat.STAGES)
              .add(new LineCodec())
              .build());
  private static final Table TRAINING = line(300, 100, 1);
  private static final Table QUERIES = line(50, 100, 2);
  private static final Model WITHOUT = Model.trainer().trees(10).memory(1 << 20).fit(TRAINING, "y");
  private static final Model MODEL = withLine();

  private static double x(Table features, int row) {
    return ((NumberColumn) features.columns().get(0)).get(row);
  }

  private static Table line(int rows, double slope, int seed) {
    Random random = new Random(seed);
    double[] x = random.doubles(rows).toArray();
    return Table.of(
        NumberColumn.of("x", x),
        NumberColumn.of("noise", random.doubles(rows).toArray()),
        NumberColumn.of(
            "y",
            Arrays.stream(x).map(value -> slope * value + random.nextGaussian() / 100).toArray()));
  }

  /** The line comes first, and the default's own learners after it. */
  private static Model withLine() {
    Preset preset =
        new Preset(
            ImmutableList.<StageLearner>builder()
                .add(new LineLearner())
                .addAll(Preset.FULL.learners())
                .build(),
            10,
            false,
            Preset.FULL.calibration());
    ModelState like = WITHOUT.state();
    Rows rows = like.contents().requireRows("be fitted");
    Recipe recipe =
        DefaultEstimator.fit(
                rows.features(),
                like.encoding().targets(rows),
                preset,
                MethodFit.settings(like, Workers.everyCore()))
            .recipe();
    return Model.of(
        new ModelState(
            like.roles(),
            like.config(),
            recipe,
            like.encoding(),
            new RowContents(rows),
            like.metadata()),
        2);
  }

  private static Model saved(Model model) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    FORMAT.write(model.runtime().toSave(), file);
    return Model.of(FORMAT.read(new ByteArrayInputStream(file.toByteArray())), 2);
  }

  private static double[] answers(Model model) {
    return Saving.numbers(Predictions.of(model).on(QUERIES));
  }

  private static double rmse(Model model) {
    return ((RegressionScore) model.evaluate(QUERIES)).rmse();
  }

  @Test
  void itIsMixed() {
    assertThat(StageSummary.of(MODEL.state()).get(0))
        .satisfies(
            stage -> {
              assertThat(stage.name()).isEqualTo("line");
              assertThat(stage.weight()).isGreaterThan(0.9);
            });
    assertThat(rmse(MODEL)).isLessThan(rmse(WITHOUT) / 3);
  }

  @Test
  void itIsSavedAndExported() throws IOException {
    for (Model opened : List.of(saved(MODEL), saved(MODEL.export()))) {
      assertThat(answers(opened)).containsExactly(answers(MODEL), within(1e-9));
      assertThat(
              opened
                  .predictor()
                  .predict(
                      Map.of(
                          "x",
                          x(QUERIES, 0),
                          "noise",
                          ((NumberColumn) QUERIES.column("noise")).get(0)))
                  .value())
          .isCloseTo(answers(MODEL)[0], within(1e-9));
    }
  }

  @Test
  void itIsUpdatedAndForgets() throws IOException {
    Table steeper = line(300, 200, 3);
    Model updated = saved(saved(MODEL).update(steeper));
    LiveModel live = MODEL.live();
    live.learn(steeper);

    assertThat(((MondrianRegressor) updated).predict(new double[] {0.5, 0.5}))
        .isCloseTo(75, within(5.0));
    assertThat(answers(live.snapshot())).containsExactly(answers(updated), within(1e-9));
    assertThat(answers(updated.forget(steeper))).containsExactly(answers(MODEL), within(1e-9));
  }

  @Test
  void itIsExplained() {
    Table explained =
        Explanations.of(MODEL)
            .on(Table.of(NumberColumn.of("x", 0.9), NumberColumn.of("noise", 0.5)));

    assertThat(((NumberColumn) explained.column("effect_x")).get(0)).isCloseTo(40, within(4.0));
    assertThat(MODEL.columns().get(0).importance()).isGreaterThan(0.99);
  }

  @Test
  void itIsLeftOutPastTheBudget() {
    assertThat(StageSummary.of(MODEL.update(line(5000, 100, 4)).state()))
        .extracting(StageSummary::name)
        .contains("forest")
        .doesNotContain("line");
  }

  @Test
  void itCannotBeSavedWithoutItsCodec() {
    assertThatThrownBy(() -> Saving.bytes(MODEL)).hasMessageContaining("'line' is unknown");
  }
}
