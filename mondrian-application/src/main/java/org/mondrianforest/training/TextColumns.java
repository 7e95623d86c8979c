package org.mondrianforest.training;

import com.google.common.base.CharMatcher;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.dataset.Categories;
import org.mondrianforest.message.Setting;
import org.mondrianforest.message.Words;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Recognises the columns of text whose values hardly repeat, and says why. */
final class TextColumns {
  private static final int ROWS_TO_TELL = 20;
  private static final int EXAMINED = 200;
  private static final Logger log = LoggerFactory.getLogger(TextColumns.class);

  /** What a column holds in place of categories. */
  private enum Kind {
    LISTS(
        "(?s)\\[.*]|\\{.*}",
        "lists, which are read only where they are numbers of one length in JSON"),
    TIMES(
        "(?s).{0,30}(\\b\\d\\d?:\\d\\d\\b|\\b(19|20)\\d\\d[-/.年 ]W?\\d\\d?(\\b|月)"
            + "|\\b\\d\\d?[-/. ]+\\p{L}+[-/., ]+(19|20)\\d\\d\\b).{0,30}",
        "dates or times in a spelling that is not read, unlike 2024-03-01 14:30"),
    FREE_TEXT(
        "(?s)(\\S++\\s++){3}\\S.*|(?=.{12})\\S*[\\p{IsHan}\\p{IsHiragana}\\p{IsThai}].*",
        "free text whose words are not read"),
    QUANTITIES(
        "[-+]?\\d[\\d.,]* ?[\\p{L}°][\\p{L}/²³]{0,7}",
        "codes, or numbers that are not all in units of one kind");

    private final Pattern pattern;
    private final String cause;

    Kind(String pattern, String cause) {
      this.pattern = Pattern.compile(pattern);
      this.cause = cause;
    }
  }

  private TextColumns() {}

  /**
   * Returns some columns less those of text that is of no use, with a note on each. A table keeps
   * at least one.
   */
  static List<Column> withoutUseless(
      List<Column> columns, Predicate<Column> droppable, boolean readsText) {
    List<Column> kept = new ArrayList<>(columns);
    for (Column column : columns) {
      if (!(column instanceof CategoryColumn text) || !droppable.test(column)) {
        continue;
      }
      int present = text.size() - text.missingCount();
      int levels = text.levels().size();
      Kind kind =
          present >= ROWS_TO_TELL && 4L * levels >= present ? kindOf(text).orElse(null) : null;
      boolean useless =
          2L * levels >= present && (kind != Kind.FREE_TEXT || 5L * levels >= 4L * present);
      if (kind == null || (kind == Kind.FREE_TEXT && !useless)) {
        continue;
      }
      String example =
          Words.brief(CharMatcher.whitespace().collapseFrom(text.levels().get(0), ' '));
      String named = "column '" + text.name() + "', such as '" + example + "'";
      if (useless && kept.size() > 1) {
        kept.remove(column);
        Setting keeps = readsText && kind == Kind.FREE_TEXT ? Setting.TEXT : Setting.CATEGORICAL;
        log.info("ignoring {}: it holds {} (see {})", named, kind.cause, keeps);
      } else {
        log.info("{}, is read as categories: it holds {}", named, kind.cause);
      }
    }
    return kept;
  }

  /** Tells whether a column holds dates or quantities, whose words mean nothing apart. */
  static boolean areUnreadValues(CategoryColumn column) {
    return kindOf(column).filter(kind -> kind == Kind.TIMES || kind == Kind.QUANTITIES).isPresent();
  }

  /** Returns the kind that most of a column's levels have. */
  private static Optional<Kind> kindOf(CategoryColumn column) {
    List<String> sample = Categories.sample(column.levels(), EXAMINED);
    Predicate<Kind> mostHave =
        kind ->
            3 * sample.stream().filter(kind.pattern.asMatchPredicate()).count()
                > 2L * sample.size();
    return Arrays.stream(Kind.values()).filter(mostHave).findFirst();
  }
}
