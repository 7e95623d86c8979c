package org.mondrianforest.data;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.mondrianforest.Internal;
import org.mondrianforest.spelling.ColumnNames;
import org.mondrianforest.spelling.Habits;

/** What the reader of a table already knows about its columns. Immutable. */
public final class Typing {
  /** What is known of one column. */
  private record Wish(Optional<ColumnType> type, boolean skipped, boolean copied, boolean input) {
    static final Wish NONE = new Wish(Optional.empty(), false, false, false);
  }

  private final ImmutableMap<String, Wish> wishes;
  private final boolean skipsOthers;

  private final Habits habits;

  private Typing(Map<String, Wish> wishes, boolean skipsOthers, Habits habits) {
    this.habits = habits;
    this.wishes = ImmutableMap.copyOf(wishes);
    this.skipsOthers = skipsOthers;
  }

  /** Reads every column, as the type that its values suggest. */
  public static Typing inferred() {
    return new Typing(Map.of(), false, Habits.NONE);
  }

  /** Reads a schema's columns as its types, and skips the values of any others. */
  public static Typing of(Schema schema) {
    Map<String, Wish> wishes = new LinkedHashMap<>();
    schema
        .fields()
        .forEach(
            field ->
                wishes.put(field.name(), new Wish(Optional.of(field.type()), false, false, true)));
    return new Typing(wishes, true, Habits.NONE);
  }

  private Typing change(Collection<String> columns, UnaryOperator<Wish> change) {
    Map<String, Wish> changed = new LinkedHashMap<>(wishes);
    columns.forEach(column -> changed.put(column, change.apply(wish(column))));
    return new Typing(changed, skipsOthers, habits);
  }

  private Wish wish(String column) {
    Wish wish = wishes.get(column);
    return wish != null ? wish : new Wish(Optional.empty(), skipsOthers, false, false);
  }

  /** Returns this typing with one column's type fixed. */
  public Typing with(String column, ColumnType type) {
    return change(
        List.of(column), wish -> new Wish(Optional.of(type), false, wish.copied(), wish.input()));
  }

  /** Returns this typing with the values of some columns skipped, unless their type is fixed. */
  public Typing skipping(Collection<String> columns) {
    return change(
        columns, wish -> new Wish(wish.type(), wish.type().isEmpty(), wish.copied(), wish.input()));
  }

  /** Returns this typing with a column named whose values are to give its type. */
  @Internal
  public Typing expecting(String column) {
    return change(List.of(column), wish -> Wish.NONE);
  }

  /** Returns this typing with the text of some columns wanted too, for {@link Table#asWritten}. */
  @Internal
  public Typing copying(Collection<String> columns) {
    return change(columns, wish -> new Wish(wish.type(), wish.skipped(), true, wish.input()));
  }

  /** Returns this typing with the habits of a training file to fall back on. */
  @Internal
  public Typing assuming(Habits known) {
    return new Typing(wishes, skipsOthers, known);
  }

  /** Returns the habits to fall back on. */
  @Internal
  public Habits habits() {
    return habits;
  }

  /** Returns a column's type, if it is fixed. */
  public Optional<ColumnType> typeOf(String column) {
    return wish(column).type();
  }

  /** Tells whether a column's values are not needed. A source may give them all as missing. */
  public boolean skips(String column) {
    return wish(column).skipped();
  }

  /** Tells whether a column's text is wanted as it was written. */
  @Internal
  public boolean copies(String column) {
    return wish(column).copied();
  }

  /** Returns every name that was mentioned, which helps to find a header. */
  @Internal
  public Set<String> names() {
    return wishes.keySet();
  }

  /** Returns the names of a model's inputs. */
  @Internal
  public Set<String> inputs() {
    return Maps.filterValues(wishes, Wish::input).keySet();
  }

  /** Returns this typing with its columns named as a header spells them. */
  @Internal
  public Typing spelledAs(List<String> header) {
    ColumnNames names = new ColumnNames(header);
    Map<String, Wish> spelled = new LinkedHashMap<>();
    wishes.forEach(
        (name, wish) ->
            names
                .find(name)
                .ifPresent(
                    place ->
                        spelled.merge(
                            header.get(place),
                            wish,
                            (one, other) ->
                                new Wish(
                                    one.type().or(other::type),
                                    one.skipped() && other.skipped(),
                                    one.copied() || other.copied(),
                                    one.input() || other.input()))));
    Map<String, String> notes = new HashMap<>();
    habits
        .byColumn()
        .forEach(
            (name, note) ->
                names.find(name).ifPresent(place -> notes.put(header.get(place), note)));
    return new Typing(spelled, skipsOthers, new Habits(habits.missing(), notes));
  }
}
