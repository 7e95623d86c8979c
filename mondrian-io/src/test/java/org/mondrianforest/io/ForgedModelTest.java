package org.mondrianforest.io;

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
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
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

/** A file with a right checksum around wrong contents ends in a model or in our own error. */
class ForgedModelTest {
  private static final String ROWS =
      "x,c,y\n"
          + IntStream.range(0, 60)
              .mapToObj(i -> i * 0.1 + ",c" + i % 11 + ",k" + i / 20 + "\n")
              .collect(Collectors.joining());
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
    StreamLearner stream = Model.trainer().trees(2).stream("y");
    stream.process(Texts.table(ROWS));
    Model rows = Model.trainer().trees(2).validate(true).fit(Texts.file(ROWS), "y");
    assertThat(rows.state().recipe().trend()).isPresent();
    return List.of(
        rows,
        rows.withoutRows(),
        Model.trainer().trees(2).memory(5000).fit(Texts.file(ROWS), "y"),
        Model.trainer().trees(2).memory(5000).method(Method.STAR).fit(Texts.file(ROWS), "y"),
        stream.snapshot().orElseThrow());
  }

  private static byte[] forge(byte[] file, Random random) throws IOException {
    byte[] inside =
        new InflaterInputStream(new ByteArrayInputStream(file, 12, file.length - 16))
            .readAllBytes();
    int length = ByteBuffer.wrap(inside).getInt();
    String header = new String(inside, 4, length, UTF_8);
    byte[] arrays = Arrays.copyOfRange(inside, 4 + length, inside.length);
    if (random.nextInt(3) == 0) {
      arrays[random.nextInt(arrays.length)] = (byte) random.nextInt();
    } else {
      // Most values are knots and masses, so the fields are drawn by name as well.
      List<java.util.regex.MatchResult> values = VALUE.matcher(header).results().toList();
      String text = header;
      values =
          random.nextBoolean()
              ? values
              : values.stream().filter(value -> text.charAt(value.start() - 1) != ',').toList();
      java.util.regex.MatchResult value = values.get(random.nextInt(values.size()));
      header =
          header.substring(0, value.start())
              + FORGERIES.get(random.nextInt(FORGERIES.size()))
              + header.substring(value.end());
    }
    ByteArrayOutputStream forged = new ByteArrayOutputStream();
    forged.write(file, 0, 12);
    try (OutputStream packed = new DeflaterOutputStream(forged)) {
      packed.write(Ints.toByteArray(header.length()));
      packed.write(header.getBytes(UTF_8));
      packed.write(arrays);
    }
    CRC32C checksum = new CRC32C();
    checksum.update(forged.toByteArray());
    forged.write(Ints.toByteArray((int) checksum.getValue()));
    return forged.toByteArray();
  }

  @Test
  void forgedFilesEndInAModelOrInOurOwnError() throws IOException {
    Table queries = Texts.table(ROWS).slice(0, 3);
    for (Model model : models()) {
      byte[] file = Texts.bytes(model);
      int refused = 0;
      for (int seed = 0; seed < 700; seed++) {
        byte[] forged = forge(file, new Random(RandomSource.seeded(seed).root(0)));
        Throwable thrown = catchThrowable(() -> Predictions.of(Texts.model(forged)).on(queries));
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
      assertThat(refused).isBetween(200, 690);
    }
  }
}
