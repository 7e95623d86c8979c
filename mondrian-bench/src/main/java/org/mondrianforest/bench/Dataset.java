package org.mondrianforest.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mondrianforest.classification.Classes;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.io.Tables;
import org.mondrianforest.model.MondrianClassifier;
import org.mondrianforest.model.MondrianRegressor;
import org.mondrianforest.model.Trainer;

/** A shuffled table whose last column is the target. Row i is in fold i mod 5. */
record Dataset(String name, Table table, boolean classes) {
  static final int FOLDS = 5;

  /** Returns the CSV files of a folder, in order of name. */
  static List<Path> filesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> file.toString().matches(".*\\.csv(\\.gz)?")).sorted().toList();
    }
  }

  static String nameOf(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("\\.csv(\\.gz)?$", "");
  }

  /** Reads a table. Its task comes from the baselines, or else is inferred as the CLI does. */
  static Dataset read(Path file, Map<String, Baseline> baselines) {
    Table table = Tables.read(file);
    Baseline known = baselines.get(nameOf(file));
    Column target = table.columns().get(table.columns().size() - 1);
    boolean classes =
        known != null
            ? known.classes()
            : target.type() == ColumnType.CATEGORY || target.asCategories().levels().size() == 2;
    return new Dataset(nameOf(file), table, classes);
  }

  /** Returns the first rows, or all if there are fewer. */
  Dataset head(int rows) {
    return new Dataset(name, table.slice(0, Math.min(rows, table.rows())), classes);
  }

  Dataset train(int fold) {
    return rows(row -> row % FOLDS != fold);
  }

  Dataset test(int fold) {
    return rows(row -> row % FOLDS == fold);
  }

  private Dataset rows(IntPredicate chosen) {
    return new Dataset(
        name, table.select(IntStream.range(0, table.rows()).filter(chosen).toArray()), classes);
  }

  Table features() {
    return table.withColumns(table.columns().subList(0, table.columns().size() - 1));
  }

  Column target() {
    return table.columns().get(table.columns().size() - 1);
  }

  /** Returns each row's number, or the index of its label among some classes. */
  double[] answers(Classes known) {
    Column target = target();
    return IntStream.range(0, table.rows())
        .mapToDouble(
            row -> classes ? known.indexOf(target.text(row)) : ((NumberColumn) target).get(row))
        .toArray();
  }

  /** Returns the classes of the target, or a single one for a regression. */
  Classes labels() {
    return Classes.of(classes ? target().asCategories().levels() : List.of("none"));
  }

  Trainer<?> trainer() {
    return classes ? MondrianClassifier.builder() : MondrianRegressor.builder();
  }
}
