package org.mondrianforest.io.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import java.util.zip.InflaterInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mondrianforest.compiled.CompiledModel;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.Table;
import org.mondrianforest.io.model.SavedModels;
import org.mondrianforest.model.Form;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.Predictions;

class SavedEditsTest {
  @TempDir Path folder;

  @Test
  void anUpdateAndAForgetOfOneFileAtOnceBothHold() throws Exception {
    Path file = folder.resolve("m");
    Table first = Saving.rows(100, 1);
    SavedModels.write(Model.trainer().lifetime(3).trees(4).ignore("z").fit(first, "y"), file);
    CountDownLatch opened = new CountDownLatch(1);
    Thread forgetting =
        new Thread(
            () -> {
              Uninterruptibles.awaitUninterruptibly(opened);
              SavedModels.edit(file, model -> model.forget(first.slice(0, 7)));
            });
    forgetting.start();

    SavedModels.edit(
        file,
        model -> {
          opened.countDown();
          // Long enough for the other edit to finish, were it let through.
          Uninterruptibles.joinUninterruptibly(forgetting, Duration.ofSeconds(1));
          return model.update(Saving.rows(30, 2));
        });
    forgetting.join();

    assertThat(SavedModels.read(file).rows()).isEqualTo(123);
  }

  /** Returns rows of which every other has a level, or a gap, that training lacked. */
  private static Table withNewLevels(int count, int seed) {
    Table rows = Saving.rows(count, seed);
    List<Column> columns = new ArrayList<>(rows.columns());
    columns.set(
        2, CategoryColumn.of("c", count, row -> List.of("c1", "new", "c2", "").get(row % 4)));
    return Table.of(columns);
  }

  @ParameterizedTest
  @CsvSource({"y, z, 1000000000", "z, y, 1000000000", "y, z, 90000", "z, y, 150000"})
  void newLevelsSurviveSavingMergingAndExport(String target, String other, long memory)
      throws IOException {
    Model first =
        Model.trainer()
            .trees(6)
            .weight("w")
            .ignore(other)
            .memory(memory)
            .fit(Saving.rows(300, 1), target);
    Table more = withNewLevels(400, 2);
    Table onlyNew = more.select(IntStream.range(0, 200).map(i -> 2 * i + 1).toArray());
    Table rest = more.select(IntStream.range(0, 200).map(i -> 2 * i).toArray());
    Table queries = withNewLevels(40, 3);
    Model updated = first.update(more);
    double[] expected = Saving.numbers(Predictions.of(updated).on(queries));
    Model shard = Saving.model(Saving.bytes(Model.trainer().like(first, onlyNew)));

    assertThat(updated.form()).isEqualTo(memory < 1e6 ? Form.CELLS : Form.ROWS);
    assertThat(((CompiledModel) updated.runtime().estimator()).offsets().byColumn().get(2))
        .containsOnlyKeys("new", "");
    for (Model same :
        List.of(
            updated,
            updated.export(),
            shard.merge(Saving.model(Saving.bytes(first))).update(rest))) {
      assertThat(Saving.numbers(Predictions.of(Saving.model(Saving.bytes(same))).on(queries)))
          .containsExactly(expected, within(1e-9));
    }
  }

  private static String inflated(Model model) throws IOException {
    byte[] file = Saving.bytes(model);
    return new String(
        new InflaterInputStream(new ByteArrayInputStream(file, 12, file.length)).readAllBytes(),
        StandardCharsets.ISO_8859_1);
  }

  @Test
  void aKeyIsInAFileOnlyWhileItsRowsAre() throws IOException {
    List<Column> columns = new ArrayList<>(Saving.rows(120, 1).columns());
    columns.add(CategoryColumn.of("who", 120, row -> "person-" + row / 3 + "."));
    Model model =
        Saving.model(
            Saving.bytes(
                Model.trainer().trees(4).ignore("z").id("who").fit(Table.of(columns), "y")));

    Model rest = model.forget(Table.of(CategoryColumn.of("who", "person-7.")));

    assertThat(rest.rows()).isEqualTo(117);
    assertThat(inflated(rest)).contains("person-8.").doesNotContain("person-7.");
    assertThat(inflated(model.export())).doesNotContain("person-");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void driftAndProvenanceAreTheSameFromAFile(boolean exported) throws IOException {
    Model trained =
        Model.trainer().fast(true).tag("set", "week 1").ignore("z").fit(Saving.rows(300, 1), "y");
    Model model = exported ? trained.export() : trained;
    Table rows = withNewLevels(200, 2);

    Model opened = Saving.model(Saving.bytes(model));

    assertThat(opened.drift(rows)).usingRecursiveComparison().isEqualTo(model.drift(rows));
    assertThat(opened.drift(rows).columns().get(0).name()).isEqualTo("c");
    assertThat(opened.tags()).containsExactly(Map.entry("set", "week 1"));
    assertThat(opened.trainedByVersion().orElseThrow()).matches("\\d+\\.\\d+.*");
    assertThat(opened.fingerprint()).isPresent().isEqualTo(trained.fingerprint());
  }
}
