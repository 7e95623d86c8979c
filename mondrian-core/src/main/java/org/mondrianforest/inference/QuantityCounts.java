package org.mondrianforest.inference;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Multiset;
import com.google.common.collect.Multisets;
import com.google.common.collect.TreeMultiset;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mondrianforest.message.Words;
import org.mondrianforest.naming.ColumnHint.Suffixes;
import org.mondrianforest.naming.ColumnHint.Unit;
import org.mondrianforest.spelling.Numbers;
import org.mondrianforest.spelling.Quantity;
import org.mondrianforest.spelling.Units;

/** Counts the quantities in a column, and decides whether they share a unit. */
final class QuantityCounts {
  /** More suffixes than this are the letters of codes, or the streets of addresses. */
  private static final int MOST_SUFFIXES = 16;

  /** Nobody writes an amount as 012K, 85099B or SAR127. */
  private static final Pattern CODE =
      Pattern.compile("0\\d+\\p{L}.*|\\d{5,}[A-Z]{1,2}|(?!USD|EUR|GBP)[A-Z]{3}\\d+");

  private static final int FEW_VALUES = 3;
  private static final ImmutableSet<String> ORDINALS = ImmutableSet.of("st", "nd", "rd", "th");

  /** A unit that fewer than one number in so many has may not be that of the others. */
  private static final int MANY_NUMBERS = 10;

  private final Multiset<String> suffixes = HashMultiset.create();
  private final Map<String, String> examples = new HashMap<>();
  private final SortedSet<String> currencies = new TreeSet<>();
  private long count;
  private String limit = "";
  private String signBehind = "";
  private String percentage = "";
  private long percentages;
  private String currencyCode = "";

  /** Some currency or per cent sign that came with no unit, so that the column can have none. */
  private String signAlone = "";

  private boolean spaced;
  private boolean hasFractions;
  private boolean hasCodes;
  private boolean hasLongNumbers;

  /** Tells whether further values could change anything. */
  boolean isOpen() {
    return examples.size() <= MOST_SUFFIXES;
  }

  /** Takes note of the currency or the per cent sign of an ordinary number. */
  void addNumber(String cell) {
    if (cell.endsWith("%")) {
      percentage = percentages++ == 0 ? cell : percentage;
      signAlone = "%";
    } else {
      addCurrency(Units.currency(Numbers.currency(cell)), true);
    }
  }

  private void addCurrency(String currency, boolean alone) {
    if (!currency.isEmpty() && currencies.size() <= MOST_SUFFIXES) {
      currencies.add(currency);
      signAlone = alone ? currency : signAlone;
    }
  }

  /** Counts a quantity that has been counted before. */
  void addAgain(Quantity quantity) {
    if (count++ < Integer.MAX_VALUE) {
      suffixes.add(quantity.suffix());
    }
  }

  void add(Quantity quantity, String cell) {
    addAgain(quantity);
    String suffix = quantity.suffix();
    examples.putIfAbsent(suffix, cell);
    addCurrency(quantity.currency(), Quantity.withoutMagnitude(suffix).isEmpty());
    if (currencyCode.isEmpty() && suffix.isEmpty() && !quantity.currency().isEmpty()) {
      currencyCode = cell;
    }
    limit = limit.isEmpty() && quantity.limit() ? cell : limit;
    signBehind = signBehind.isEmpty() && quantity.signBehind() ? cell : signBehind;
    spaced |= quantity.spaced() && !suffix.isEmpty();
    hasFractions |= CharMatcher.anyOf(".,").matchesAnyOf(quantity.digits());
    hasCodes |= CODE.matcher(cell).matches();
    hasLongNumbers |= quantity.digits().length() > 1;
  }

  long count() {
    return count;
  }

  /** Tells whether an ordinary number had a currency or a per cent sign. */
  boolean hasSigns() {
    return percentages > 0 || !currencies.isEmpty();
  }

  /**
   * Tells whether the quantities could hardly be labels, even if there are few of them. Alone, 5m
   * may be minutes or a size, 3d a kind of film, and 2- a grade. One address looks like a unit.
   *
   * @param values how many values the column has
   */
  boolean isPlain(long values) {
    if (values < FEW_VALUES
        && currencies.isEmpty()
        && !names().stream()
            .allMatch(name -> Units.isUnit(name) || Units.magnitude(name) != null)) {
      return false;
    }
    return hasFractions
        || spaced
        || !currencies.isEmpty()
        || names().stream().anyMatch(name -> name.length() > 1);
  }

  /** Returns the suffixes, the commonest first. */
  private List<String> names() {
    return Multisets.copyHighestCountFirst(TreeMultiset.create(suffixes)).elementSet().stream()
        .filter(name -> !name.isEmpty() && !name.equals("%"))
        .toList();
  }

  /**
   * Returns the unit in which all the values can be read, if there is one.
   *
   * @param numbers how many ordinary numbers the column also has
   */
  Optional<Unit> unit(long numbers) {
    boolean bare = numbers > 0;
    String currency = currencies.size() == 1 ? currencies.first() : "";
    List<String> names = names();
    if (hasCodes && !spaced && !hasFractions) {
      return Optional.empty();
    }
    if (names.isEmpty()) {
      // Grades run from 1+ to 6-.
      return signBehind.isEmpty() || hasLongNumbers
          ? Optional.of(new Unit("", currency, Suffixes.UNIT))
          : Optional.empty();
    }
    // One letter among many plain numbers is a slip of the finger.
    long suffixed = count - suffixes.count("");
    if (!isOpen() || (suffixed == 1 && numbers >= MANY_NUMBERS && currencies.isEmpty())) {
      return Optional.empty();
    }
    return signed(names, currency, bare)
        .or(() -> scaled(names, currency, bare))
        .or(() -> plain(names.get(0), currency, numbers));
  }

