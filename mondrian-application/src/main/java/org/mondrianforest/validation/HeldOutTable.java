package org.mondrianforest.validation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.mondrianforest.DataException;
import org.mondrianforest.Progress;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.message.Setting;
import org.mondrianforest.rows.Grouping;
import org.mondrianforest.rows.Rows;
import org.mondrianforest.rows.TargetEncoding;
import org.mondrianforest.state.ConformalScores;
import org.mondrianforest.state.ModelState;

/**
 * Gives every training row an answer from a model that was tuned and grown without it, by five-fold
 * cross-validation. Leave-one-out would be cheaper, but its answers carry a trace of each row's own
 * target, which a model stacked on them would learn.
 */
public final class HeldOutTable {
  private HeldOutTable() {}

  /**
   * Returns each row's line, its key, its target and its answers, in the order of the rows.
   *
   * @param scoring what is held out together
   */
  public static Table of(
      ModelState state, Rows keyed, Grouping scoring, FoldFitter fitter, Progress progress) {
    Rows rows = state.roles().withoutKeys(keyed);
    if (rows.size() < ConformalScores.MIN_ROWS) {
      throw DataException.of(
          "%s needs at least %s rows", Setting.HELD_OUT, ConformalScores.MIN_ROWS);
    }
    TargetEncoding encoding = state.encoding();
    int outputs = encoding.outputs();
    double[] estimates = new double[rows.size() * outputs];
    List<IntPredicate> folds = new RowSplitter(rows, scoring).folds(encoding);
    for (int fold = 0; fold < folds.size(); fold++) {
      progress.report("Holding rows out", fold, folds.size());
      int[] test = IntStream.range(0, rows.size()).filter(folds.get(fold)).toArray();
      if (test.length > 0) {
        double[] answers =
            fitter.predict(rows.filter(folds.get(fold).negate()), rows.features().select(test));
        Vectors.scatter(answers, outputs, test, estimates);
      }
    }
    double[] lines =
        IntStream.range(0, rows.size())
            .mapToDouble(rows.features().origin().numbers()::applyAsInt)
            .toArray();
    // A number is written as the answers are, whatever its spelling in the table.
    Column actual =
        rows.target() instanceof NumberColumn numbers
            ? NumberColumn.of("actual", numbers.toArray())
            : rows.target().renamed("actual");
    List<Column> columns = new ArrayList<>(List.of(NumberColumn.of("line", lines), actual));
    columns.addAll(encoding.columns(estimates));
    Column keys = state.roles().id().flatMap(keyed::identifier).orElse(null);
    if (keys != null) {
      boolean taken = Table.of(columns).find(keys.name()).isPresent();
      columns.add(1, taken ? keys.renamed("input_" + keys.name()) : keys);
    }
    return Table.of(columns);
  }
}
