package org.mondrianforest.data;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.Internal;

/** A column of names, held as indices into its list of levels. */
public final class CategoryColumn implements Column {
  /** The code of a missing value. */
  public static final int MISSING = -1;

  private final String name;
  private final ImmutableList<String> levels;
  private final int[] codes;
  private final boolean strings;

  private CategoryColumn(String name, List<String> levels, int[] codes) {
    this(name, levels, codes, false);
  }

  private CategoryColumn(String name, List<String> levels, int[] codes, boolean strings) {
    this.strings = strings;
    this.name = name;
    this.levels = ImmutableList.copyOf(levels);
    this.codes = codes;
  }

  /** Returns a column of these names. Null and the empty string are missing values. */
  public static CategoryColumn of(String name, @Nullable String... values) {
    return of(name, values.length, row -> Objects.requireNonNullElse(values[row], ""));
  }

  /** Returns a column that asks for each row's name once. The empty string is a missing value. */
  public static CategoryColumn of(String name, int size, IntFunction<String> values) {
    Map<String, Integer> known = new LinkedHashMap<>();
    int[] codes = new int[size];
    for (int row = 0; row < size; row++) {
      String value = values.apply(row);
      codes[row] = value.isEmpty() ? MISSING : known.computeIfAbsent(value, v -> known.size());
    }
    return new CategoryColumn(name, ImmutableList.copyOf(known.keySet()), codes);
  }

  /** Returns this column as one of strings, which nobody has declared to be categories. */
  CategoryColumn asStrings() {
    return new CategoryColumn(name, levels, codes, true);
  }

  /** Tells whether it was made from strings, which may turn out to spell dates or quantities. */
  @Internal
  public boolean isOfStrings() {
    return strings;
  }

  /** Returns the distinct names, in the order in which they first occur. */
  public List<String> levels() {
    return levels;
  }

  /** Returns the index of a row's name in {@link #levels}, or {@link #MISSING}. */
  public int code(int row) {
    return codes[row];
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public ColumnType type() {
    return ColumnType.CATEGORY;
  }

  @Override
  public int size() {
    return codes.length;
  }

  @Override
  public boolean isMissing(int row) {
    return codes[row] == MISSING;
  }

  @Override
  public String text(int row) {
    return isMissing(row) ? "" : levels.get(codes[row]);
  }

  @Override
  public CategoryColumn select(int[] rows) {
    int[] renumbered = new int[levels.size()];
    List<String> found = new ArrayList<>();
    int[] chosen = new int[rows.length];
    for (int i = 0; i < rows.length; i++) {
      int code = codes[rows[i]];
      if (code != MISSING && renumbered[code] == 0) {
        found.add(levels.get(code));
        renumbered[code] = found.size();
      }
      chosen[i] = code == MISSING ? MISSING : renumbered[code] - 1;
    }
    return new CategoryColumn(name, found, chosen, strings);
  }

  @Override
  public CategoryColumn asCategories() {
    return this;
  }

  @Override
  public CategoryColumn renamed(String newName) {
    return new CategoryColumn(newName, levels, codes, strings);
  }

  /** Returns this column with its levels spelled anew. Those that come out equal become one. */
  @Internal
  public CategoryColumn respelled(UnaryOperator<String> spelling) {
    List<String> spelled = levels.stream().map(spelling).toList();
    return spelled.equals(levels)
        ? this
        : of(name, size(), row -> isMissing(row) ? "" : spelled.get(codes[row]));
  }

  /** Returns columns end to end, with the name of the first. */
  static CategoryColumn concat(List<CategoryColumn> parts) {
    Map<String, Integer> known = new LinkedHashMap<>();
    List<int[]> codes = new ArrayList<>();
    for (CategoryColumn part : parts) {
      int[] renumbered =
          part.levels.stream()
              .mapToInt(level -> known.computeIfAbsent(level, unseen -> known.size()))
              .toArray();
      codes.add(
          Arrays.stream(part.codes)
              .map(code -> code == MISSING ? MISSING : renumbered[code])
              .toArray());
    }
    return new CategoryColumn(
        parts.get(0).name,
        List.copyOf(known.keySet()),
        Ints.concat(codes.toArray(int[][]::new)),
        parts.stream().anyMatch(CategoryColumn::isOfStrings));
  }
}
