package org.mondrianforest.data;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.mondrianforest.Internal;

/** What the reader of a table already knows about its columns. */
public final class Typing {
  private final ImmutableMap<String, ColumnType> types;
  private final Predicate<String> skipped;

  private final ImmutableSet<String> copied;

  private Typing(
      Map<String, ColumnType> types, Predicate<String> skipped, Collection<String> copied) {
    this.copied = ImmutableSet.copyOf(copied);
    this.types = ImmutableMap.copyOf(types);
    this.skipped = skipped;
  }

  /** Reads every column, as the type that its values suggest. */
  public static Typing inferred() {
    return new Typing(Map.of(), name -> false, Set.of());
  }

  /** Reads a schema's columns as its types, and skips the values of any others. */
  public static Typing of(Schema schema) {
    Map<String, ColumnType> types = new HashMap<>();
    schema.fields().forEach(field -> types.put(field.name(), field.type()));
    return new Typing(types, name -> true, Set.of());
  }

  /** Returns this typing with one column's type fixed. */
  public Typing with(String column, ColumnType type) {
    Map<String, ColumnType> more = new HashMap<>(types);
    more.put(column, type);
    return new Typing(more, skipped, copied);
  }

  /** Returns this typing with the values of some columns skipped, unless their type is fixed. */
  public Typing skipping(Collection<String> columns) {
    return new Typing(types, skipped.or(ImmutableSet.copyOf(columns)::contains), copied);
  }

  /** Returns a column's type, if it is fixed. */
  public Optional<ColumnType> typeOf(String column) {
    return Optional.ofNullable(types.get(column));
  }

  /** Tells whether a column's values are not needed. A source may give them all as missing. */
  public boolean skips(String column) {
    return !types.containsKey(column) && skipped.test(column);
  }

  /** Returns this typing with the text of some columns wanted too, for {@link Table#asWritten}. */
  @Internal
  public Typing copying(Collection<String> columns) {
    return new Typing(types, skipped, columns);
  }

  /** Tells whether a column's text is wanted as it was written. */
  @Internal
  public boolean copies(String column) {
    return copied.contains(column);
  }
}
