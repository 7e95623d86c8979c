package org.mondrianforest.io.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.google.common.base.Throwables;
import com.google.common.collect.ImmutableList;
import com.google.common.primitives.Ints;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.junit.jupiter.api.Test;
import org.mondrianforest.DataException;
import org.mondrianforest.data.Table;
import org.mondrianforest.model.Method;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.Predictions;
import org.mondrianforest.model.StreamLearner;
import org.mondrianforest.random.RandomSource;
import org.mondrianforest.recipe.BoostedStage;

/** A file with a right checksum around wrong contents ends in a model or in our own error. */
class ForgedModelTest {
  private static final Table ROWS = Saving.rows(60, 1);
  private static final Pattern VALUE =
      Pattern.compile("(?<=[:\\[,])(-?[\\d.E-]+|true|false|\"[^\"]*\")(?=[,\\]}])");
  private static final ImmutableList<String> FORGERIES =
      ImmutableList.of(
          "0",
          "-1",
          "1",
          "7",
          "2147483647",
          "1e308",
          "\"NaN\"",
          "\"Infinity\"",
          "null",
          "[]",
          "\"k0\"",
          "\"x\"",
          "true");

  private static List<Model> models() {
    StreamLearner stream = Model.trainer().trees(2).stream("z");
    stream.process(ROWS);
    Model rows = Model.trainer().trees(2).fast(true).validate(true).fit(ROWS, "z");
    Model cells = Model.trainer().trees(2).fast(true).memory(5000).fit(ROWS, "z");
    assertThat(List.of(rows, cells))
        .allSatisfy(
            model ->
                assertThat(model.state().recipe().stages())
                    .hasAtLeastOneElementOfType(BoostedStage.class));
    return List.of(
        rows,
        rows.export(),
        cells,
        cells.export(),
        Model.trainer().trees(4).debias(true).fit(ROWS, "y").export(),
        Model.trainer().trees(2).memory(5000).method(Method.STAR).fit(ROWS, "z"),
        SavedBestTest.model("three").export(),
        stream.snapshot().orElseThrow());
  }

  /** A model file, taken apart once for all its forgeries. */
  private static final class Original {
    private final byte[] file;
    private final String header;
    private final byte[] arrays;
    private final List<MatchResult> values;
    private final List<MatchResult> namedValues;

    Original(byte[] file) throws IOException {
      this.file = file;
      byte[] inside =
          new InflaterInputStream(new ByteArrayInputStream(file, 12, file.length - 16))
              .readAllBytes();
      int length = ByteBuffer.wrap(inside).getInt();
      header = new String(inside, 4, length, UTF_8);
      arrays = Arrays.copyOfRange(inside, 4 + length, inside.length);
      values = VALUE.matcher(header).results().toList();
      namedValues =
          values.stream().filter(value -> header.charAt(value.start() - 1) != ',').toList();
    }

    byte[] forge(Random random) throws IOException {
      if (random.nextInt(3) == 0) {
        byte[] damaged = arrays.clone();
        damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
        return pack(header, damaged);
      }
      // Most values are knots and masses, so the fields are drawn by name as well.
      List<MatchResult> choices = random.nextBoolean() ? values : namedValues;
      MatchResult value = choices.get(random.nextInt(choices.size()));
      return pack(
          header.substring(0, value.start())
              + FORGERIES.get(random.nextInt(FORGERIES.size()))
              + header.substring(value.end()),
          arrays);
    }

    private byte[] pack(String json, byte[] numbers) throws IOException {
      ByteArrayOutputStream forged = new ByteArrayOutputStream();
      forged.write(file, 0, 12);
      Deflater deflater = new Deflater(Deflater.NO_COMPRESSION);
      try (OutputStream packed = new DeflaterOutputStream(forged, deflater)) {
        packed.write(Ints.toByteArray(json.length()));
        packed.write(json.getBytes(UTF_8));
        packed.write(numbers);
      } finally {
        deflater.end();
      }
      CRC32C checksum = new CRC32C();
      checksum.update(forged.toByteArray());
      forged.write(Ints.toByteArray((int) checksum.getValue()));
      return forged.toByteArray();
    }
  }

  @Test
  void forgedFilesEndInAModelOrInOurOwnError() throws IOException {
    for (Model model : models()) {
      Table queries = model.isBest() ? SavedBestTest.rows(3, 1) : ROWS.slice(0, 3);
      Original original = new Original(Saving.bytes(model));
      // The networks make a large file.
      int forgeries = model.isBest() ? 150 : 500;
      int refused = 0;
      for (int seed = 0; seed < forgeries; seed++) {
        byte[] forged = original.forge(new Random(RandomSource.seeded(seed).root(0)));
        Throwable thrown = catchThrowable(() -> Predictions.of(Saving.model(forged)).on(queries));
        assertThat(
                thrown == null
                    || thrown instanceof DataException
                    || String.valueOf(thrown.getMessage())
                        .startsWith("the model file is not valid"))
            .as(
                "%s, seed %s: %s",
                model.form(), seed, thrown == null ? "" : Throwables.getStackTraceAsString(thrown))
            .isTrue();
        refused += thrown == null ? 0 : 1;
      }
      assertThat((double) refused / forgeries).isBetween(0.28, 0.98);
    }
  }
}
