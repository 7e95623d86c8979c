package org.mondrianforest.spelling;

import static com.google.common.collect.ImmutableSet.toImmutableSet;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableSet;
import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;
import org.mondrianforest.naming.ColumnHint;
import org.mondrianforest.naming.ParseHints;
import org.mondrianforest.naming.ReadingRule;

/**
 * The words that mean a missing value.
 *
 * @param anywhere the words that count as missing in every column
 * @param inDigits whether one of them might end in a digit
 * @param numeric whether text columns also use the longer list for numbers
 */
public record MissingTokens(Set<String> anywhere, boolean inDigits, boolean numeric) {
  private static final ImmutableSet<String> USUAL =
      ImmutableSet.of(
          "NA", "N/A", "n/a", "#N/A", "<NA>", "NaN", "nan", "NaT", "null", "NULL", "(null)", "\\N",
          "?");

  /**
   * The words that always count as missing in numbers and dates, ignoring case. In text, "none" is
   * an ordinary category, and "NA" may be one.
   */
  private static final ImmutableSet<String> AMONG_NUMBERS =
      Stream.concat(
              USUAL.stream().map(Ascii::toLowerCase),
              Stream.of(
                  "n.a.", "none", "nil", "missing", "-", "--", "\u2013", "\u2014", ".", "..",
                  "#div/0!", "#value!", "#num!", "#null!", "#ref!", "#name?"))
          .collect(toImmutableSet());

  /**
   * Returns the user's words for this file, or else those for the training file, or else the usual
   * ones.
   */
  public static MissingTokens of(Optional<Set<String>> given, ParseHints hints) {
    return given
        .or(() -> hints.missing().map(Set::copyOf))
        .map(words -> new MissingTokens(words, true, false))
        .orElse(new MissingTokens(USUAL, false, false));
  }

  /** Returns a test for the numbers, such as -999, that stood for a missing value in training. */
  public static DoublePredicate codes(ParseHints hints) {
    double[] codes = numericCodes(hints);
    return value -> Doubles.contains(codes, value);
  }

  /** Returns those numbers. */
  public static double[] numericCodes(ParseHints hints) {
    Stream<String> words =
        hints.rules().contains(ReadingRule.JAVA_VALUES)
            ? hints.missing().stream().flatMap(List::stream)
            : Stream.empty();
    return words
        .filter(word -> Numbers.isBare(word) && !word.contains(","))
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  /** Returns the words for one column of categories. */
  public MissingTokens inColumn(List<ColumnHint> hints) {
    if (hints.contains(new ColumnHint.NumericLabels())) {
      return new MissingTokens(anywhere, inDigits, true);
    }
    return hints.contains(new ColumnHint.LiteralLabels()) ? asAmongStrings() : this;
  }

  /** Returns the words for declared strings, in a format that has a missing value of its own. */
  public MissingTokens asAmongStrings() {
    return inDigits ? this : new MissingTokens(Set.of(), false, numeric);
  }

  public boolean inText(String cell) {
    return numeric ? inNumbers(cell) : cell.isEmpty() || anywhere.contains(cell);
  }

  public boolean inNumbers(String cell) {
    if (cell.isEmpty()) {
      return true;
    }
    // Most cells end in a digit, and only a word of the user's can.
    return Character.isDigit(cell.charAt(cell.length() - 1))
        ? inDigits && anywhere.contains(cell)
        : anywhere.contains(cell) || AMONG_NUMBERS.contains(Ascii.toLowerCase(cell));
  }
}
