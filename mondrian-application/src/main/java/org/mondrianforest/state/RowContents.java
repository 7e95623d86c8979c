package org.mondrianforest.state;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.mondrianforest.DataException;
import org.mondrianforest.data.Table;
import org.mondrianforest.ensemble.ColumnImportance;
import org.mondrianforest.ensemble.Estimator;
import org.mondrianforest.ensemble.StagePipeline;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.rows.Rows;

/** The training rows themselves, from which the trees are grown again. It can do everything. */
public record RowContents(Rows rows) implements Contents.Editable {
  @Override
  public long count() {
    return rows.count();
  }

  @Override
  public Estimator grow(ModelState state, Workers workers) {
    int outputs = state.encoding().outputs();
    long ofTrend = state.recipe().boosted().map(stage -> stage.boosted().bytes(outputs)).orElse(0L);
    ModelState.checkFitsHeap(rows.size() * state.recipe().bytesPerRow(outputs) + ofTrend);
    return StagePipeline.grow(state.recipe(), state.examples(rows), new int[0], workers);
  }

  @Override
  public Map<String, Set<String>> levels() {
    return FeatureSummary.levelsOf(rows.features());
  }

  @Override
  public Map<String, ColumnRange> ranges() {
    return rows.size() == 0 ? Map.of() : ColumnRange.of(rows);
  }

  @Override
  public Optional<Table> typicalRows() {
    return rows.size() == 0 ? Optional.empty() : Optional.of(TypicalRows.of(rows));
  }

  @Override
  public double[] importance(ModelState state, Workers workers) {
    return rows.size() == 0
        ? new double[rows.features().columns().size()]
        : ColumnImportance.of(
            state.recipe(),
            state.examples(rows.expanded()),
            state.preset().rowsForImportance(),
            workers);
  }

  @Override
  public DataException refusal(String action) {
    return DataException.of("this model cannot %s", action);
  }

  @Override
  public Optional<Rows> keptRows() {
    return Optional.of(rows);
  }

  @Override
  public void accept(Consumer<Rows> ofRows, Consumer<CellContents> ofCells) {
    ofRows.accept(rows);
  }
}
