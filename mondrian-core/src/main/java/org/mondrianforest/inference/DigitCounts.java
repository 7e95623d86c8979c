package org.mondrianforest.inference;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.spelling.Numbers;

/** Gathers what the digits of a column's numbers and quantities show. */
final class DigitCounts {
  private static final int FEW = 10;
  private static final Pattern WHOLE = Pattern.compile("[-+]?\\d{16,99}");
  private static final int ENOUGH_CODES = 10_000;

  /** A double holds every whole number that has fewer digits than this. */
  private static final int LONG_CODE = 16;

  private final Map<Double, BigInteger> longCodes = new HashMap<>();
  private final Set<String> seen = new HashSet<>();
  private boolean codesCollapse;
  private boolean hasFractions;

  /** Cells that parse only with a decimal point, minus those that parse only with a comma. */
  private long forPoint;

  private boolean markIsShown;
  private @Nullable Ambiguity ambiguous;

  /** Takes a number that came as one. Its text may be empty. */
  void add(double value, String text) {
    hasFractions |= value != Math.rint(value);
    if (!areMany()) {
      seen.add(Double.toString(value));
    }
    addCode(text);
  }

  /** Takes a cell, with the {@link Numbers#readings} of its digits. */
  void add(String cell, long line, int readings) {
    if (!areMany()) {
      seen.add(cell);
    }
    addCode(cell);
    if (readings == Numbers.POINT || readings == Numbers.COMMA) {
      forPoint += readings == Numbers.POINT ? 1 : -1;
      markIsShown = true;
    } else if (readings > Numbers.DIFFERENT && ambiguous == null) {
      ambiguous = new Ambiguity(line, cell);
    }
  }

  private void addCode(String cell) {
    if (cell.length() >= LONG_CODE
        && !markIsShown
        && longCodes.size() < ENOUGH_CODES
        && WHOLE.matcher(cell).matches()) {
      BigInteger code = new BigInteger(cell);
      codesCollapse |= !longCodes.computeIfAbsent(code.doubleValue(), unseen -> code).equals(code);
    }
  }

  /** Tells whether there are more than a few different values. */
  boolean areMany() {
    return seen.size() > FEW;
  }

  /** Tells whether most of so many values are different, if they are few. */
  boolean hardlyRepeat(long count) {
    return 2L * seen.size() > count;
  }

  /** Tells whether they are whole numbers of which two would become the same double. */
  boolean areCodes() {
    return codesCollapse && !markIsShown && !hasFractions;
  }

  /** Returns the decimal mark, if some cell shows it. */
  Optional<Character> decimal() {
    return markIsShown ? Optional.of(forPoint >= 0 ? '.' : ',') : Optional.empty();
  }

  Optional<Ambiguity> ambiguous() {
    return Optional.ofNullable(ambiguous);
  }
}
