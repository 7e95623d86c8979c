package org.mondrianforest.model;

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

/** The target of a stream, whose task and classes are found as the rows arrive. */
final class StreamTarget {
  private static final int MAX_CLASSES = 2000;

  private final List<String> labels = new ArrayList<>();
  private final Map<String, Integer> places = new HashMap<>();
  private Optional<Task> task;
  private boolean guessed;

  StreamTarget(Optional<Task> task, List<String> known, boolean guessed) {
    this.task = task;
    this.guessed = guessed;
    known.forEach(this::add);
  }

  Optional<Task> task() {
    return task;
  }

  List<String> labels() {
    return List.copyOf(labels);
  }

  String label(int place) {
    return labels.get(place);
  }

  boolean isGuessed() {
    return guessed;
  }

  /** Takes the task from a first target, if it is not known: text, 0 or 1 is a class. */
  void decide(Column column, int row) {
    if (task.isEmpty()) {
      guessed = column instanceof NumberColumn numbers && isBit(numbers.get(row));
      task =
          Optional.of(
              guessed || column instanceof CategoryColumn ? Task.CLASSIFICATION : Task.REGRESSION);
    }
  }

  private static boolean isBit(double value) {
    return value == 0 || value == 1;
  }

  /** Returns a row's number, or the place of its class, which may be the next free one. */
  double read(Table table, Column column, int row) {
    if (task.orElseThrow() == Task.REGRESSION) {
      if (column.type() != ColumnType.NUMBER) {
        throw table
            .origin()
            .error(
                row,
                column.name(),
                "expected a number, not '"
                    + column.text(row)
                    + "'; for classes use --task classification");
      }
      return ((NumberColumn) column).get(row);
    }
    if (guessed && column instanceof NumberColumn numbers && !isBit(numbers.get(row))) {
      throw table
          .origin()
          .error(
              row,
              column.name(),
              "the first target was 0 or 1 and was taken as a class, but this one is "
                  + column.text(row)
                  + "; say which is meant with --task");
    }
    Integer place = places.get(meaning(column, row));
    if (place == null && labels.size() == MAX_CLASSES) {
      throw table
          .origin()
          .error(row, column.name(), "there are more than " + MAX_CLASSES + " classes");
    }
    return place == null ? labels.size() : place;
  }

  /** Records the class of a row that has just been learned. */
  void learned(Column column, int row) {
    if (task.orElseThrow() == Task.CLASSIFICATION && !places.containsKey(meaning(column, row))) {
      add(column.text(row));
    }
  }

  private String meaning(Column column, int row) {
    return guessed && column instanceof NumberColumn numbers
        ? NumberColumn.spell(numbers.get(row))
        : Labels.plain(column.text(row));
  }

  private void add(String label) {
    Double bit = guessed ? Doubles.tryParse(label) : null;
    places.put(bit != null ? NumberColumn.spell(bit) : Labels.plain(label), labels.size());
    labels.add(label);
  }
}
