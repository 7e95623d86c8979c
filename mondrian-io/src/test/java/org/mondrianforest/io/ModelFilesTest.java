package org.mondrianforest.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mondrianforest.io.disk.AtomicFile;
import org.mondrianforest.io.report.JsonReports;
import org.mondrianforest.model.Method;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.Predictions;
import org.mondrianforest.random.RandomSource;

class ModelFilesTest {
  private static final String ROWS =
      "x,c,when,w,y,z\n"
          + IntStream.range(0, 40)
              .mapToObj(
                  i ->
                      (i % 7 == 0 ? "" : i * 0.1)
                          + ",c"
                          + i % 3
                          + ",2024-01-"
                          + (10 + i % 20)
                          + ","
                          + (1 + i % 2)
                          + ","
                          + i * i
                          + ",k"
                          + i % 6
                          + "\n")
              .collect(Collectors.joining());

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"y", "z"})
  void aSavedModelGivesTheSameAnswersAndTheSameFile(String target) throws IOException {
    for (Method method : Method.values()) {
      Model model =
          Model.trainer()
              .method(method)
              .trees(8)
              .seed(-5)
              .weight("w")
              .validate(true)
              .fit(Texts.file(ROWS), target);
      Model opened = Texts.model(Texts.bytes(model));

      assertThat(Texts.csv(Predictions.of(opened).on(Texts.file(ROWS))))
          .isEqualTo(Texts.csv(Predictions.of(model).on(Texts.file(ROWS))));
      assertThat(JsonReports.training(opened)).isEqualTo(JsonReports.training(model));
      assertThat(Texts.bytes(opened)).isEqualTo(Texts.bytes(model));
    }
  }

  @Test
  void aFileCutAnywhereOrWithAnyByteChangedIsRefused() throws IOException {
    byte[] whole = Texts.bytes(Model.trainer().trees(2).lifetime(3).fit(Texts.file(ROWS), "z"));
    for (int at = 0; at < whole.length; at++) {
      byte[] cut = Arrays.copyOf(whole, at);
      assertThatThrownBy(() -> Texts.model(cut))
          .hasMessageContaining(at == 0 ? "empty" : "cut short");
      byte[] changed = whole.clone();
      changed[at] ^= (byte) (1 + at % 255);
      assertThatThrownBy(() -> Texts.model(changed))
          .hasMessageContaining(at < 8 ? "not a Mondrian model" : "damaged");
    }
    whole[11] = 4;
    assertThatThrownBy(() -> Texts.model(whole))
        .hasMessageContainingAll("format version 4", "reads up to version 3");
  }

  @Test
  void aWriteThatFailsLeavesTheOldFileAndNoLitter() throws IOException {
    Path path = Files.writeString(folder.resolve("m"), "old");
    assertThatThrownBy(
            () ->
                AtomicFile.write(
                    path,
                    out -> {
                      out.write(new byte[1 << 20]);
                      throw new IOException("No space left on device");
                    }))
        .hasMessageEndingWith("m: no space left on device");

    assertThat(path).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("m");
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
    Model model = Model.trainer().trees(2).randomSource(own).fit(Texts.file(ROWS), "y");
    assertThatThrownBy(() -> ModelFiles.write(model, folder.resolve("m")))
        .hasMessageContaining("use a seed");
    assertThat(folder).isEmptyDirectory();
  }
}
