package org.mondrianforest.compiled;

import java.util.Arrays;
import org.mondrianforest.space.RowBlock;

/**
 * Half of a debiased forest without its rows. It averages the trees whose cell has rows.
 *
 * @param occupied each leaf holds its mean and then 1; or two zeros, if it has no rows
 * @param followed answers where no tree's cell has rows
 */
public record SkippingForest(CompiledForest occupied, CompiledForest followed)
    implements CompiledStage {
  @Override
  public double[] predict(RowBlock rows) {
    double[] pairs = occupied.predict(rows);
    double[] means = followed.predict(rows);
    Arrays.setAll(
        means, row -> pairs[2 * row + 1] > 0 ? pairs[2 * row] / pairs[2 * row + 1] : means[row]);
    return means;
  }

  @Override
  public long leafCount() {
    return followed.leafCount();
  }
}
