package org.mondrianforest.text;

import com.google.common.math.Stats;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.dataset.Folds;
import org.mondrianforest.dataset.SquaredLoss;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.parallel.Workers;

/**
 * Fits a ridge regression of each output on the terms of a text, once without each fold, by
 * conjugate gradients. The five regressions go side by side, and equal texts are taken as one.
 * Their arrays are by term or by text, and then by fold.
 */
public final class TextRidge {
  /** Only so many classes get a score, the commonest first. */
  static final int MAX_OUTPUTS = 100;

  private static final int FOLDS = Folds.COUNT;

  /** Many outputs get fewer terms, which keeps the coefficients within this number. */
  private static final int MAX_COEFFICIENTS = 3_000_000;

  /** A column of more characters than this is learned from a sample of its rows. */
  private static final double MAX_CHARACTERS = 2e7;

  /** The penalties that are tried, in rows, until the error rises. */
  private static final double[] PENALTIES = {100, 30, 10, 3, 1, 0.3, 0.1};

  private static final int MAX_STEPS = 40;

  /** The steps end where the squared residual of the equations is this share of that at 0. */
  private static final double TOLERANCE = 1e-4;

  private final CategoryColumn column;
  private final Targets targets;
  private final int[] folds;
  private final Vocabulary vocabulary;
  private final Vocabulary.Vector[] texts;

  /** The weight of each text's rows outside each fold. */
  private final double[] weights;

  private TextRidge(
      CategoryColumn column, Targets targets, int[] folds, int outputs, Workers workers) {
    this.column = column;
    this.targets = targets;
    this.folds = folds;
    vocabulary = TermCounts.of(column, MAX_COEFFICIENTS / FOLDS / outputs);
    texts = new Vocabulary.Vector[column.levels().size()];
    workers.forEach(
        texts.length, code -> texts[code] = vocabulary.encode(column.levels().get(code)));
    weights = outsideEachFold(Vectors.repeat(new double[] {1}, folds.length));
  }

  /**
   * Fits the rows of a column, which must be in a random order. Each of some sets of targets, which
   * have the same weights, gives the model its outputs and has a penalty of its own. There is no
   * model where the words predict none of them.
   */
  public static Optional<TextModel> fit(
      CategoryColumn column, List<Targets> sets, int[] folds, Workers workers) {
    double characters = column.levels().stream().mapToDouble(String::length).sum();
    int most =
        (int) Math.min(folds.length, Math.ceil(folds.length * MAX_CHARACTERS / (1 + characters)));
    int[] rows = Examples.thin(IntStream.range(0, folds.length).toArray(), most);
    int wanted = Math.min(MAX_OUTPUTS, sets.stream().mapToInt(Targets::outputs).sum());
    int[] own = Arrays.stream(rows).map(row -> folds[row]).toArray();
    TextRidge ridge =
        new TextRidge(column.select(rows), sets.get(0).select(rows), own, wanted, workers);
    double[][][] bySet = new double[sets.size()][][];
    workers.forEach(
        bySet.length, set -> bySet[set] = ridge.fit(sets.get(set).select(rows), workers));
    double[][] solutions = Arrays.stream(bySet).flatMap(Arrays::stream).toArray(double[][]::new);
    int outputs = solutions.length;
    if (outputs == 0) {
      return Optional.empty();
    }
    float[] coefficients = new float[solutions[0].length * outputs];
    for (int output = 0; output < outputs; output++) {
      for (int i = 0; i < solutions[output].length; i++) {
        coefficients[(i / FOLDS * outputs + output) * FOLDS + i % FOLDS] =
            (float) solutions[output][i];
      }
    }
    return Optional.of(new TextModel(ridge.vocabulary, outputs, coefficients));
  }

  /**
   * Returns the coefficients of each output, of which the first chooses the penalty of all. A
   * single output that they do not predict gets none.
   */
  private double[][] fit(Targets set, Workers workers) {
    double[] rarity = Arrays.stream(SquaredLoss.mean(set)).map(mean -> -mean).toArray();
    int[] outputs = Vectors.sortByValue(IntStream.range(0, rarity.length), rarity);
    int size = vocabulary.weights().length() * FOLDS;
    double[] first = standardised(set, outputs[0]);
    double[][] solutions = new double[Math.min(MAX_OUTPUTS, outputs.length)][size];
    double chosen = PENALTIES[0];
    double least = Double.POSITIVE_INFINITY;
    for (double penalty : PENALTIES) {
      double[] solution = solve(first, penalty, solutions[0].clone());
      double error = outOfFoldError(first, solution);
      if (error >= least) {
        break;
      }
      least = error;
      chosen = penalty;
      solutions[0] = solution;
    }
    if (outputs.length == 1 && least >= outOfFoldError(first, new double[size])) {
      return new double[0][];
    }
    double penalty = chosen;
    workers.forEach(
        solutions.length - 1,
        i ->
            solutions[i + 1] = solve(standardised(set, outputs[i + 1]), penalty, solutions[i + 1]));
    return solutions;
  }

