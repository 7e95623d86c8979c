package org.mondrianforest.values;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.DataException;
import org.mondrianforest.data.RecordFields;
import org.mondrianforest.message.Words;

/**
 * Finds some columns among the keys of a map, or the components of a record. A name matches
 * exactly, or else by its letters and digits alone, so that {@code billLengthMm} is {@code
 * bill_length_mm}. It can be shared between threads.
 */
final class NamedValues {
  /** The values of one row. */
  @FunctionalInterface
  interface Row {
    @Nullable Object get(int column);
  }

  /** A class of records, with the place of each column among its components. */
  private record Layout(RecordFields fields, int[] places) {}

  private final List<String> names;
  private final Map<Class<?>, Layout> layouts = new ConcurrentHashMap<>();

  NamedValues(List<String> names) {
    this.names = List.copyOf(names);
  }

  static String loose(String name) {
    StringBuilder kept = new StringBuilder(name.length());
    name.codePoints()
        .filter(Character::isLetterOrDigit)
        .map(Character::toLowerCase)
        .forEach(kept::appendCodePoint);
    return kept.toString();
  }

  Row of(Map<String, ? extends @Nullable Object> row) {
    return column -> {
      String name = names.get(column);
      Object value = row.get(name);
      return value != null || row.containsKey(name)
          ? value
          : row.get(match(name, row.keySet(), "key"));
    };
  }

  Row of(Record row) {
    Layout known = layouts.get(row.getClass());
    Layout layout = known != null ? known : layouts.computeIfAbsent(row.getClass(), this::layout);
    return column -> layout.fields().get(row, layout.places()[column]);
  }

  /** Tells whether any of some names could stand for a column. */
  boolean isAmong(int column, Collection<String> given) {
    String wanted = loose(names.get(column));
    return given.stream().anyMatch(key -> key != null && loose(key).equals(wanted));
  }

  private Layout layout(Class<?> type) {
    RecordFields fields = new RecordFields(type);
    List<String> given = fields.names();
    UnaryOperator<String> component =
        name -> given.contains(name) ? name : match(name, given, "component");
    return new Layout(fields, names.stream().map(component).mapToInt(given::indexOf).toArray());
  }

  /** A key that is another column's own name never stands in for this one. */
  private String match(String name, Collection<String> given, String kind) {
    String wanted = loose(name);
    List<String> alike =
        given.stream()
            .filter(key -> key != null && loose(key).equals(wanted) && !names.contains(key))
            .toList();
    if (alike.size() != 1) {
      String problem =
          alike.isEmpty()
              ? "the row has no %s '%s', which may be null if it is missing; it has %s"
              : "more than one %s could be '%s'; the row has %s";
      throw DataException.of(
          problem,
          kind,
          name,
          given.isEmpty()
              ? "none"
              : Words.list(given.stream().map(String::valueOf).sorted().toList()));
    }
    return alike.get(0);
  }
}
