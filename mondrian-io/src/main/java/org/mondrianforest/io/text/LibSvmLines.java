package org.mondrianforest.io.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.primitives.ImmutableIntArray;
import com.google.common.primitives.Ints;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.io.row.CellKind;
import org.mondrianforest.io.row.Line;
import org.mondrianforest.io.row.Lines;
import org.mondrianforest.io.row.ReadRequest;
import org.mondrianforest.io.row.TypedCells;
import org.mondrianforest.io.source.Limits;
import org.mondrianforest.message.Words;

/**
 * LibSVM's format: a label, and then {@code index:value} for each input that is not 0. The columns
 * are named label, x1, x2 and so on.
 */
final class LibSvmLines implements Lines {
  private static final Pattern FIRST = Pattern.compile("[-+]?[\\d.][\\d.,eE+-]*+");
  private static final Pattern PAIR = Pattern.compile("(\\d++|qid):[-+]?[\\d.][\\d.eE+-]*+");
  private static final Pattern CLOCK = Pattern.compile("\\d\\d?:[0-5]\\d");
  private static final Pattern INPUT = Pattern.compile("x\\d{1,5}");
  private static final Splitter WORDS = Splitter.on(CharMatcher.whitespace()).omitEmptyStrings();

  private final LineReader text;
  private final List<String> keys = new ArrayList<>(List.of("label"));

  /** The places of the columns x1, x2 and so on. */
  private final List<Integer> places = new ArrayList<>();

  LibSvmLines(LineReader text, ReadRequest request) throws IOException {
    this.text = text;
    // An input of a model is 0 throughout a file that never mentions it.
    List<String> inputs =
        request.expected().stream().filter(INPUT.asMatchPredicate()).sorted().toList();
    for (String name : inputs) {
      place(name.substring(1));
    }
    if (inputs.isEmpty()) {
      String note = "it is in LibSVM's format, so the columns are named label, x1, x2 and so on";
      request.notes().add(note);
    }
  }

  /**
   * Tells whether the first lines of a text are a number and then pairs, which are not just times
   * of day.
   */
  static boolean isLibSvm(String sample) {
    boolean paired = false;
    Stream<String> lines = sample.lines().map(LibSvmLines::withoutComment);
    for (String line : lines.filter(line -> !line.isBlank()).limit(2).toList()) {
      List<String> words = WORDS.splitToStream(line).limit(5).toList();
      List<String> pairs = words.subList(Math.min(1, words.size()), words.size());
      if (words.isEmpty()
          || !FIRST.matcher(words.get(0)).matches()
          || !pairs.stream().allMatch(PAIR.asMatchPredicate())) {
        return false;
      }
      paired |=
          !pairs.stream().allMatch(CLOCK.asMatchPredicate())
              || (pairs.size() > 1
                  && pairs.get(0).startsWith("1:")
                  && pairs.get(1).startsWith("2:"));
    }
    return paired;
  }

  private static String withoutComment(String line) {
    return line.indexOf('#') < 0 ? line : line.substring(0, line.indexOf('#'));
  }

  @Override
  public @Nullable Line next() throws IOException {
    for (String line = text.next(); line != null; line = text.next()) {
      Iterator<String> words = WORDS.split(withoutComment(line)).iterator();
      if (words.hasNext()) {
        return row(words);
      }
    }
    return null;
  }

  private Line row(Iterator<String> words) throws IOException {
    TypedCells cells = new TypedCells(1);
    Set<Integer> columns = new LinkedHashSet<>(List.of(0));
    String label = words.next();
    if (label.contains(",")) {
      throw invalid("it has several labels, and a model predicts one");
    }
    cells.set(0, CellKind.NUMBER, number(label), label);
    while (words.hasNext()) {
      String pair = words.next();
      int colon = pair.indexOf(':');
      if (colon < 0) {
        throw invalid("expected index:value, not '" + Words.brief(pair) + "'");
      }
      int place = place(pair.substring(0, colon));
      if (!columns.add(place)) {
        throw invalid("the index " + pair.substring(0, colon) + " comes twice");
      }
      cells.setValue(columns.size() - 1, CellKind.NUMBER, number(pair.substring(colon + 1)));
    }
    return new Line(
        text.number(),
        cells.toLine(text.number()).cells(),
        cells,
        ImmutableIntArray.copyOf(columns));
  }

  private int place(String index) throws IOException {
    Integer number = Ints.tryParse(index);
    if (index.equals("qid") || (number != null && number == 0)) {
      String name = number == null ? index : "x0";
      if (!keys.contains(name)) {
        keys.add(name);
      }
      return keys.indexOf(name);
    }
    if (number == null || number < 0 || number >= Limits.COLUMNS) {
      int last = Limits.COLUMNS - 1;
      throw invalid("an index must be from 0 to " + last + ", not '" + Words.brief(index) + "'");
    }
    while (places.size() < number) {
      places.add(keys.size());
      keys.add("x" + places.size());
    }
    return places.get(number - 1);
  }

  private double number(String word) throws IOException {
    try {
      return Ascii.equalsIgnoreCase(word, "nan") ? Double.NaN : JavaDoubleParser.parseDouble(word);
    } catch (NumberFormatException e) {
      throw invalid("expected a number, not '" + Words.brief(word) + "'");
    }
  }

  private IOException invalid(String why) {
    return new IOException("line " + text.number() + " is not valid LibSVM: " + why);
  }

  @Override
  public Optional<List<String>> keys() {
    return Optional.of(keys);
  }

  @Override
  public boolean isSparse() {
    return true;
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
