package org.mondrianforest.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFailuresTest {
  @TempDir Path folder;

  private static Run failingWith(String reason, Object... args) {
    OutputStream out =
        new OutputStream() {
          @Override
          public void write(int value) throws IOException {
            throw new IOException(reason);
          }

          @Override
          public void write(byte[] values, int offset, int length) throws IOException {
            throw new IOException(reason);
          }
        };
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    return new Run(
        Main.run(
            new Terminal(InputStream.nullInputStream(), out, err, ""),
            Arrays.stream(args).map(Object::toString).toArray(String[]::new)),
        "",
        err.toString(UTF_8));
  }

  @Test
  void aFullDiskIsAnErrorAndAClosedPipeIsNot() {
    Path model = folder.resolve("m");
    Run.of("train", Run.PENGUINS, "--target", "species", "--lifetime", 2, "--model", model).ok();

    failingWith("No space left on device", "predict", model, Run.PENGUINS)
        .failsWith(1, "no space left");
    assertThat(failingWith("Broken pipe", "predict", model, Run.PENGUINS).ok().err()).isEmpty();
  }

  @Test
  void anOutputNeverDestroysAnInput() throws IOException {
    Path table = Files.copy(Path.of(Run.PENGUINS), folder.resolve("t.csv"));
    Path link = Files.createSymbolicLink(folder.resolve("link"), table);
    Path model = folder.resolve("m");
    Run.of("train", table, "--target", "species", "--lifetime", 2, "--model", model).ok();

    Run.of("train", table, "--target", "species", "--model", link).failsWith(2, "is also an input");
    Run.of("predict", model, table, "--output", table).failsWith(2, "is also an input");
    Run.of("predict", model, table, "--output", model).failsWith(2, "is also an input");
    Run.of("update", model, table, "--model", table).failsWith(2, "is also an input");
    Run.of("stream", table, "--target", "species", "--output", table)
        .failsWith(2, "is also an input");
    Run.of("train", table, "--target", "species", "--model", folder.resolve("absent/m"))
        .failsWith(1, "folder does not exist");
    Run.of("stream", "absent.csv", "--target", "species", "--output", table)
        .failsWith(1, "no such file");
    Run.fed("x\n1\n", "predict", model, "-", "--output", table).failsWith(1, "no column");
    assertThat(table).hasSameBinaryContentAs(Path.of(Run.PENGUINS));
  }

  @Test
  void shardsMergeAndRowsAreForgotten() {
    Path first = folder.resolve("a");
    Path second = folder.resolve("b");
    Run.fed("x,y\n1,1\n2,2\n3,5\n", "train", "-", "--target", "y", "--model", first).ok();
    Run.fed("x,y\n4,7\n", "train", "-", "--like", first, "--model", second).ok();

    assertThat(
            Run.of("merge", first, second, "--model", second, "--json").json().get("rows").asInt())
        .isEqualTo(4);
    assertThat(Run.fed("x,y\n4,7\n", "forget", second, "-", "--model", second).ok().err())
        .contains("still reflects", "--refit");
    assertThat(Run.fed("x\n2.5\n", "predict", second, "-").lines())
        .isEqualTo(Run.fed("x\n2.5\n", "predict", first, "-").lines());
    Run.fed("x,y\n4,7\n", "train", "-", "--like", first, "--seed", 3)
        .failsWith(2, "--seed cannot be used with --like");
    Run.fed("x,y\n4,7\n", "train", "-", "--like", first, "--lifetime", 3)
        .failsWith(2, "--lifetime cannot be used with --like");
  }

  @Test
  void aResumedStreamAddsToItsAnswers() {
    Path model = folder.resolve("m");
    Path answers = folder.resolve("answers.csv");
    assertThat(
            Run.fed(
                    ",x,y\n0,1,a\n1,2,b\n",
                    "stream",
                    "-",
                    "--target",
                    "y",
                    "--model",
                    model,
                    "--output",
                    answers)
                .ok()
                .err())
        .contains("identifiers: unnamed 1", "after 2 rows");
    Run.fed(",x,y\n2,1,a\n", "stream", "-", "--resume", model, "--output", answers).ok();

    assertThat(answers)
        .hasContent(Run.fed(",x,y\n0,1,a\n1,2,b\n2,1,a\n", "stream", "-", "--target", "y").out());
    assertThat(
            Run.fed(
                    "{\"a\":1,\"y\":2}\n{\"a\":1,\"b\":2,\"y\":3}\n",
                    "stream",
                    "-",
                    "--target",
                    "y")
                .ok()
                .err())
        .contains("ignoring b");
  }

  @Test
  void aStreamWhoseAnswersWereLostSavesNoCheckpointAheadOfThem() {
    failingWith(
            "No space left on device",
            "stream",
            Run.PENGUINS,
            "--target",
            "species",
            "--model",
            folder.resolve("m"))
        .failsWith(1, "no space left");
    assertThat(folder).isEmptyDirectory();
  }
}
