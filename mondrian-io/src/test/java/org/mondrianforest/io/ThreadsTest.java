package org.mondrianforest.io;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Typing;

/** Files that are long enough to be read by several threads. */
class ThreadsTest {
  private static final int ROWS = 30_000;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void everyNumberIsTheNearestDoubleToItsText(int threads) throws IOException {
    Random random = new Random(1);
    List<String> cells = new ArrayList<>();
    for (int row = 0; row < ROWS; row++) {
      cells.add(
          BigDecimal.valueOf(random.nextLong() >> random.nextInt(60), random.nextInt(20))
              .toPlainString());
    }

    Table table =
        TableFile.of(write("x,row", row -> cells.get(row) + "," + row))
            .threads(threads)
            .read(Typing.inferred());

    assertArrayEquals(
        cells.stream().mapToDouble(cell -> Double.parseDouble(cell) + 0.0).toArray(),
        ((NumberColumn) table.column("x")).toArray());
    assertEquals("29999", table.column("row").text(ROWS - 1));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void theFirstBadCellIsTheOneThatIsNamed(int threads) throws IOException {
    Path file =
        write(
            "a,b,c",
            row -> (row == 20_000 ? "x" : row) + (row == 9000 ? ",y,z" : "," + row + "," + row));

    assertThatThrownBy(() -> TableFile.of(file).threads(threads).read(Typing.inferred()))
        .hasMessageContaining("line 9002, column 'b'");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void brokenQuoteFarDownIsReported(int threads) throws IOException {
    Path file = write("a,b", row -> row + (row == 25_000 ? ",\"open" : ",1"));

    assertThatThrownBy(() -> TableFile.of(file).threads(threads).read(Typing.inferred()))
        .hasMessageContaining("line 25002");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void keyThatFirstComesLateIsMissingBefore(int threads) throws IOException {
    Path file =
        Files.write(
            folder.resolve("rows.jsonl"),
            IntStream.range(0, ROWS)
                .mapToObj(row -> "{\"a\": " + row + (row < 21_000 ? "}" : ", \"b\": " + row + "}"))
                .toList());

    Column late = TableFile.of(file).threads(threads).read(Typing.inferred()).column("b");

    assertEquals(21_000, late.missingCount());
    assertEquals("21000", late.text(21_000));
  }

  private Path write(String header, IntFunction<String> lines) throws IOException {
    return Files.write(
        folder.resolve("rows.csv"),
        Stream.concat(Stream.of(header), IntStream.range(0, ROWS).mapToObj(lines)).toList());
  }
}
