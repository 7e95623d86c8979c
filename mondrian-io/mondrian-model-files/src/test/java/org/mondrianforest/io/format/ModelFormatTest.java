package org.mondrianforest.io.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.ImmutableMap;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mondrianforest.data.Table;
import org.mondrianforest.io.model.SavedModels;
import org.mondrianforest.model.Form;
import org.mondrianforest.model.Method;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.Predictions;
import org.mondrianforest.model.StreamLearner;
import org.mondrianforest.model.Trainer;
import org.mondrianforest.random.RandomSource;
import org.mondrianforest.state.ModelState;
import org.mondrianforest.state.RowContents;

class ModelFormatTest {
  private static final Table ROWS = Saving.rows(40, 1);

  @TempDir Path folder;

  private static Stream<Named<Model>> models() {
    Table many = Saving.rows(300, 2);
    List<Named<Model>> models = new ArrayList<>();
    for (String target : List.of("y", "z")) {
      Supplier<Trainer<Model>> trainer =
          () ->
              Model.trainer()
                  .trees(8)
                  .seed(-5)
                  .weight("w")
                  .ignore(target.equals("y") ? "z" : "y")
                  .validate(true);
      Model whole = trainer.get().fit(many, target);
      StreamLearner stream = trainer.get().stream(target);
      stream.process(many);
      ImmutableMap.<String, Model>builder()
          .put("default", whole)
          .put("updated", whole.update(ROWS))
          .put("part forgotten", whole.forget(many.slice(0, 50)))
          .put("plain", trainer.get().method(Method.PLAIN).fit(many, target))
          .put("unbounded", trainer.get().lifetime(Double.POSITIVE_INFINITY).fit(many, target))
          .put("star", trainer.get().method(Method.STAR).fit(many, target))
          .put("groups", trainer.get().group("c").fit(many, target).update(ROWS))
          .put("time", trainer.get().time("when").fit(many, target))
          .put("cells", trainer.get().memory(40_000).fit(many, target))
          .put("stream", stream.snapshot().orElseThrow())
          .buildOrThrow()
          .forEach((name, model) -> models.add(Named.of(name + " of " + target, model)));
    }
    models.add(
        Named.of("debiased", Model.trainer().trees(8).debias(true).ignore("z").fit(many, "y")));
    models.add(
        Named.of(
            "strict",
            Model.trainer()
                .trees(8)
                .strict(true)
                .lifetime(90)
                .ignore("gaps", "c", "when", "w", "z")
                .fit(many, "y")));
    return models.stream();
  }

  private static double[] answers(Model model, Form original) {
    Predictions request = Predictions.of(model);
    return Saving.numbers(
        (original == Form.STREAM ? request : request.withInterval(0.8)).on(Saving.rows(60, 3)));
  }

  @ParameterizedTest
  @MethodSource("models")
  void aSavedOrExportedModelGivesTheSameAnswersAndTheSameFile(Model model) throws IOException {
    for (Model saved : List.of(model, model.export())) {
      byte[] file = Saving.bytes(saved);
      Model opened = Saving.model(file);

      assertThat(answers(opened, model.form()))
          .containsExactly(answers(model, model.form()), within(1e-9));
      assertThat(opened.columns()).hasToString(model.columns().toString());
      assertThat(List.of(opened.rows(), opened.cells(), opened.lifetime()))
          .containsExactly(model.rows(), model.cells(), model.lifetime());
      assertThat(Saving.bytes(opened)).isEqualTo(file);
    }
    assertThat(model.export().form())
        .isEqualTo(model.form() == Form.STREAM ? Form.STREAM : Form.PREDICTION_ONLY);
  }

  @ParameterizedTest
  @MethodSource("models")
  void aSavedModelIsReadyWithNothingLeftToMeasure(Model model) throws IOException {
    ModelState state = Saving.model(Saving.bytes(model)).state();

    assertThat(state.metadata().conformal().isPresent()).isEqualTo(model.form() != Form.STREAM);
    if (state.contents() instanceof RowContents rows) {
      assertThat(rows.stored()).isPresent();
      assertThat(rows.summary().importance()).hasSameSizeAs(model.schema().fields());
    }
  }

  @Test
  void aSavedStreamResumesAsAnUnbrokenOne() throws IOException {
    StreamLearner unbroken = Model.trainer().trees(3).stream("z");
    unbroken.process(Saving.rows(200, 2));
    StreamLearner resumed = Saving.model(Saving.bytes(unbroken.snapshot().orElseThrow())).resume();

    assertThat(Saving.numbers(resumed.process(ROWS)))
        .isEqualTo(Saving.numbers(unbroken.process(ROWS)));
  }

  @Test
  void aLargeExportIsLeftUncompressed() throws IOException {
    Model model =
        Model.trainer().lifetime(Double.POSITIVE_INFINITY).trees(90).fit(Saving.rows(3000, 2), "y");
    byte[] file = Saving.bytes(model.export());

    assertThat(file.length).isGreaterThan(90 * 3000 * (1 + 4 + 2 + 2));
    assertThat(answers(Saving.model(file), Form.ROWS))
        .containsExactly(answers(model, Form.ROWS), within(1e-9));
  }

  @Test
  void refittingLeavesNoTraceOfForgottenRows() throws IOException {
    Table secret = Saving.rows(3, 9);
    Model cleaned =
        Model.trainer()
            .trees(6)
            .fit(Table.concat(List.of(ROWS, secret)), "z")
            .forget(secret)
            .refit();

    assertThat(Saving.bytes(cleaned))
        .isEqualTo(Saving.bytes(Model.trainer().trees(6).fit(ROWS, "z")));
  }

  @Test
  void aFileCutAnywhereOrWithAnyByteChangedIsRefused() throws IOException {
    byte[] whole = Saving.bytes(Model.trainer().trees(2).lifetime(3).fit(ROWS, "z"));
    for (int at = 0; at < whole.length; at++) {
      byte[] cut = Arrays.copyOf(whole, at);
      assertThatThrownBy(() -> Saving.model(cut))
          .hasMessageContaining(at == 0 ? "empty" : "cut short");
      byte[] changed = whole.clone();
      changed[at] ^= (byte) (1 + at % 255);
      assertThatThrownBy(() -> Saving.model(changed))
          .hasMessageContaining(at < 8 ? "not a Mondrian model" : "damaged");
    }
    whole[11] = 4;
    assertThatThrownBy(() -> Saving.model(whole))
        .hasMessageContainingAll("format version 4", "reads up to version 3");
  }

  @Test
  void aModelFromAnotherRandomSourceIsNotSaved() {
    RandomSource own =
        new RandomSource() {
          @Override
          public long root(int tree) {
            return tree;
          }

          @Override
          public long child(long node, int side) {
            return 31 * node + side + 1;
          }

          @Override
          public long bits(long node, int draw) {
            return new SplittableRandom(node * 101 + draw).nextLong();
          }
        };
    Model model = Model.trainer().trees(2).randomSource(own).fit(ROWS, "y");
    assertThatThrownBy(() -> SavedModels.write(model, folder.resolve("m")))
        .hasMessageContaining("use a seed");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void anExportSaysWhyItHasNoIntervals() {
    Model cells = Model.trainer().trees(2).fast(true).memory(5000).fit(Saving.rows(60, 2), "y");
    Model export = cells.update(ROWS).export();

    assertThatThrownBy(() -> Predictions.of(export).withInterval(0.8).on(ROWS))
        .hasMessageContaining("the model that it was made from had none");
  }
}
