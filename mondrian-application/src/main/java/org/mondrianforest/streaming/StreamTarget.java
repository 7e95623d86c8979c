package org.mondrianforest.streaming;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.labels.Labels;
import org.mondrianforest.message.Message;
import org.mondrianforest.message.Setting;

/** The target of a stream, whose task and classes are found as the rows arrive. */
final class StreamTarget {
  private static final int MAX_CLASSES = 2000;
  private static final String NOT_A_NUMBER = "expected a number, not '%s'; for classes use %s";
  private static final String NOT_A_BIT =
      "the first target was 0 or 1 and was taken as a class, but this one is %s; say which is meant"
          + " with %s";

  private final List<String> labels = new ArrayList<>();
  private final Map<String, Integer> places = new HashMap<>();
  private Optional<ColumnType> type;
  private boolean inferredFromBit;

  StreamTarget(Optional<ColumnType> type, List<String> known, boolean inferredFromBit) {
    this.type = type;
    this.inferredFromBit = inferredFromBit;
    known.forEach(this::add);
  }

  Optional<ColumnType> type() {
    return type;
  }

  List<String> labels() {
    return List.copyOf(labels);
  }

  String label(int place) {
    return labels.get(place);
  }

  boolean isInferredFromBit() {
    return inferredFromBit;
  }

  /** Takes the task from a first target, if it is not known: text, 0 or 1 is a class. */
  void decide(Column column, int row) {
    if (type.isEmpty()) {
      inferredFromBit = column instanceof NumberColumn numbers && isBit(numbers.get(row));
      boolean classes = inferredFromBit || column instanceof CategoryColumn;
      type = Optional.of(classes ? ColumnType.CATEGORY : ColumnType.NUMBER);
    }
  }

  private static boolean isBit(double value) {
    return value == 0 || value == 1;
  }

  /** Returns a row's number, or the index of its class, which is the next free one if it is new. */
  double read(Table table, Column column, int row) {
    if (type.orElseThrow() == ColumnType.NUMBER) {
      if (column.type() != ColumnType.NUMBER) {
        Message problem = Message.of(NOT_A_NUMBER, column.text(row), Setting.TASK_CLASSIFICATION);
        throw table.origin().error(row, column.name(), problem);
      }
      return ((NumberColumn) column).get(row);
    }
    if (inferredFromBit && column instanceof NumberColumn numbers && !isBit(numbers.get(row))) {
      Message problem = Message.of(NOT_A_BIT, column.text(row), Setting.TASK);
      throw table.origin().error(row, column.name(), problem);
    }
    Integer place = places.get(meaning(column, row));
    if (place == null && labels.size() == MAX_CLASSES) {
      String problem = "there are more than " + MAX_CLASSES + " classes";
      throw table.origin().error(row, column.name(), problem);
    }
    return place == null ? labels.size() : place;
  }

  /** Records the class of a row that has just been learned. */
  void learned(Column column, int row) {
    if (type.orElseThrow() == ColumnType.CATEGORY && !places.containsKey(meaning(column, row))) {
      add(column.text(row));
    }
  }

  private String meaning(Column column, int row) {
    return inferredFromBit && column instanceof NumberColumn numbers
        ? NumberColumn.spell(numbers.get(row))
        : Labels.plain(column.text(row));
  }

  private void add(String label) {
    Double bit = inferredFromBit ? Doubles.tryParse(label) : null;
    places.put(bit != null ? NumberColumn.spell(bit) : Labels.plain(label), labels.size());
    labels.add(label);
  }
}
