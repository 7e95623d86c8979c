package org.mondrianforest.io.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.primitives.ImmutableIntArray;
import com.google.common.primitives.Ints;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.io.row.CellKind;
import org.mondrianforest.io.row.Line;
import org.mondrianforest.io.row.Lines;
import org.mondrianforest.io.row.ReadRequest;
import org.mondrianforest.io.row.TypedCells;
import org.mondrianforest.io.source.Limits;
import org.mondrianforest.message.Words;
import org.mondrianforest.naming.ColumnHint;

/**
 * LibSVM's format: a label, and then {@code index:value} for each input that is not 0. The columns
 * are named label, x1, x2 and so on.
 */
final class LibSvmLines implements Lines {
  private static final String NUMBER = "[-+]?([\\d.]++([eE][-+]?\\d++)?|(?i:nan|inf|infinity))";
  private static final Pattern FIRST = Pattern.compile(NUMBER + "(," + NUMBER + "){0,50}");
  private static final Pattern PAIR = Pattern.compile("(\\d++|qid):" + NUMBER);
  private static final String LABEL = "label";
  private static final String QUERY = "qid";
  private static final int LINES_EXAMINED = 1000;

  /** A file that should have had the index 0 this often, and never has, is numbered from 1. */
  private static final int MISSED_ZEROS = 10;

  private static final Pattern CLOCK = Pattern.compile("\\d\\d?:[0-5]\\d");
  private static final Pattern INPUT = Pattern.compile("x\\d{1,5}");
  private static final Splitter WORDS = Splitter.on(CharMatcher.whitespace()).omitEmptyStrings();

  private final LineReader text;
  private final ReadRequest request;
  private long rows;
  private long rowsWithZero;
  private int lastIndex;
  private final List<String> keys = new ArrayList<>(List.of(LABEL));

  /** The places of the columns x1, x2 and so on. */
  private final List<Integer> places = new ArrayList<>();

  LibSvmLines(LineReader text, ReadRequest request) throws IOException {
    this.text = text;
    this.request = request;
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
   * Tells whether the first lines of a text are a number and then any pairs. Times of day look like
   * pairs, but a table has the same number of them in each row.
   */
  static boolean isLibSvm(String sample, ReadRequest request) {
    boolean paired = request.hints().of(LABEL, ColumnHint.Numbering.class).isPresent();
    Set<Integer> widths = new HashSet<>();
    int count = 0;
    // A long sample may end in the middle of a line.
    String whole =
        sample.length() < 4000
            ? sample
            : sample.substring(0, Math.max(4000, sample.lastIndexOf('\n')));
    for (Iterator<String> lines =
            whole
                .lines()
                .map(LibSvmLines::withoutComment)
                .filter(line -> !line.isBlank())
                .iterator();
        lines.hasNext() && count < LINES_EXAMINED && (count < 2 || !paired);
        count++) {
      List<String> words = WORDS.splitToStream(lines.next()).limit(20).toList();
      List<String> pairs = words.subList(Math.min(1, words.size()), words.size());
      if (words.isEmpty()
          || !FIRST.matcher(words.get(0)).matches()
          || !pairs.stream().allMatch(PAIR.asMatchPredicate())) {
        return false;
      }
      widths.add(pairs.size());
      paired |=
          widths.size() > 1
              || !pairs.stream().allMatch(CLOCK.asMatchPredicate())
              || (pairs.size() > 1
                  && pairs.get(0).matches("[01]:.*")
                  && pairs.get(1).matches("[12]:.*")
                  && !pairs.get(1).startsWith(pairs.get(0).substring(0, 2)));
    }
    return paired && count > 0;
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
    request.hints().of(LABEL, ColumnHint.Numbering.class).ifPresent(this::checkNumbering);
    return null;
  }

  /** scikit-learn numbers the inputs from 0, and LibSVM from 1. */
  private void checkNumbering(ColumnHint.Numbering trained) {
    boolean fromZero = trained.shareWithZero() > 0;
    boolean shifted =
        fromZero
            ? rowsWithZero == 0
                && (lastIndex > trained.last()
                    || (double) rows * trained.shareWithZero() >= MISSED_ZEROS)
            : rowsWithZero > 0;
    if (shifted) {
      String warning =
          "its inputs seem to be numbered from %s, and those of the training file were numbered"
              + " from %s; if so, each is read as its neighbour and the answers are wrong";
      request.notes().warn(warning, fromZero ? 1 : 0, fromZero ? 0 : 1);
    }
  }

  @Override
  public ListMultimap<String, ColumnHint> hints() {
    return ImmutableListMultimap.of(
        LABEL,
        new ColumnHint.Numbering((double) rowsWithZero / (double) Math.max(1, rows), lastIndex));
  }

  @Override
  public Set<String> indexColumns() {
    return keys.contains(QUERY) ? Set.of(QUERY) : Set.of();
  }

  private Line row(Iterator<String> words) throws IOException {
    rows++;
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
      String name = pair.substring(0, colon);
      int place = place(name);
      int index = name.equals(QUERY) ? -1 : Integer.parseInt(name);
      rowsWithZero += index == 0 ? 1 : 0;
      lastIndex = Math.max(lastIndex, index);
      if (!columns.add(place)) {
        throw invalid("the index " + name + " comes twice");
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
    if (index.equals(QUERY) || (number != null && number == 0)) {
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
      return JavaDoubleParser.parseDouble(word);
    } catch (NumberFormatException e) {
      if (word.matches("(?i)[-+]?(nan|inf|infinity)")) {
        return Ascii.toLowerCase(word).endsWith("nan") ? Double.NaN : Double.POSITIVE_INFINITY;
      }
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