  /** All the folds share one mean, as that of the others would tell of a fold's own targets. */
  private double[] standardised(Targets set, int output) {
    double mean = SquaredLoss.mean(set)[output];
    double[] values = new double[folds.length];
    Arrays.setAll(values, row -> set.get(row, output) - mean);
    double spread = Stats.of(values).populationStandardDeviation();
    Vectors.divide(values, spread > 0 ? spread : 1);
    return values;
  }

  /** Returns the weighted sum of a value over each text's rows outside each fold. */
  private double[] outsideEachFold(double[] byRow) {
    double unit = targets.meanWeight();
    double[] sums = new double[texts.length * FOLDS];
    for (int row = 0; row < folds.length; row++) {
      for (int fold = 0; fold < FOLDS && !column.isMissing(row); fold++) {
        sums[column.code(row) * FOLDS + fold] +=
            fold == folds[row] ? 0 : targets.weight(row) / unit * byRow[row];
      }
    }
    return sums;
  }

  /** Fold 0 may be the held-out rows, which must not judge a choice. */
  private double outOfFoldError(double[] actual, double[] coefficients) {
    double[] scores = scores(coefficients);
    double error = 0;
    for (int row = 0; row < folds.length; row++) {
      if (folds[row] > 0 && !column.isMissing(row)) {
        double gap = actual[row] - scores[column.code(row) * FOLDS + folds[row]];
        error += targets.weight(row) * gap * gap;
      }
    }
    return error;
  }

  /** Improves some coefficients in place, and returns them. */
  private double[] solve(double[] actual, double penalty, double[] coefficients) {
    double[] residual = byTerm(outsideEachFold(actual));
    double enough = TOLERANCE * Arrays.stream(dots(residual, residual)).sum();
    Vectors.add(normalProduct(coefficients, penalty), -1, residual);
    double[] direction = residual.clone();
    double[] squares = dots(residual, residual);
    for (int step = 0;
        step < MAX_STEPS && (step == 0 || Arrays.stream(squares).sum() > enough);
        step++) {
      double[] product = normalProduct(direction, penalty);
      double[] lengths = ratios(squares, dots(direction, product));
      for (int i = 0; i < residual.length; i++) {
        coefficients[i] += lengths[i % FOLDS] * direction[i];
        residual[i] -= lengths[i % FOLDS] * product[i];
      }
      double[] next = dots(residual, residual);
      double[] kept = ratios(next, squares);
      Arrays.setAll(direction, i -> residual[i] + kept[i % FOLDS] * direction[i]);
      squares = next;
    }
    return coefficients;
  }

  /** Returns (XᵀWX + penalty) times some coefficients. */
  private double[] normalProduct(double[] coefficients, double penalty) {
    double[] scores = scores(coefficients);
    Arrays.setAll(scores, i -> scores[i] * weights[i]);
    double[] product = byTerm(scores);
    Vectors.add(coefficients, penalty, product);
    return product;
  }

  private double[] scores(double[] coefficients) {
    double[] scores = new double[texts.length * FOLDS];
    for (int text = 0; text < texts.length; text++) {
      int[] terms = texts[text].terms();
      float[] values = texts[text].values();
      for (int i = 0; i < terms.length; i++) {
        for (int fold = 0; fold < FOLDS; fold++) {
          scores[text * FOLDS + fold] += values[i] * coefficients[terms[i] * FOLDS + fold];
        }
      }
    }
    return scores;
  }

  /** Returns the sum of some numbers over the texts that have each term, by what it counts as. */
  private double[] byTerm(double[] byText) {
    double[] sums = new double[vocabulary.weights().length() * FOLDS];
    for (int text = 0; text < texts.length; text++) {
      int[] terms = texts[text].terms();
      float[] values = texts[text].values();
      for (int i = 0; i < terms.length; i++) {
        for (int fold = 0; fold < FOLDS; fold++) {
          sums[terms[i] * FOLDS + fold] += values[i] * byText[text * FOLDS + fold];
        }
      }
    }
    return sums;
  }

  private static double[] dots(double[] one, double[] other) {
    double[] sums = new double[FOLDS];
    for (int i = 0; i < one.length; i++) {
      sums[i % FOLDS] += one[i] * other[i];
    }
    return sums;
  }

  private static double[] ratios(double[] above, double[] below) {
    return IntStream.range(0, FOLDS)
        .mapToDouble(fold -> below[fold] > 0 ? above[fold] / below[fold] : 0)
        .toArray();
  }
}
