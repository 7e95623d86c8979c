package org.mondrianforest.text;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableSet;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Splits a text into words, or a list into its tags. Letter case does not count. */
// Frozen: saved models depend on these results.
public final class Terms {
  /** Only so many characters of a text are read. */
  private static final int MAX_LENGTH = 20_000;

  private static final int MIN_LETTERS = 3;
  private static final int MAX_LETTERS = 4;
  private static final Splitter TAGS =
      Splitter.on(CharMatcher.anyOf(";|,、،"))
          .trimResults(CharMatcher.whitespace().or(CharMatcher.anyOf("[]{}\"'")))
          .omitEmptyStrings();

  private Terms() {}

  private static String fold(String text) {
    String start = text.length() > MAX_LENGTH ? text.substring(0, MAX_LENGTH) : text;
    return Normalizer.normalize(start, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
  }

  /** Returns the distinct tags of a list, which commas, semicolons or bars part. */
  public static Set<String> tags(String list) {
    return ImmutableSet.copyOf(TAGS.split(fold(list)));
  }

  /**
   * Returns the runs of letters and digits in a text. Chinese and Japanese have no spaces, so each
   * of their characters is a word, and so is a symbol such as an emoji.
   */
  public static List<String> words(String text) {
    String folded = fold(text);
    List<String> words = new ArrayList<>();
    int start = 0;
    for (int at = 0; at < folded.length(); ) {
      int letter = folded.codePointAt(at);
      int next = at + Character.charCount(letter);
      boolean alone = standsAlone(letter);
      if (alone || !isLetter(letter)) {
        if (at > start) {
          words.add(folded.substring(start, at));
        }
        if (alone) {
          words.add(folded.substring(at, next));
        }
        start = next;
      }
      at = next;
    }
    if (start < folded.length()) {
      words.add(folded.substring(start));
    }
    return words;
  }

  /** A character that this Java does not know yet is taken for a new emoji. */
  private static boolean standsAlone(int letter) {
    if (letter < 0x2000) {
      return letter == '!' || letter == '?';
    }
    int type = Character.getType(letter);
    boolean kana = letter >= 0x3041 && letter <= 0x30ff;
    return kana
        || Character.isIdeographic(letter)
        || type == Character.OTHER_SYMBOL
        || type == Character.UNASSIGNED;
  }

  /** Many scripts write their vowels as marks. */
  private static boolean isLetter(int letter) {
    int type = Character.getType(letter);
    return Character.isLetterOrDigit(letter)
        || type == Character.NON_SPACING_MARK
        || type == Character.COMBINING_SPACING_MARK;
  }

  /** Returns some words, and each pair of neighbours with a space between the two. */
  static List<String> withPairs(List<String> words) {
    List<String> terms = new ArrayList<>(words);
    for (int i = 1; i < words.size(); i++) {
      terms.add(words.get(i - 1) + ' ' + words.get(i));
    }
    return terms;
  }

  /** Returns the runs of three and of four letters in some words. A space marks each end of one. */
  static List<String> letters(List<String> words) {
    List<String> runs = new ArrayList<>();
    for (String word : words) {
      int[] letters = (' ' + word + ' ').codePoints().toArray();
      for (int length = MIN_LETTERS; length <= MAX_LETTERS; length++) {
        for (int from = 0; from + length <= letters.length; from++) {
          runs.add(new String(letters, from, length));
        }
      }
    }
    return runs;
  }
}
