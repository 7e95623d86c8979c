package org.mondrianforest.training;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.dataset.Categories;
import org.mondrianforest.naming.ColumnNames;
import org.mondrianforest.text.TermCounts;
import org.mondrianforest.text.Terms;

/** Recognises the columns whose words are worth reading: free text, phrases and lists of tags. */
final class TextDetection {
  /** Words add something only where at least so many levels have fewer rows than this. */
  private static final int RARE = 15;

  private static final int EXAMINED = 1000;

  /** The share of the levels that must have several words, and of the words that must recur. */
  private static final double MIN_SHARE = 0.3;

  private static final Pattern PHRASE =
      Pattern.compile(
          "(?s)(?=.*\\p{L})\\S+\\s.*|\\p{L}{2,}+/[\\p{L}/&-]++|(?=.{5}).*[\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}].*|(?=.{12}).*[\\p{IsThai}\\p{IsLao}\\p{IsKhmer}\\p{IsMyanmar}].*");

  /** Two to five words with capitals, such as "Anna van der Berg" or "Braund, Mr. Owen". */
  private static final Pattern PERSON =
      Pattern.compile(
          "\\p{Lu}[\\p{L}.'’-]*+,?( (\\p{Ll}{2,3} ){0,2}[(\"]?\\p{Lu}[\\p{L}.'’-]*+[,)\"]?){1,4}");

  private static final Pattern OF_PEOPLE =
      Pattern.compile(
          "((full|first|last|sur|user|customer|client|patient|employee|person|contact) ?)?name|.*(e"
              + " ?mail|phone|\\bid)");
  private static final Pattern OF_THINGS =
      Pattern.compile(
          ".*(title|job|position|occupation|role|product|item|descr|subject|headline).*");

  private TextDetection() {}

  /** Tells whether a column holds text. Names, dates, numbers with a unit and codes are none. */
  static boolean isText(Column column) {
    if (!(column instanceof CategoryColumn texts) || rareLevels(texts) < RARE) {
      return false;
    }
    List<String> sample = Categories.sample(texts.levels(), EXAMINED);
    return !areNames(texts, sample)
        && (TermCounts.areLists(texts.levels())
            || (share(sample, PHRASE) >= MIN_SHARE
                && wordsRecur(sample)
                && !TextColumns.areUnreadValues(texts)));
  }

  private static long rareLevels(CategoryColumn column) {
    return Arrays.stream(Categories.counts(column)).skip(1).filter(count -> count < RARE).count();
  }

  private static double share(List<String> texts, Pattern pattern) {
    return texts.stream().filter(pattern.asMatchPredicate()).count() / (double) texts.size();
  }

  /** A script without spaces has long runs for words, which need not recur for their letters to. */
  private static boolean wordsRecur(List<String> texts) {
    Multiset<String> words = HashMultiset.create();
    for (String text : texts) {
      Terms.words(text).stream()
          .map(word -> Ascii.truncate(word, 4, ""))
          .distinct()
          .forEach(words::add);
    }
    long once = words.entrySet().stream().filter(word -> word.getCount() == 1).count();
    return words.size() - once >= MIN_SHARE * words.size();
  }

  /** Names of people are told from short titles by the column's own name, and by their length. */
  private static boolean areNames(CategoryColumn column, List<String> sample) {
    String header = ColumnNames.fold(column.name());

    double words =
        sample.stream().mapToInt(text -> 1 + CharMatcher.is(' ').countIn(text)).average().orElse(0);
    boolean personal = share(sample, PERSON) > 0.8;
    if (OF_PEOPLE.matcher(header).matches()) {
      return personal || words < 3;
    }
    return personal
        && words < 3.5
        && !OF_THINGS.matcher(header).matches()
        && Categories.hardlyRepeat(column);
  }
}