  private Optional<Unit> signed(List<String> names, String currency, boolean bare) {
    boolean debits = names.stream().anyMatch(name -> Ascii.toLowerCase(name).startsWith("d"));
    // 65 dB is a loudness, 1.2 Cr may be crores, and 1018CR is a code.
    boolean shown =
        names.size() > 1
            || ((bare || names.contains("CR"))
                && (spaced || hasFractions || !currencies.isEmpty()));
    return Optional.of(
            new Unit("", currency, debits ? Suffixes.DEBITS_NEGATIVE : Suffixes.CREDITS_NEGATIVE))
        .filter(unit -> shown && fits(unit) && !names.contains("dB"));
  }

  private Optional<Unit> scaled(List<String> names, String currency, boolean bare) {
    String rest =
        names.stream()
            .map(Quantity::withoutMagnitude)
            .filter(name -> !name.isEmpty())
            .findFirst()
            .orElse("");
    return Optional.of(new Unit(rest, currency, Suffixes.MAGNITUDES))
        .filter(unit -> fits(unit) && showsMagnitudes(names, bare));
  }

  private Optional<Unit> plain(String name, String currency, long numbers) {
    return Optional.of(new Unit(name, currency, Suffixes.UNIT))
        .filter(
            unit ->
                MANY_NUMBERS * (count - suffixes.count("")) >= numbers
                    && fits(unit)
                    && showsUnit(name))
        .filter(unit -> numbers == 0 || !converts(unit));
  }

  private boolean fits(Unit unit) {
    return (unit.name().isEmpty() || signAlone.isEmpty())
        && suffixes.elementSet().stream()
            .allMatch(suffix -> Quantity.factor(suffix, unit, false) != null);
  }

  /** Tells whether some values are in other units than a column's own. */
  boolean converts(Unit unit) {
    return names().stream()
        .map(
            name ->
                Units.ratio(
                    unit.suffixes() == Suffixes.MAGNITUDES ? Quantity.withoutMagnitude(name) : name,
                    unit.name()))
        .anyMatch(ratio -> ratio != null && ratio.compareTo(BigDecimal.ONE) != 0);
  }

  /** Without a currency, m and mm are lengths, 300 K is a temperature, and 12B is a seat. */
  private boolean showsMagnitudes(List<String> names, boolean bare) {
    List<String> scaled =
        names.stream().filter(name -> !Quantity.withoutMagnitude(name).equals(name)).toList();
    if (scaled.isEmpty() || !currencies.isEmpty()) {
      return !scaled.isEmpty();
    }
    if (scaled.stream().allMatch(Units::isUnit)
        || (scaled.equals(List.of("K")) && spaced && !bare)) {
      return false;
    }
    return hasFractions
        || scaled.stream().anyMatch(name -> !Set.of("B", "b", "T", "CR").contains(name));
  }

  /** Capitals that touch a whole number make a code, such as 12A, unless they are a known unit. */
  private boolean showsUnit(String name) {
    return Units.isUnit(name)
        || spaced
        || hasFractions
        || !currencies.isEmpty()
        || (name.length() > 1 && !Ascii.isUpperCase(name.charAt(0)) && !ORDINALS.contains(name));
  }

  /** Returns a value with the commonest suffix, or else any quantity. */
  String example() {
    return examples.getOrDefault(
        names().stream().findFirst().orElse(""), examples.getOrDefault("%", ""));
  }

  /** Returns the suffixes, where they look like units and not like the letters of codes. */
  Optional<String> units() {
    List<String> names = names();
    boolean measures =
        names.stream().anyMatch(Units::isUnit)
            || ((spaced || !signAlone.isEmpty()) && names.size() <= 4);
    List<String> all =
        Stream.concat(names.stream(), Stream.of(signAlone))
            .filter(name -> !name.isEmpty())
            .toList();
    return isOpen() && measures && !names.isEmpty()
        ? Optional.of(Words.list(all))
        : Optional.empty();
  }

  /** Returns a value that ends in m, which stands for other things than millions too. */
  Optional<String> withLetterM() {
    return Optional.ofNullable(examples.get("m")).filter(cell -> !cell.equals(example()));
  }

  Optional<String> currencyCode() {
    return Optional.of(currencyCode)
        .filter(cell -> !cell.isEmpty() && limit.isEmpty() && signBehind.isEmpty());
  }

  /** Tells whether two suffixes differ only in case, as megabits and megabytes do. */
  boolean differInCase() {
    return names().stream().map(Ascii::toLowerCase).distinct().count() < names().size();
  }

  Optional<String> limit() {
    return Optional.of(limit).filter(cell -> !cell.isEmpty());
  }

  Optional<String> signBehind() {
    return Optional.of(signBehind).filter(cell -> !cell.isEmpty());
  }

  /** Returns a percentage, if only some of so many ordinary numbers are. */
  Optional<String> strayPercentage(long numbers) {
    return percentages > 0 && percentages < numbers ? Optional.of(percentage) : Optional.empty();
  }

  List<String> currencies() {
    return List.copyOf(currencies);
  }
}
