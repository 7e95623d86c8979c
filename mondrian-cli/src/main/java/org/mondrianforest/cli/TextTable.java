package org.mondrianforest.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;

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

  void add(List<String> cells) {
    rows.add(cells);
  }

  List<String> lines() {
    int[] widths = new int[alignment.length()];
    Arrays.setAll(widths, j -> rows.stream().mapToInt(row -> row.get(j).length()).max().orElse(0));
    return rows.stream().map(row -> line(row, widths)).toList();
  }

  private String line(List<String> row, int[] widths) {
    StringJoiner line = new StringJoiner("  ");
    for (int j = 0; j < widths.length; j++) {
      String padding = " ".repeat(widths[j] - row.get(j).length());
      line.add(alignment.charAt(j) == 'l' ? row.get(j) + padding : padding + row.get(j));
    }
    return line.toString();
  }
}
