package org.mondrianforest.rows;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.mondrianforest.DataException;
import org.mondrianforest.message.Setting;
import org.mondrianforest.message.Words;
import org.mondrianforest.space.ColumnRules;

/**
 * What the default method is told of a table, beyond which columns are its inputs.
 *
 * @param columns the rules of the inputs. For two classes, their directions are those of the
 *     positive one's probability
 * @param positive the positive class, if the user named one or a rule needs one
 * @param outliers the targets that are left out, unless the model keeps them all
 * @param screened whether training chooses among the inputs of a wide table, by their targets
 */
public record LearningRules(
    ColumnRules columns,
    Optional<String> positive,
    Optional<OutlierRule> outliers,
    boolean screened) {
  /** Says nothing. */
  public static final LearningRules NONE =
      new LearningRules(ColumnRules.NONE, Optional.empty(), Optional.empty());

  /** Makes rules that use every input. */
  public LearningRules(
      ColumnRules columns, Optional<String> positive, Optional<OutlierRule> outliers) {
    this(columns, positive, outliers, false);
  }

  /** Returns the rules for the estimate, which for two classes is the second one's probability. */
  public ColumnRules forEstimates(TargetEncoding encoding) {
    return positive.isPresent() && encoding.labels().indexOf(positive.get()) == 0
        ? columns.reversed()
        : columns;
  }

  public LearningRules with(ColumnRules others) {
    return new LearningRules(others, positive, outliers, screened);
  }

  /** Returns these rules with another for outliers, unless they keep them all. */
  public LearningRules withOutliers(UnaryOperator<OutlierRule> change) {
    return new LearningRules(columns, positive, outliers.map(change), screened);
  }

  public LearningRules withScreening() {
    return new LearningRules(columns, positive, outliers, true);
  }

  /** Refuses classes of which no single probability could be monotone. */
  public void checkClasses(TargetEncoding encoding) {
    if (columns.isMonotone() && encoding.labels().size() > 2) {
      throw DataException.of(
          "%s and %s are for a number or two classes, and the rows have %s: %s",
          Setting.INCREASING,
          Setting.DECREASING,
          encoding.labels().size(),
          Words.list(encoding.labels()));
    }
  }
}
