package org.mondrianforest.io.table;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableSet;
import java.util.Set;
import org.mondrianforest.data.Typing;
import org.mondrianforest.io.text.Choices;

/**
 * The words that mean a missing value.
 *
 * @param anywhere those that do so in every column
 * @param amongNumbers those that do so, in any case of letters, only among numbers and dates:
 *     "none" is also an ordinary category
 * @param numeric whether even text is to be taken as among numbers
 */
record Gaps(Set<String> anywhere, Set<String> amongNumbers, boolean numeric) {
  private static final Gaps USUAL =
      new Gaps(
          ImmutableSet.of(
              "NA", "N/A", "n/a", "#N/A", "<NA>", "NaN", "nan", "NaT", "null", "NULL", "(null)",
              "\\N", "?"),
          ImmutableSet.of(
              "na", "n/a", "n.a.", "nan", "null", "none", "nil", "missing", "-", "--", "\u2013",
              "\u2014", ".", "..", "#div/0!", "#value!", "#num!", "#null!", "#ref!", "#name?"),
          false);

  /**
   * Returns the user's words for this file, or else those for the training file, or else the usual
   * ones.
   */
  static Gaps of(Choices choices, Typing typing) {
    return choices
        .missing()
        .or(() -> typing.habits().missing().map(Set::copyOf))
        .map(words -> new Gaps(words, Set.of(), false))
        .orElse(USUAL);
  }

  /** Returns the words for a column of labels that were numbers in training. */
  Gaps asAmongNumbers() {
    return new Gaps(anywhere, amongNumbers, true);
  }

  boolean inText(String cell) {
    return cell.isEmpty()
        || anywhere.contains(cell)
        || (numeric && amongNumbers.contains(Ascii.toLowerCase(cell)));
  }

  boolean inNumbers(String cell) {
    // The usual words never end in a digit, and most cells do.
    boolean endsInDigit = !cell.isEmpty() && Character.isDigit(cell.charAt(cell.length() - 1));
    return !(endsInDigit && !amongNumbers.isEmpty())
        && (inText(cell) || amongNumbers.contains(Ascii.toLowerCase(cell)));
  }
}
