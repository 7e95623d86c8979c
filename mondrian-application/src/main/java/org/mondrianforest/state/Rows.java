package org.mondrianforest.state;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mondrianforest.Words;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Labelled rows, each with a target and a positive weight.
 *
 * @param features the inputs, in the order of the schema
 * @param target numbers for a regression, and categories for a classifier
 * @param weights one for each row
 */
public record Rows(Table features, Column target, double[] weights) {
  private static final Logger log = LoggerFactory.getLogger(Rows.class);

  /** Checks that the parts agree. */
  public Rows {
    checkArgument(
        target.size() == features.rows() && weights.length == features.rows(),
        "the columns differ in length");
    checkArgument(target.missing() == 0, "a target is missing");
    checkArgument(Arrays.stream(weights).allMatch(Targets::isWeight), "a weight is out of range");
  }

  /**
   * Takes a table's rows, but for those with no target or a weight of 0, which are counted aloud.
   */
  public static Rows of(Table table, Schema inputs, Roles roles) {
    Column target = new Schema.Field(roles.target(), roles.targetType()).in(table);
    double[] weights = weights(table, roles, target);
    Table features = inputs.conform(table);
    int[] kept =
        IntStream.range(0, table.rows())
            .filter(row -> !target.isMissing(row) && weights[row] > 0)
            .toArray();
    if (kept.length == table.rows()) {
      return new Rows(features, target, weights);
    }
    int unlabelled = target.missing();
    if (unlabelled > 0) {
      log.info("skipped {} with no value for '{}'", Words.count(unlabelled, "row"), roles.target());
    }
    if (kept.length + unlabelled < table.rows()) {
      log.info(
          "skipped {} of weight 0", Words.count(table.rows() - kept.length - unlabelled, "row"));
    }
    return new Rows(features.select(kept), target.select(kept), pick(weights, kept));
  }

  private static double[] weights(Table table, Roles roles, Column target) {
    if (roles.weight().isEmpty()) {
      double[] ones = new double[table.rows()];
      Arrays.fill(ones, 1);
      return ones;
    }
    NumberColumn column =
        (NumberColumn) new Schema.Field(roles.weight().get(), ColumnType.NUMBER).in(table);
    for (int row = 0; row < column.size(); row++) {
      if (!target.isMissing(row) && column.get(row) != 0 && !Targets.isWeight(column.get(row))) {
        String found = column.isMissing(row) ? "missing" : column.text(row);
        throw table
            .origin()
            .error(
                row,
                column.name(),
                "a weight must be 0, or from 1e-100 to 1e100, and this one is " + found);
      }
    }
    return column.toArray();
  }

  private static double[] pick(double[] values, int[] rows) {
    return Arrays.stream(rows).mapToDouble(row -> values[row]).toArray();
  }

  /** Returns the number of rows. */
  public int size() {
    return weights.length;
  }

  /** Returns the given rows, in the given order. */
  public Rows select(int[] rows) {
    return new Rows(features.select(rows), target.select(rows), pick(weights, rows));
  }
}
