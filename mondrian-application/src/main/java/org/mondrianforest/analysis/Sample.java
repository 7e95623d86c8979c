package org.mondrianforest.analysis;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.TableSource;
import org.mondrianforest.evaluation.DriftCheck;
import org.mondrianforest.model.ColumnSummary;
import org.mondrianforest.model.Model;
import org.mondrianforest.rows.ReservoirSample;
import org.mondrianforest.score.Drift;
import org.mondrianforest.state.Histogram;
import org.mondrianforest.state.ModelState;

/**
 * The rows that a report is made from, with or without their targets.
 *
 * @param model the model
 * @param table a random sample, in the order of its table
 * @param tableRows the size of that table
 */
public record Sample(Model model, Table table, long tableRows) {
  private static final int MOST_ROWS = 20_000;
  private static final int MOST_VALUES = 4_000_000;

  /** Draws the sample. */
  public static Sample of(Model model, TableSource data) {
    ModelState state = model.state();
    int width = state.encoding().width() + model.schema().fields().size();
    ReservoirSample reservoir =
        ReservoirSample.of(
            data, state.roles().typing(model.schema()), Math.min(MOST_ROWS, MOST_VALUES / width));
    Table table = reservoir.table();
    if (table.rows() == 0) {
      throw table.origin().error("there are no rows to report on");
    }
    return new Sample(model, table, reservoir.seen());
  }

  /** Tells whether any row has a target. */
  public boolean isLabelled() {
    return table
        .find(model.target())
        .filter(target -> target.missingCount() < target.size())
        .isPresent();
  }

  /** Returns the inputs, the most important first. */
  public List<ColumnSummary> columns() {
    return model.columns().stream()
        .filter(column -> column.type().isPresent())
        .sorted(Comparator.comparingDouble(column -> -column.importance()))
        .toList();
  }

  /** Compares the rows with training, unless the model has no summary of that. */
  public Optional<Drift> drift() {
    Table features = model.runtime().features(table);
    return DriftCheck.histograms(model.state())
        .map(
            training ->
                DriftCheck.of(
                    model.runtime(),
                    training,
                    features,
                    model.runtime().estimateQuietly(features)));
  }

  /**
   * Returns how the model's answers were spread on rows that training held out, if that is known.
   */
  public Optional<Histogram> heldOutAnswers() {
    return DriftCheck.heldOutAnswers(model.runtime());
  }

  /** Returns the estimates of the rows, and warns of any unusual inputs. */
  public double[] estimates() {
    return model.runtime().estimate(table);
  }
}
