package org.mondrianforest.cli;

import com.google.common.base.Joiner;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Writes seeded tables. */
final class Generated {
  private final Path folder;
  private final Random random = new Random(1);
  private int files;

  Generated(Path folder) {
    this.folder = folder;
  }

  double uniform() {
    return Math.rint(random.nextDouble() * 1000) / 1000;
  }

  double normal() {
    return Math.rint(random.nextGaussian() * 1000) / 1000;
  }

  int below(int bound) {
    return random.nextInt(bound);
  }

  static List<String> rows(int count, IntFunction<List<?>> cells) {
    return IntStream.range(0, count)
        .mapToObj(row -> Joiner.on(',').join(cells.apply(row)))
        .toList();
  }

  Path table(String header, int count, IntFunction<List<?>> cells) {
    return table(header, rows(count, cells));
  }

  Path table(String header, List<String> rows) {
    try {
      return Files.writeString(
          folder.resolve(files++ + ".csv"),
          (header + "\n" + String.join("\n", rows)).strip() + "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
