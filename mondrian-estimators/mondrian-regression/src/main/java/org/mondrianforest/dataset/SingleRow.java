package org.mondrianforest.dataset;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;

/**
 * The inputs of one row, with the work space to predict it. Each thread has one, which it uses
 * again for every row and model, so that a prediction allocates almost nothing. It never refers to
 * a model, which it would keep alive.
 */
public final class SingleRow implements RowValues {
  private static final ThreadLocal<SingleRow> OF_THREAD = ThreadLocal.withInitial(SingleRow::new);

  /**
   * A table may be predicted while a caller still holds its row, so a table's rows have another.
   */
  private static final ThreadLocal<SingleRow> OF_TABLES = ThreadLocal.withInitial(SingleRow::new);

  private static final int INT_SLOTS = 3;

  private Schema schema = new Schema(List.of());

  /** By column: its number, which for a category is 0; or NaN where it is missing. */
  private double[] numbers = {};

  /** By column: its category, which is empty for a number and where it is missing. */
  private String[] texts = {};

  private final int[][] ints = new int[INT_SLOTS][0];
  private double[] doubles = {};

  private SingleRow() {}

  /** Returns this thread's row, in which each column of a schema must then be set. */
  public static SingleRow of(Schema schema) {
    return OF_THREAD.get().reset(schema);
  }

  private SingleRow reset(Schema next) {
    schema = next;
    if (numbers.length < schema.fields().size()) {
      numbers = new double[schema.fields().size()];
      texts = new String[numbers.length];
    }
    return this;
  }

  /** Sets a number or a date, which is NaN if it is missing. */
  public void setNumber(int column, double value) {
    numbers[column] = value + 0.0;
    texts[column] = "";
  }

  /** Sets a category, which is empty if it is missing. */
  public void setText(int column, String level) {
    numbers[column] = level.isEmpty() ? Double.NaN : 0;
    texts[column] = level;
  }

  /** Returns a column's number, which is NaN if the value is missing, whatever its type. */
  @Override
  public double number(int column) {
    return numbers[column];
  }

  /** Returns a column's category. */
  @Override
  public String text(int column) {
    return texts[column];
  }

  /** Returns the fold that {@link Folds} gives to these inputs. */
  public int fold() {
    long hash = 0;
    for (int column = 0; column < schema.fields().size(); column++) {
      boolean category = schema.fields().get(column).type() == ColumnType.CATEGORY;
      hash =
          RowOrder.extend(
              hash, category ? texts[column].hashCode() : Double.doubleToLongBits(numbers[column]));
    }
    return Folds.ofHash(hash);
  }

  /** The inputs of a row, kept after its thread has gone on to another. */
  public record Saved(Schema schema, double[] numbers, String[] texts) {
    /** Returns this thread's row, with these inputs. */
    public SingleRow restore() {
      SingleRow row = of(schema);
      System.arraycopy(numbers, 0, row.numbers, 0, numbers.length);
      System.arraycopy(texts, 0, row.texts, 0, texts.length);
      return row;
    }
  }

  /** Returns a copy of the inputs. */
  public Saved save() {
    return new Saved(
        schema,
        Arrays.copyOf(numbers, schema.fields().size()),
        Arrays.copyOf(texts, schema.fields().size()));
  }

  /** Returns one row of a table, which holds until this thread asks for the next. */
  public static SingleRow of(Schema schema, Table features, int index) {
    SingleRow row = OF_TABLES.get().reset(schema);
    for (int j = 0; j < features.columns().size(); j++) {
      Column column = features.columns().get(j);
      if (column instanceof NumberColumn numbers) {
        row.setNumber(j, numbers.get(index));
      } else {
        row.setText(j, column.text(index));
      }
    }
    return row;
  }

  /** Returns the inputs as a table. */
  public Table toTable() {
    List<Column> columns = new ArrayList<>();
    for (Schema.Field field : schema.fields()) {
      int column = columns.size();
      columns.add(
          field.type() == ColumnType.CATEGORY
              ? CategoryColumn.of(field.name(), texts[column])
              : NumberColumn.adopt(
                  field.name(), field.type(), new double[] {numbers[column]}, Map.of()));
    }
    return Table.of(columns);
  }

  /** Returns one of three work arrays, with at least this length and any content. */
  public int[] ints(int slot, int length) {
    ints[slot] = ints[slot].length < length ? new int[length] : ints[slot];
    return ints[slot];
  }

  /** Returns a work array, with at least this length and any content. */
  public double[] doubles(int length) {
    doubles = doubles.length < length ? new double[length] : doubles;
    return doubles;
  }
}
