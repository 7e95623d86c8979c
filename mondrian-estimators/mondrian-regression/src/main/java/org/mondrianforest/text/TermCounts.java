package org.mondrianforest.text;

import com.google.common.base.CharMatcher;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.dataset.Categories;

/** Chooses the vocabulary of a column of text. */
public final class TermCounts {
  private static final int MAX_OF_A_KIND = 30_000;

  // Lists have over so many tags each, which are of at most so many words and recur so often.
  private static final double MIN_TAGS = 1.3;
  private static final double MAX_WORDS_A_TAG = 3;
  private static final double MIN_USES = 3;

  private static final int EXAMINED = 2000;

  private TermCounts() {}

  /** Tells whether some distinct texts are lists of tags. */
  public static boolean areLists(List<String> texts) {
    List<String> sample = Categories.sample(texts, EXAMINED);
    List<String> tags = sample.stream().flatMap(text -> Terms.tags(text).stream()).toList();
    long words = tags.stream().mapToLong(tag -> 1 + CharMatcher.is(' ').countIn(tag)).sum();
    return tags.size() > MIN_TAGS * sample.size()
        && words <= MAX_WORDS_A_TAG * tags.size()
        && tags.size() >= MIN_USES * Set.copyOf(tags).size();
  }

  /** Keeps at most so many of the terms that are in two rows or more, the commonest first. */
  static Vocabulary of(CategoryColumn column, int most) {
    boolean list = areLists(column.levels());
    int[] rows = Categories.counts(column);
    Multiset<String> words = HashMultiset.create();
    Multiset<String> letters = HashMultiset.create();
    for (int code = 0; code < column.levels().size(); code++) {
      String text = column.levels().get(code);
      int count = rows[code + 1];
      List<String> own = list ? List.of() : Terms.words(text);
      (list ? Terms.tags(text) : new HashSet<>(Terms.withPairs(own)))
          .forEach(term -> words.add(term, count));
      new HashSet<>(Terms.letters(own)).forEach(term -> letters.add(term, count));
    }
    int each = Math.min(MAX_OF_A_KIND, most / 2);
    List<String> keptWords = commonest(words, each);
    List<String> keptLetters = commonest(letters, each);
    // A weight is the inverse document frequency, in the precision that a file keeps.
    DoubleStream weights =
        IntStream.concat(
                keptWords.stream().mapToInt(words::count),
                keptLetters.stream().mapToInt(letters::count))
            .mapToDouble(
                count ->
                    list ? 1 : (float) (1 + StrictMath.log((1.0 + column.size()) / (1 + count))));
    return new Vocabulary(list, keptWords, keptLetters, ImmutableDoubleArray.copyOf(weights));
  }

  /** Returns at most so many tags of a column of lists, the commonest first. */
  public static List<String> commonestTags(CategoryColumn column, int most) {
    return of(column, 2 * most).words();
  }

  private static List<String> commonest(Multiset<String> terms, int most) {
    return terms.entrySet().stream()
        .filter(term -> term.getCount() > 1)
        .sorted(
            Comparator.<Multiset.Entry<String>>comparingInt(term -> -term.getCount())
                .thenComparing(Multiset.Entry::getElement))
        .limit(most)
        .map(Multiset.Entry::getElement)
        .toList();
  }
}
