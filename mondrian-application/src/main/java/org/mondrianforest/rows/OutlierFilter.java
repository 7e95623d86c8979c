package org.mondrianforest.rows;

import com.google.common.collect.Multiset;
import com.google.common.collect.TreeMultiset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.message.Setting;
import org.mondrianforest.message.Words;
import org.mondrianforest.naming.RowOrigin;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sets aside the rows whose targets an {@link OutlierRule} leaves out, and warns of them. For one
 * thread.
 */
final class OutlierFilter {
  // Far targets are no mistakes where they are so many, and this share of all the rows.
  private static final int MANY_ROWS = 5;
  private static final double MANY_SHARE = 0.1;

  private static final Logger log = LoggerFactory.getLogger(OutlierFilter.class);

  private final OutlierRule rule;
  private final String target;
  private final Multiset<Double> coded = TreeMultiset.create();
  private final List<Rows> far = new ArrayList<>();
  private long rows;

  OutlierFilter(OutlierRule rule, String target) {
    this.rule = rule;
    this.target = target;
  }

  /** Returns the rows that are kept. */
  Rows apply(Rows given) {
    if (!(given.target() instanceof NumberColumn targets)) {
      return given;
    }
    rows += given.size();
    IntPredicate isCode =
        row ->
            rule.codes().contains(targets.get(row))
                || (rule.isFar(targets.get(row)) && OutlierRule.looksLikeCode(targets.get(row)));
    IntPredicate isOutlier = isCode.or(row -> rule.isFar(targets.get(row)));
    if (IntStream.range(0, given.size()).noneMatch(isOutlier)) {
      return given;
    }
    IntStream.range(0, given.size()).filter(isCode).forEach(row -> coded.add(targets.get(row)));
    far.add(given.filter(isOutlier.and(isCode.negate())));
    return given.filter(isOutlier.negate());
  }

  /** Gives back the rows with far targets, if they are too many to be mistakes. */
  List<Rows> takeBackIfMany() {
    long count = far.stream().mapToLong(Rows::size).sum();
    if (count < Math.max(MANY_ROWS, MANY_SHARE * rows)) {
      return List.of();
    }
    log.warn(
        "in {} of the {}, '{}' is far beyond that of training: {}. They are too many to be typing"
            + " mistakes, so they are learned; check their unit",
        String.format(Locale.ROOT, "%,d", count),
        Words.count(rows, "row"),
        target,
        places());
    List<Rows> all = List.copyOf(far);
    far.clear();
    return all;
  }

  void report() {
    for (double code : coded.elementSet()) {
      log.warn(
          "left out {} whose '{}' is {}, which looks like a code for a missing value; a model that"
              + " is trained with {} keeps such rows",
          Words.count(coded.count(code), "row"),
          target,
          NumberColumn.spell(code),
          Setting.KEEP_OUTLIERS);
    }
    long count = far.stream().mapToLong(Rows::size).sum();
    if (count > 0) {
      log.warn(
          "left out {} whose '{}' is so far from the others that it looks like a mistake: {}; a"
              + " model that is trained with {} keeps such rows",
          Words.count(count, "row"),
          target,
          places(),
          Setting.KEEP_OUTLIERS);
    }
  }

  private String places() {
    List<String> places = new ArrayList<>();
    for (Rows part : far) {
      RowOrigin origin = part.features().origin();
      for (int row = 0; row < part.size(); row++) {
        places.add(origin.describe(row, part.target().text(row)));
      }
    }
    return Words.list(places);
  }
}
