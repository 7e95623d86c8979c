package org.mondrianforest.data;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Maps;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.mondrianforest.Internal;
import org.mondrianforest.naming.ColumnHint;
import org.mondrianforest.naming.ColumnNames;
import org.mondrianforest.naming.ParseHints;

/** What the reader of a table already knows about its columns. Immutable. */
public final class Typing {
  /** What is known of one column. */
  private record Request(
      Optional<ColumnType> type, boolean skipped, boolean copied, boolean input) {
    static final Request NONE = new Request(Optional.empty(), false, false, false);

    /** Joins the requests of two names that turn out to be one column. */
    Request merge(Request other) {
      return new Request(
          type.or(other::type),
          skipped && other.skipped,
          copied || other.copied,
          input || other.input);
    }
  }

  private final ImmutableMap<String, Request> requests;
  private final boolean skipsOthers;

  private final Optional<ParseHints> hints;

  private Typing(Map<String, Request> requests, boolean skipsOthers, Optional<ParseHints> hints) {
    this.hints = hints;
    this.requests = ImmutableMap.copyOf(requests);
    this.skipsOthers = skipsOthers;
  }

  /** Reads every column, as the type that its values suggest. */
  public static Typing inferred() {
    return new Typing(Map.of(), false, Optional.empty());
  }

  /** Reads a schema's columns as its types, and skips the values of any others. */
  public static Typing of(Schema schema) {
    Map<String, Request> requests = new LinkedHashMap<>();
    for (Schema.Field field : schema.fields()) {
      requests.put(field.name(), new Request(Optional.of(field.type()), false, false, true));
    }
    return new Typing(requests, true, Optional.empty());
  }

  private Typing change(Collection<String> columns, UnaryOperator<Request> change) {
    Map<String, Request> changed = new LinkedHashMap<>(requests);
    columns.forEach(column -> changed.put(column, change.apply(request(column))));
    return new Typing(changed, skipsOthers, hints);
  }

  private Request request(String column) {
    Request request = requests.get(column);
    return request != null ? request : new Request(Optional.empty(), skipsOthers, false, false);
  }

  /** Returns this typing with one column's type fixed. */
  public Typing with(String column, ColumnType type) {
    return change(
        List.of(column), old -> new Request(Optional.of(type), false, old.copied(), old.input()));
  }

  /** Returns this typing with the values of some columns skipped, unless their type is fixed. */
  public Typing skipping(Collection<String> columns) {
    return change(
        columns, old -> new Request(old.type(), old.type().isEmpty(), old.copied(), old.input()));
  }

  /** Returns this typing with a column named whose values are to give its type. */
  @Internal
  public Typing expecting(String column) {
    return change(List.of(column), request -> Request.NONE);
  }

  /** Returns this typing with the text of some columns wanted too, for {@link Table#asWritten}. */
  @Internal
  public Typing copying(Collection<String> columns) {
    return change(columns, old -> new Request(old.type(), old.skipped(), true, old.input()));
  }

  /** Returns this typing with the parse hints of a training file to fall back on. */
  @Internal
  public Typing assuming(ParseHints known) {
    return new Typing(requests, skipsOthers, Optional.of(known));
  }

  /** Returns the parse hints to fall back on. */
  @Internal
  public ParseHints hints() {
    return hints.orElse(ParseHints.NONE);
  }

  /** Tells whether the hints are a model's, so that no more is to be guessed from the values. */
  @Internal
  public boolean isOfModel() {
    return hints.isPresent();
  }

  /** Returns a column's type, if it is fixed. */
  public Optional<ColumnType> typeOf(String column) {
    return request(column).type();
  }

  /** Tells whether a column's values are not needed. A source may give them all as missing. */
  public boolean skips(String column) {
    return request(column).skipped();
  }

  /** Tells whether a column's text is wanted as it was written. */
  @Internal
  public boolean copies(String column) {
    return request(column).copied();
  }

  /** Returns every name that was mentioned, which helps to find a header. */
  @Internal
  public Set<String> names() {
    return requests.keySet();
  }

  /** Returns the names of a model's inputs. */
  @Internal
  public Set<String> inputs() {
    return Maps.filterValues(requests, Request::input).keySet();
  }

  /**
   * Tells whether only a model's inputs are read, as for predictions, which must line up with the
   * rows.
   */
  @Internal
  public boolean readsOnlyInputs() {
    return skipsOthers
        && requests.values().stream().allMatch(request -> request.input() || request.skipped());
  }

  /** Returns this typing with its columns named as a header spells them. */
  @Internal
  public Typing spelledAs(List<String> header) {
    ColumnNames names = new ColumnNames(header);
    Map<String, Request> spelled = new LinkedHashMap<>();
    for (Map.Entry<String, Request> request : requests.entrySet()) {
      OptionalInt place = names.find(request.getKey());
      place.ifPresent(j -> spelled.merge(header.get(j), request.getValue(), Request::merge));
    }
    ListMultimap<String, ColumnHint> renamed = LinkedListMultimap.create();
    for (Map.Entry<String, ColumnHint> hint : hints().byColumn().entries()) {
      names.find(hint.getKey()).ifPresent(j -> renamed.put(header.get(j), hint.getValue()));
    }
    return new Typing(spelled, skipsOthers, hints.map(known -> known.with(renamed)));
  }
}
