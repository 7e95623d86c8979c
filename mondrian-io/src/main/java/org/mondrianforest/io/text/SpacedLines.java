package org.mondrianforest.io.text;

import java.io.IOException;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.io.row.Line;
import org.mondrianforest.io.row.Lines;
import org.mondrianforest.io.source.Limits;

/** Cells that are set apart by spaces, as in aligned columns. A cell may be in double quotes. */
record SpacedLines(LineReader text, boolean wideGaps) implements Lines {
  private static final Pattern WORD = Pattern.compile("\"([^\"]*+)\"(?!\\S)|\\S++");
  private static final Pattern WIDE_GAP = Pattern.compile("\\s{2,}+|\\t");

  @Override
  public @Nullable Line next() throws IOException {
    String line = text.next();
    if (line == null) {
      return null;
    }
    Stream<String> cells =
        wideGaps
            ? WIDE_GAP.splitAsStream(line.strip())
            : WORD.matcher(line).results().map(word -> word.group(word.group(1) == null ? 0 : 1));
    return Line.of(text.number(), cells.limit(Limits.COLUMNS + 1L).toList());
  }

  @Override
  public char delimiter() {
    return ' ';
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
