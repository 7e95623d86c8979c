package org.mondrianforest.state;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.mondrianforest.DataException;
import org.mondrianforest.compiled.Estimator;
import org.mondrianforest.data.Table;
import org.mondrianforest.ensemble.Ensemble;
import org.mondrianforest.ensemble.StagePipeline;
import org.mondrianforest.ensemble.StoredValues;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.rows.Rows;

/**
 * The training rows themselves, from which the trees are grown again. It can do everything.
 *
 * @param rows the rows
 * @param stored what is slow to grow from them, once that has been grown
 * @param summary their summary without the levels, once that has been worked out; or else {@link
 *     FeatureSummary#NONE}
 */
public record RowContents(Rows rows, Optional<StoredValues> stored, FeatureSummary summary)
    implements Contents {
  /** Takes rows of which nothing has been worked out. */
  public RowContents(Rows rows) {
    this(rows, Optional.empty(), FeatureSummary.NONE);
  }

  /** Returns these rows with what a growth on them has stored. */
  public RowContents with(Ensemble grown) {
    return new RowContents(rows, Optional.of(grown.stored()), summary);
  }

  public RowContents summarised(double[] importance) {
    return new RowContents(rows, stored, FeatureSummary.of(rows, importance));
  }

  public boolean isSummarised() {
    return summary.typical().isPresent();
  }

  @Override
  public long count() {
    return rows.count();
  }

  @Override
  public Estimator grow(ModelState state, Workers workers) {
    StagePipeline pipeline = state.pipeline(rows, workers);
    return stored.map(pipeline::restore).orElseGet(() -> pipeline.grow().compiled());
  }

  @Override
  public Map<String, Set<String>> levels() {
    return FeatureSummary.levelsOf(rows.features());
  }

  @Override
  public Map<String, Histogram> histograms() {
    Rows sorted = rows.compact();
    return rows.size() == 0 ? Map.of() : Histogram.of(sorted.features(), sorted.copies());
  }

  @Override
  public OptionalLong fingerprint() {
    return OptionalLong.of(rows.fingerprint());
  }

  @Override
  public Map<String, ColumnRange> ranges() {
    return isSummarised() || rows.size() == 0 ? summary.ranges() : ColumnRange.of(rows);
  }

  @Override
  public Optional<Table> typicalRows() {
    return isSummarised() || rows.size() == 0
        ? summary.typical()
        : Optional.of(TypicalRows.of(rows));
  }

  @Override
  public double[] importance(ModelState state, Workers workers) {
    if (rows.size() == 0) {
      return new double[rows.features().columns().size()];
    }
    return isSummarised()
        ? summary.importance()
        : state.importance(state.examples(rows.expanded()), workers);
  }

  @Override
  public DataException refusal(String action) {
    return DataException.of("this model cannot %s", action);
  }

  @Override
  public Optional<Rows> keptRows() {
    return Optional.of(rows);
  }
}
