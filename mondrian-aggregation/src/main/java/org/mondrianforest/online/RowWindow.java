package org.mondrianforest.online;

import com.google.common.base.Strings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;

/**
 * The latest labelled rows of a stream, oldest first. A column that has had no value yet takes the
 * type of its first.
 */
final class RowWindow {
  private final List<Schema.Field> fields;
  private final boolean[] seen;

  /** By column. Only the one that suits its type is in use. */
  private final double[][] numbers;

  private final String[][] names;
  private double[] targets = {};
  private double[] weights = {};
  private int size;

  RowWindow(Schema schema) {
    fields = new ArrayList<>(schema.fields());
    seen = new boolean[fields.size()];
    numbers = new double[fields.size()][0];
    names = new String[fields.size()][0];
  }

  Schema schema() {
    return new Schema(fields);
  }

  int size() {
    return size;
  }

  /** Takes the types of a table's columns for those that have had no value yet. */
  void adopt(Table table) {
    for (int j = 0; j < seen.length; j++) {
      Column column = table.column(fields.get(j).name());
      boolean untyped = !seen[j] && fields.get(j).type() == ColumnType.NUMBER;
      if (untyped && column.missingCount() < column.size()) {
        fields.set(j, new Schema.Field(fields.get(j).name(), column.type()));
      }
    }
  }

  /** Adds a row of a table in the schema's order. */
  void add(Table features, int row, double target, double weight) {
    if (size == targets.length) {
      targets = Arrays.copyOf(targets, size + size / 4 + 64);
      weights = Arrays.copyOf(weights, targets.length);
    }
    for (int j = 0; j < seen.length; j++) {
      Column column = features.columns().get(j);
      seen[j] |= !column.isMissing(row);
      if (column instanceof NumberColumn values) {
        numbers[j] =
            numbers[j].length > size ? numbers[j] : Arrays.copyOf(numbers[j], targets.length);
        numbers[j][size] = values.get(row);
      } else {
        names[j] = names[j].length > size ? names[j] : Arrays.copyOf(names[j], targets.length);
        names[j][size] = column.text(row);
      }
    }
    targets[size] = target;
    weights[size++] = weight;
  }

  /** Drops all but the latest rows. */
  void keepLast(int count) {
    int from = size - count;
    for (int j = 0; j < seen.length; j++) {
      if (fields.get(j).type() == ColumnType.CATEGORY) {
        names[j] = Arrays.copyOfRange(Arrays.copyOf(names[j], size), from, size);
      } else {
        numbers[j] = Arrays.copyOfRange(numbers[j], from, size);
      }
    }
    targets = Arrays.copyOfRange(targets, from, size);
    weights = Arrays.copyOfRange(weights, from, size);
    size = count;
  }

  Table features(int from, int to) {
    List<Column> columns = new ArrayList<>();
    for (Schema.Field field : fields) {
      if (field.type() == ColumnType.CATEGORY) {
        String[] texts = names[columns.size()];
        IntFunction<String> text =
            row -> from + row < texts.length ? Strings.nullToEmpty(texts[from + row]) : "";
        columns.add(CategoryColumn.of(field.name(), to - from, text));
      } else {
        double[] values = Arrays.copyOfRange(numbers[columns.size()], from, to);
        columns.add(NumberColumn.adopt(field.name(), field.type(), values, Map.of()));
      }
    }
    return Table.of(columns);
  }

  /** Returns the targets of some rows: indicators of so many classes or, for 0, numbers. */
  Targets targets(int from, int to, int classes) {
    return targets(Arrays.copyOfRange(targets, from, to), classes)
        .weighted(Arrays.copyOfRange(weights, from, to));
  }

  static Targets targets(double[] values, int classes) {
    IntStream labels = Arrays.stream(values).mapToInt(label -> (int) label);
    return classes == 0 ? Targets.of(values) : Targets.ofClasses(classes, labels.toArray());
  }

  double target(int row) {
    return targets[row];
  }

  double weight(int row) {
    return weights[row];
  }
}
