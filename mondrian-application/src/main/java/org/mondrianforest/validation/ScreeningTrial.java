package org.mondrianforest.validation;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.dataset.Folds;
import org.mondrianforest.dataset.SquaredLoss;
import org.mondrianforest.rows.ColumnRoles;
import org.mondrianforest.rows.Rows;
import org.mondrianforest.rows.TargetEncoding;
import org.mondrianforest.screening.ColumnScreening;
import org.mondrianforest.state.MethodSpec;
import org.mondrianforest.tuning.FitSettings;

/**
 * Decides whether the default method is to screen a wide table. Screening misses columns that act
 * only together, so where a quick model of all the columns is affordable, the two are compared.
 */
public final class ScreeningTrial {
  private static final int MAX_COLUMNS = 1000;
  private static final int MIN_ROWS = 50;
  private static final int MAX_ROWS = 4000;

  /** Folds are tried until about so many rows have been predicted. */
  private static final int TESTED_ROWS = 200;

  /**
   * All the columns cost far more time, so they must leave no more than this share of the error.
   */
  private static final double MAX_SHARE = 0.95;

  private ScreeningTrial() {}

  /** Returns some roles, which ask for screening if the rows are wide and it does no harm. */
  public static ColumnRoles decide(ColumnRoles roles, Rows rows, FitSettings settings) {
    List<Column> columns = rows.features().columns();
    if (!ColumnScreening.isWide(rows.features())) {
      return roles;
    }
    ColumnRoles screened = roles.with(roles.rules().withScreening());
    if (columns.size() > MAX_COLUMNS
        || rows.size() < MIN_ROWS
        || 2 * columns.stream().filter(ColumnScreening::isDense).count() < columns.size()) {
      return screened;
    }
    TargetEncoding encoding = TargetEncoding.of(rows);
    Rows all = encoding.respell(roles.withoutKeys(rows)).compact().expanded();
    Rows some = all.select(Examples.thin(IntStream.range(0, all.size()).toArray(), MAX_ROWS));
    FitSettings quick =
        new FitSettings(
            OptionalInt.empty(), settings.source(), false, false, settings.workers().silent());
    double ofAll = error(roles, some, encoding, quick);
    return ofAll < MAX_SHARE && ofAll < MAX_SHARE * error(screened, some, encoding, quick)
        ? roles
        : screened;
  }

  /** Returns the held-out squared error, as a share of that of the mean. */
  private static double error(
      ColumnRoles roles, Rows rows, TargetEncoding encoding, FitSettings quick) {
    RowSplitter split = new RowSplitter(rows, roles.grouping().fittedTo(rows));
    FoldFitter fitter =
        (train, test) ->
            MethodFit.of(MethodSpec.Auto.FAST, roles, encoding, train, quick)
                .ensemble()
                .compiled()
                .predict(test, quick.workers());
    int folds = 1 + TESTED_ROWS * Folds.COUNT / (rows.size() + 1);
    return OutOfSample.of(
            split,
            split.forScore(encoding).stream().limit(folds).toList(),
            encoding,
            fitter,
            quick.workers().progress())
        .map(
            held -> {
              Targets actual = encoding.targets(held.rows());
              return SquaredLoss.risk(held.estimates(), actual)
                  / SquaredLoss.risk(held.naive(), actual);
            })
        .orElse(Double.NaN);
  }
}
