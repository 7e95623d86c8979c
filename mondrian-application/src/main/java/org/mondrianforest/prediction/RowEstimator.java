package org.mondrianforest.prediction;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.DataException;
import org.mondrianforest.conformal.UnusualValues;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Schema;
import org.mondrianforest.dataset.RowPredictor;
import org.mondrianforest.dataset.SingleRow;
import org.mondrianforest.labels.Labels;
import org.mondrianforest.spelling.ValueFormat;
import org.mondrianforest.state.ColumnRange;
import org.mondrianforest.state.ModelState;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Estimates single rows, and counts those with unusual inputs. It takes no lock, and logs each kind
 * of input once.
 */
public final class RowEstimator {
  private static final Logger log = LoggerFactory.getLogger(RowEstimator.class);

  /** The kinds of input that training did not prepare a model for. */
  public enum Unusual {
    UNSEEN("a category not seen in training"),
    FAR("a value far outside the training range"),
    MISSING("a value missing where training had none");

    private final String words;

    Unusual(String words) {
      this.words = words;
    }
  }

  /**
   * What is known of one input.
   *
   * @param field its name and type
   * @param levels its categories; or null if they are not known
   * @param range its range, if that is known
   * @param truth whether it holds true and false
   * @param format how its values are read
   */
  private record Input(
      Schema.Field field,
      @Nullable Set<String> levels,
      @Nullable ColumnRange range,
      boolean truth,
      ValueFormat format) {}

  private final Schema schema;
  private final Input[] inputs;
  private final RowPredictor predictor;
  private final UnusualValues unusual;
  private final ImmutableMap<Unusual, LongAdder> counts =
      Maps.toMap(EnumSet.allOf(Unusual.class), kind -> new LongAdder());
  private final AtomicInteger logged = new AtomicInteger();

  RowEstimator(
      ModelState state,
      RowPredictor predictor,
      Map<String, Set<String>> levels,
      UnusualValues unusual) {
    this.predictor = predictor;
    this.unusual = unusual;
    schema = state.recipe().schema();
    inputs = new Input[schema.fields().size()];
    for (int j = 0; j < inputs.length; j++) {
      Schema.Field field = schema.fields().get(j);
      String name = field.name();
      ColumnRange range = unusual.range(name).orElse(null);
      boolean truth = state.roles().booleanColumns().contains(name);
      inputs[j] =
          new Input(
              field, levels.get(name), range, truth, ValueFormat.of(field, state.roles().hints()));
    }
  }

  /** Returns this thread's row. Each input must be set before it is estimated. */
  public SingleRow row() {
    return SingleRow.of(schema);
  }

  /**
   * Sets an input to a number, which is NaN if it is missing. For a category, the number is its
   * name.
   */
  public void setNumber(SingleRow row, int column, double value) {
    Schema.Field field = inputs[column].field();
    if (Double.isInfinite(value)) {
      throw DataException.of("column '%s': the value is infinite", field.name());
    }
    if (field.type() == ColumnType.CATEGORY) {
      setCategory(row, column, Double.isNaN(value) ? "" : NumberColumn.spell(value));
    } else {
      row.setNumber(column, value);
    }
  }

  /** Sets an input of categories, spelled as the model spells it. The empty string is missing. */
  public void setCategory(SingleRow row, int column, String level) {
    Input input = inputs[column];
    boolean known = input.levels() != null && input.levels().contains(level);
    row.setText(column, known ? level : input.truth() ? Labels.truth(level) : Labels.plain(level));
  }

  /** Sets an input to an element of a vector. */
  public void setElement(SingleRow row, int column, double value) {
    setNumber(row, column, inputs[column].format().ofBareNumber(value));
  }

  /** Returns the levels that an input is known to have, of which a number has none. */
  public Set<String> levels(int column) {
    return requireNonNullElse(inputs[column].levels(), Set.of());
  }

  /** Counts a row's unusual inputs, and tells whether any of them widens an interval. */
  @CanIgnoreReturnValue
  public boolean check(SingleRow row) {
    int found = 0;
    for (int j = 0; j < inputs.length; j++) {
      Unusual kind = kindOf(row, j);
      if (kind != null && (found & bit(kind)) == 0) {
        found |= bit(kind);
        count(kind, inputs[j].field().name());
      }
    }
    return (found & ~bit(Unusual.UNSEEN)) != 0;
  }

  @SuppressWarnings("EnumOrdinal") // The bits are never stored.
  private static int bit(Unusual kind) {
    return 1 << kind.ordinal();
  }

  private @Nullable Unusual kindOf(SingleRow row, int column) {
    Input input = inputs[column];
    ColumnRange range = input.range();
    if (Double.isNaN(row.number(column))) {
      return range != null && !range.missing() ? Unusual.MISSING : null;
    }
    if (input.field().type() == ColumnType.CATEGORY) {
      return input.levels() == null || input.levels().contains(row.text(column))
          ? null
          : Unusual.UNSEEN;
    }
    return range != null && unusual.isFar(row, column, range) ? Unusual.FAR : null;
  }

  private void count(Unusual kind, String column) {
    requireNonNull(counts.get(kind)).increment();
    if ((logged.get() & bit(kind)) == 0
        && (logged.getAndUpdate(bits -> bits | bit(kind)) & bit(kind)) == 0) {
      log.warn(
          "a row had {}, in column '{}'; further such rows are counted, and not logged",
          kind.words,
          column);
    }
  }

  /** Returns how many rows have had an unusual input of some kind. */
  public long count(Unusual kind) {
    return requireNonNull(counts.get(kind)).sum();
  }

  public double[] estimate(SingleRow row) {
    return predictor.predict(row);
  }
}
