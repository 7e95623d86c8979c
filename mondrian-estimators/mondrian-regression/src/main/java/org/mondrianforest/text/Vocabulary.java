package org.mondrianforest.text;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Maps;
import com.google.common.primitives.Floats;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The terms of a column of text, and the rule that turns a text into a vector of them. Immutable.
 *
 * <p>Prose has two kinds of term: words with their pairs, and runs of letters. A term counts as (1
 * + log count) times its weight, and each kind is scaled to a length of 1. An unknown term adds to
 * that length too, so a text of few known terms gets a score near 0. A list has only its tags, each
 * of which counts as its weight, so that their effects add up.
 */
// Frozen: saved models depend on these results.
public final class Vocabulary {
  /** A text's terms, by their numbers in increasing order, and what each counts as. */
  record Vector(int[] terms, float[] values) {}

  /** An unknown term weighs this share of what the rarest known one does. */
  private static final double UNKNOWN_SHARE = 0.75;

  private final boolean list;
  private final ImmutableList<String> words;
  private final ImmutableList<String> letters;
  private final ImmutableDoubleArray weights;
  private final double unknownWeight;
  private final Map<String, Integer> wordNumbers;
  private final Map<String, Integer> letterNumbers;

  /** Takes the words or the tags, the runs of letters, and the weight of each in that order. */
  public Vocabulary(
      boolean list, List<String> words, List<String> letters, ImmutableDoubleArray weights) {
    checkArgument(
        weights.length() == words.size() + letters.size()
            && weights.stream().allMatch(weight -> weight > 0 && weight < 100),
        "a term's weight is out of range");
    this.list = list;
    this.words = ImmutableList.copyOf(words);
    this.letters = ImmutableList.copyOf(letters);
    this.weights = weights;
    unknownWeight = UNKNOWN_SHARE * weights.stream().max().orElse(1);
    wordNumbers = numbered(words, 0);
    letterNumbers = numbered(letters, words.size());
  }

  private static Map<String, Integer> numbered(List<String> terms, int first) {
    Map<String, Integer> numbers = Maps.newHashMapWithExpectedSize(terms.size());
    for (int i = 0; i < terms.size(); i++) {
      numbers.put(terms.get(i), first + i);
    }
    return numbers;
  }

  /** Tells whether the texts are lists of tags. */
  public boolean isList() {
    return list;
  }

  /** Returns the words and their pairs, or the tags, with the commonest first. */
  public List<String> words() {
    return words;
  }

  public List<String> letters() {
    return letters;
  }

  public ImmutableDoubleArray weights() {
    return weights;
  }

  /**
   * Returns the share of a text's words, or tags, that are among so many of the commonest terms.
   */
  public double commonShare(String text, int common) {
    return (list ? Terms.tags(text) : Terms.words(text))
        .stream()
            .mapToInt(word -> wordNumbers.getOrDefault(word, common) < common ? 1 : 0)
            .average()
            .orElse(Double.NaN);
  }

  Vector encode(String text) {
    List<String> own = list ? List.copyOf(Terms.tags(text)) : Terms.words(text);
    Vector ofWords = encode(list ? own : Terms.withPairs(own), wordNumbers);
    Vector ofLetters = encode(letters.isEmpty() ? List.of() : Terms.letters(own), letterNumbers);
    return new Vector(
        Ints.concat(ofWords.terms, ofLetters.terms),
        Floats.concat(ofWords.values, ofLetters.values));
  }

  private Vector encode(List<String> found, Map<String, Integer> numbers) {
    int[] terms = new int[found.size()];
    int known = 0;
    for (String term : found) {
      terms[known] = numbers.getOrDefault(term, -1);
      known += terms[known] >= 0 ? 1 : 0;
    }
    Arrays.sort(terms, 0, known);
    float[] values = new float[known];
    int size = 0;
    double squares = (found.size() - known) * unknownWeight * unknownWeight;
    for (int start = 0, end = 1; start < known; start = end++) {
      while (end < known && terms[end] == terms[start]) {
        end++;
      }
      double value =
          (end - start == 1 ? 1 : 1 + StrictMath.log(end - start)) * weights.get(terms[start]);
      squares += value * value;
      terms[size] = terms[start];
      values[size++] = (float) value;
    }
    for (int i = 0; i < size && !list; i++) {
      values[i] = (float) (values[i] / Math.sqrt(squares));
    }
    return new Vector(Arrays.copyOf(terms, size), Arrays.copyOf(values, size));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Vocabulary that
        && list == that.list
        && words.equals(that.words)
        && letters.equals(that.letters)
        && weights.equals(that.weights);
  }

  @Override
  public int hashCode() {
    return weights.length();
  }
}
