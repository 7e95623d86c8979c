package org.mondrianforest.analysis;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.mondrianforest.Progress;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.explanation.Explainer;

/**
 * Some scored rows with their Shapley values: of the target, of the positive one of two classes, or
 * else of each row's predicted class.
 *
 * @param rows their places in the sample
 * @param effects their explanations
 */
public record ExplainedRows(int[] rows, Explainer.Effects effects) {
  private static final int TYPICAL = 60;
  private static final int WORST = 6;

  /** Bounds the rows times the columns, to which the work is in proportion. */
  private static final int MAX_VALUES = 2500;

  /** Explains evenly spaced rows, with the fewest walks. */
  public static ExplainedRows typical(Analysis analysis) {
    int count = Ints.constrainToRange(MAX_VALUES / analysis.columns().size(), 5, TYPICAL);
    return of(analysis, analysis.some(count), new Explainer(analysis.model().runtime(), 0));
  }

  /** Explains the rows with the largest errors, or the least probability of their true class. */
  public static ExplainedRows worst(Analysis analysis) {
    double[] negated = new double[analysis.rows().size()];
    Arrays.setAll(negated, row -> -error(analysis, row));
    int[] wrong =
        Vectors.sortByValue(
            IntStream.range(0, negated.length).filter(row -> negated[row] < 0), negated);
    int[] worst = Arrays.copyOf(wrong, Math.min(WORST, wrong.length));
    return of(analysis, worst, new Explainer(analysis.model().runtime()));
  }

  private static double error(Analysis analysis, int row) {
    Column actual = analysis.rows().target();
    Column predicted = analysis.predicted();
    if (actual instanceof NumberColumn numbers) {
      return Math.abs(numbers.get(row) - ((NumberColumn) predicted).get(row));
    }
    int label = analysis.model().state().encoding().labels().indexOf(actual.text(row));
    return label < 0 || actual.text(row).equals(predicted.text(row))
        ? 0
        : 1 - ((NumberColumn) analysis.answers().columns().get(1 + label)).get(row);
  }

  private static ExplainedRows of(Analysis analysis, int[] rows, Explainer explainer) {
    List<String> labels = analysis.model().state().encoding().labels();
    Column predicted = analysis.predicted();
    IntUnaryOperator label =
        i ->
            labels.isEmpty()
                ? 0
                : labels.indexOf(analysis.positive().orElseGet(() -> predicted.text(rows[i])));
    return new ExplainedRows(
        rows, explainer.explain(analysis.rows().features().select(rows), label, Progress.NONE));
  }

  /** Returns a column's effect on the i-th of these rows. */
  public double effect(int column, int i) {
    return effects.effects()[column][i];
  }

  /**
   * Returns the places of at most so many columns, by a measure of each, with the largest first.
   */
  public int[] largest(int most, ToDoubleFunction<double[]> size) {
    double[] negated =
        Arrays.stream(effects.effects()).mapToDouble(size).map(value -> -value).toArray();
    int[] order = Vectors.sortByValue(IntStream.range(0, negated.length), negated);
    return Arrays.copyOf(order, Math.min(most, order.length));
  }
}
