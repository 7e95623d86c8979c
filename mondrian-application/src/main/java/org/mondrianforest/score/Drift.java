package org.mondrianforest.score;

import static com.google.common.base.MoreObjects.toStringHelper;

import com.google.common.collect.ImmutableList;
import java.util.List;
import java.util.Optional;
import org.mondrianforest.Internal;

/** How some new rows differ from those that a model has learned. */
public final class Drift {
  private final long rows;
  private final ImmutableList<ColumnDrift> columns;
  private final Optional<ColumnDrift> answers;

  /** Holds figures that were worked out before. */
  @Internal
  public Drift(long rows, List<ColumnDrift> columns, Optional<ColumnDrift> answers) {
    this.rows = rows;
    this.columns = ImmutableList.copyOf(columns);
    this.answers = answers;
  }

  /** Returns the number of new rows that were compared. Of a large table that is a sample. */
  public long rows() {
    return rows;
  }

  /** Tells whether any column has drifted, or the answers have. */
  public boolean drifted() {
    return columns.stream().anyMatch(ColumnDrift::drifted)
        || answers.filter(ColumnDrift::drifted).isPresent();
  }

  /**
   * Returns each input. Those that drifted come first, and then those that matter most to the
   * model.
   */
  public List<ColumnDrift> columns() {
    return columns;
  }

  /** Returns the drift of the answers, if the model remembers its held-out answers. */
  public Optional<ColumnDrift> answers() {
    return answers;
  }

  @Override
  public String toString() {
    return toStringHelper(this).add("rows", rows).add("drifted", drifted()).toString();
  }
}
