package org.mondrianforest.text;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.MapMaker;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.dataset.Folds;

/**
 * Linear scores of a text: for each of some outputs, one by the regression that lacked each fold.
 * It can be shared between threads.
 */
// Frozen: saved models depend on these results.
public final class TextModel {
  private record Scored(String text, float[] scores) {}

  private final Vocabulary vocabulary;
  private final int outputs;

  /** By term, output and fold. */
  private final float[] coefficients;

  // Each output of each stage asks for the same texts. So the scores of a table's texts are kept
  // while the table is, and those of a single row until the next.
  private final Map<String, float[]> ofTables = new MapMaker().weakKeys().makeMap();
  private volatile @Nullable Scored last;

  /** Takes over some coefficients, by term, output and fold. */
  public TextModel(Vocabulary vocabulary, int outputs, float[] coefficients) {
    checkArgument(
        outputs > 0
            && outputs <= TextRidge.MAX_OUTPUTS
            && coefficients.length == (long) vocabulary.weights().length() * outputs * Folds.COUNT,
        "the coefficients do not fit the terms");
    this.vocabulary = vocabulary;
    this.outputs = outputs;
    this.coefficients = coefficients;
  }

  public Vocabulary vocabulary() {
    return vocabulary;
  }

  public int outputs() {
    return outputs;
  }

  /** Returns the coefficients, by term, output and fold. The caller must not change them. */
  public float[] coefficients() {
    return coefficients;
  }

  /**
   * Returns the score of a text in a table, for a row that is in a fold. A new row, whose fold is
   * {@link Folds#COUNT}, gets the mean of the five.
   */
  public double ofTable(String text, int output, int fold) {
    return pick(ofTables.computeIfAbsent(text, this::scores), output, fold);
  }

  /** Returns the same for a single row, without taking a lock. */
  public double ofRow(String text, int output, int fold) {
    Scored known = last;
    if (known == null || !known.text.equals(text)) {
      known = new Scored(text, scores(text));
      last = known;
    }
    return pick(known.scores, output, fold);
  }

  private static double pick(float[] scores, int output, int fold) {
    if (fold < Folds.COUNT) {
      return scores[output * Folds.COUNT + fold];
    }
    double sum = 0;
    for (int each = 0; each < Folds.COUNT; each++) {
      sum += scores[output * Folds.COUNT + each];
    }
    return sum / Folds.COUNT;
  }

  private float[] scores(String text) {
    Vocabulary.Vector vector = vocabulary.encode(text);
    float[] scores = new float[outputs * Folds.COUNT];
    for (int i = 0; i < vector.terms().length; i++) {
      int at = vector.terms()[i] * scores.length;
      for (int k = 0; k < scores.length; k++) {
        scores[k] += vector.values()[i] * coefficients[at + k];
      }
    }
    for (int k = 0; k < scores.length; k++) {
      scores[k] = Float.isFinite(scores[k]) ? scores[k] : 0;
    }
    return scores;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TextModel that
        && vocabulary.equals(that.vocabulary)
        && Arrays.equals(coefficients, that.coefficients);
  }

  @Override
  public int hashCode() {
    return coefficients.length;
  }
}
