package org.mondrianforest.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mondrianforest.io.ModelFiles;
import org.mondrianforest.io.TableFile;
import org.mondrianforest.io.Tables;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.MondrianRegressor;

/** The job reads text as the command line does, and never loses a model. */
class JobTest extends WithSpark {

  @TempDir Path folder;

  private static String rows(int from, int to) {
    return IntStream.range(from, to)
        .mapToObj(
            i ->
                "2024-01-0%s %02d:00:00,%02d:30, k%s,\"two\nlines %s\",%s"
                    .formatted(
                        1 + i / 24, i % 24, i * 7 % 24, i % 2, i % 3, i % 24 + 100 * (i % 2)))
        .collect(Collectors.joining("\n", "when,clock,kind,note,y\n", "\n"));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void theJobAndTheLibraryReadFilesAlike(int files) throws IOException {
    Path whole = Files.writeString(folder.resolve("whole.csv"), rows(0, 120));
    Path parts = Files.createDirectory(folder.resolve("parts.csv"));
    for (int i = 0; i < files; i++) {
      Files.writeString(parts.resolve("part-" + i), rows(120 / files * i, 120 / files * (i + 1)));
    }
    MondrianRegressor expected =
        MondrianRegressor.builder().fast(true).trees(4).fit(TableFile.of(whole), "y");

    assertThat(
            TrainJob.execute(
                parts.toString(),
                "--target",
                "y",
                "--fast",
                "--trees",
                "4",
                "--model",
                folder + "/model"))
        .isZero();
    assertThat(
            ((MondrianRegressor) ModelFiles.read(folder.resolve("model")))
                .predict(Tables.read(whole)))
        .containsExactly(expected.predict(Tables.read(whole)), within(1e-9));
  }

  @Test
  void savingOverAModelLeavesTheOldOneOrTheNew() {
    spark.conf().set("fs.own.impl", OwnFileSystem.class.getName());
    HadoopModelStore store = new HadoopModelStore(spark, "own://" + folder + "/model");
    IntFunction<Model> model =
        trees ->
            Model.trainer()
                .trees(trees)
                .fit(new double[][] {{0}, {1}, {2}}, new double[] {0, 1, 2});
    store.save(model.apply(2));
    store.save(model.apply(3));
    assertThat(store.load(1).trees()).isEqualTo(3);

    OwnFileSystem.FAILING.set(true);
    assertThatThrownBy(() -> store.save(model.apply(4)))
        .hasMessageContaining("could not be replaced");
    OwnFileSystem.FAILING.set(false);
    assertThat(store.load(1).trees()).isEqualTo(3);
  }
}
