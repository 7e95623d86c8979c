package org.mondrianforest.values;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.DataException;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.RecordFields;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;
import org.mondrianforest.dataset.SingleRow;
import org.mondrianforest.naming.ReadingRule;
import org.mondrianforest.naming.RowOrigin;
import org.mondrianforest.prediction.ModelRuntime;
import org.mondrianforest.prediction.RowEstimator;
import org.mondrianforest.rows.ColumnRoles;
import org.mondrianforest.state.ModelState;

/** Reads maps and records as the rows of a model. It can be shared between threads. */
public final class JavaRows {
  private final RowEstimator estimator;
  private final NamedValues named;
  private final int inputs;
  private final boolean widensFloats;

  /** The inputs, and then the other columns of a labelled row. */
  private final List<ValueReader> readers = new ArrayList<>();

  private final NamedValues labelled;

  /** The place of the key among the readers, or -1. */
  private final int key;

  public JavaRows(ModelState state, RowEstimator estimator) {
    this.estimator = estimator;
    widensFloats = !state.roles().hints().rules().contains(ReadingRule.JAVA_VALUES);
    ColumnRoles roles = state.roles();
    for (Schema.Field field : state.recipe().schema().fields()) {
      readers.add(new ValueReader(field, roles.hints(), estimator.levels(readers.size())));
    }
    inputs = readers.size();
    named = names();
    readers.add(
        new ValueReader(roles.targetField(), roles.hints(), Set.copyOf(state.encoding().labels())));
    Stream.concat(
            roles.weight().map(name -> new Schema.Field(name, ColumnType.NUMBER)).stream(),
            roles.identifiers().stream())
        .forEach(field -> readers.add(new ValueReader(field, roles.hints(), Set.of())));
    labelled = names();
    key = roles.id().isPresent() ? readers.size() - 1 : -1;
  }

  /** Returns the rows of a model, with an estimator of their own. */
  public static JavaRows of(ModelRuntime model) {
    return new JavaRows(model.state(), model.forRows());
  }

  public RowEstimator estimator() {
    return estimator;
  }

  /** Tells whether an input can be given as values of some type, where categories are strings. */
  public boolean takes(int input, ColumnType given) {
    return readers.get(input).takes(given);
  }

  /** Returns this thread's row, with the fields of a data frame in the order of the inputs. */
  public SingleRow ofFields(IntFunction<@Nullable Object> fields) {
    NamedValues.Row values =
        column -> {
          Object value = fields.apply(column);
          boolean number = readers.get(column).field().type() == ColumnType.NUMBER;
          return widensFloats && number && value instanceof Float single
              ? Double.valueOf(single.doubleValue())
              : value;
        };
    return inputs(values);
  }

  private NamedValues names() {
    return new NamedValues(Lists.transform(readers, reader -> reader.field().name()));
  }

  /** Returns this thread's row, with the inputs of a map. */
  public SingleRow inputs(Map<String, ? extends @Nullable Object> row) {
    return inputs(named.of(row));
  }

  /** Returns this thread's row, with the inputs of a record. */
  public SingleRow inputs(Record row) {
    return inputs(named.of(row));
  }

  private SingleRow inputs(NamedValues.Row values) {
    // The values are all taken first, since an accessor might itself predict on this thread.
    @Nullable Object[] taken = new Object[inputs];
    for (int j = 0; j < inputs; j++) {
      taken[j] = values.get(j);
    }
    SingleRow row = estimator.row();
    for (int j = 0; j < inputs; j++) {
      ValueReader reader = readers.get(j);
      if (reader.field().type() == ColumnType.CATEGORY) {
        estimator.setCategory(row, j, reader.text(taken[j]));
      } else {
        estimator.setNumber(row, j, reader.number(taken[j]));
      }
    }
    return row;
  }

  /** Returns a table of the inputs of some maps. An error names the row, from 1. */
  public Table table(List<? extends Map<String, ? extends @Nullable Object>> rows) {
    @Nullable Object[][] byColumn = new Object[inputs][rows.size()];
    for (int row = 0; row < rows.size(); row++) {
      NamedValues.Row values = named.of(rows.get(row));
      try {
        for (int j = 0; j < inputs; j++) {
          byColumn[j][row] = values.get(j);
        }
      } catch (DataException e) {
        throw inRow(row, e);
      }
    }
    return Table.of(
        IntStream.range(0, inputs)
            .mapToObj(j -> readers.get(j).column(Arrays.asList(byColumn[j]), JavaRows::inRow))
            .toList());
  }

  private static DataException inRow(int row, DataException error) {
    return RowOrigin.MEMORY.error(row, DataException.messageOf(error));
  }

  /** Returns a table of one labelled row. */
  public Table labelled(Map<String, ? extends @Nullable Object> row) {
    return labelled(labelled.of(row));
  }

  /** Returns a table of one labelled row. */
  public Table labelled(Record row) {
    return labelled(labelled.of(row));
  }

  /** Returns a table of one labelled row, or of its key alone if it names no target. */
  public Table toForget(Map<String, ? extends @Nullable Object> row) {
    return key < 0 || labelled.isAmong(inputs, row.keySet())
        ? labelled(row)
        : keyOf(keys().of(row));
  }

  /** Does the same for a record. */
  public Table toForget(Record row) {
    return key < 0 || labelled.isAmong(inputs, new RecordFields(row.getClass()).names())
        ? labelled(row)
        : keyOf(keys().of(row));
  }

  private NamedValues keys() {
    return new NamedValues(List.of(readers.get(key).field().name()));
  }

  private Table keyOf(NamedValues.Row values) {
    return Table.of(readers.get(key).column(values.get(0)));
  }

  private Table labelled(NamedValues.Row values) {
    return Table.of(
        IntStream.range(0, readers.size())
            .mapToObj(j -> readers.get(j).column(values.get(j)))
            .toList());
  }
}
