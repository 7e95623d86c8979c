package org.mondrianforest.cli;

import com.google.common.base.Strings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Lines of cells, set in aligned columns. */
final class TextTable {
  private final List<List<String>> rows = new ArrayList<>();
  private final String alignment;

  /** Takes a letter for each column, l or r, for the side that it is aligned to. */
  TextTable(String alignment) {
    this.alignment = alignment;
  }

  void add(String... cells) {
    rows.add(List.of(cells));
  }

  List<String> lines() {
    int[] widths = new int[alignment.length()];
    Arrays.setAll(widths, j -> rows.stream().mapToInt(row -> row.get(j).length()).max().orElse(0));
    return rows.stream()
        .map(
            row ->
                IntStream.range(0, widths.length)
                    .mapToObj(
                        j ->
                            alignment.charAt(j) == 'l'
                                ? Strings.padEnd(row.get(j), widths[j], ' ')
                                : Strings.padStart(row.get(j), widths[j], ' '))
                    .collect(Collectors.joining("  ")))
        .toList();
  }
}
