package org.mondrianforest.compiled;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.dataset.TargetRange;
import org.mondrianforest.dataset.Vectors;

/**
 * What is added to the sum of the stages in a row with a level that came after training.
 *
 * @param byColumn the offset of each such level, in the user's units, by the place of its column
 * @param range what the answers of those rows are kept within, in place of the link's range
 */
public record LevelOffsets(Map<Integer, Map<String, double[]>> byColumn, TargetRange range) {
  /** Adds nothing. */
  public static final LevelOffsets NONE = new LevelOffsets(Map.of(), TargetRange.NONE);

  /** Gives the level that a row has in a column. */
  @FunctionalInterface
  public interface Levels {
    String at(int row, int column);
  }

  /** Returns the answers for some rows' sums, whose array it may reuse. */
  public double[] answers(double[] sums, CompiledModel.Link link, Levels levels) {
    if (byColumn.isEmpty()) {
      return link.apply(sums);
    }
    int outputs = link.outputs();
    CompiledModel.Link wider = new CompiledModel.Link(outputs, link.calibration(), 1, range);
    double[] answers = link.apply(sums.clone());
    for (int row = 0; row < sums.length / outputs; row++) {
      double[] shifted = offsetOf(row, levels);
      if (shifted != null) {
        for (int output = 0; output < outputs; output++) {
          shifted[output] += link.scale() * sums[row * outputs + output];
        }
        System.arraycopy(wider.apply(shifted), 0, answers, row * outputs, outputs);
      }
    }
    return answers;
  }

  /** Returns the sum of a row's offsets in a new array, or null if it has none. */
  private double @Nullable [] offsetOf(int row, Levels levels) {
    double[] total = null;
    for (Map.Entry<Integer, Map<String, double[]>> column : byColumn.entrySet()) {
      double[] offset = column.getValue().get(levels.at(row, column.getKey()));
      if (offset != null) {
        total = total == null ? new double[offset.length] : total;
        Vectors.add(offset, total);
      }
    }
    return total;
  }
}
