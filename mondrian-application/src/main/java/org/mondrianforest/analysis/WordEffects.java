package org.mondrianforest.analysis;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Strings;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.dataset.SquaredLoss;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.model.ColumnSummary;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.text.Terms;
import org.mondrianforest.text.TextModel;

/**
 * The words or tags of a column of text that move a model's answers most. A word's effect is the
 * mean change in the answer that taking it out undoes, over some rows that have it.
 *
 * @param column the name of the column
 * @param areTags whether the texts are lists of tags
 * @param words those words, from the highest effect down
 */
public record WordEffects(String column, boolean areTags, List<Word> words) {
  private static final int SHOWN = 12;
  private static final int CANDIDATES = 400;
  private static final int MIN_ROWS = 3;
  private static final int ROWS_A_WORD = 12;
  private static final int MAX_ROWS = 3000;
  private static final int MAX_COLUMNS = 4;

  /**
   * One word.
   *
   * @param text the word, in lower case
   * @param effect its effect on the number, or on the probability of the class
   * @param share the share of the rows that have it
   * @param label the positive one of two classes, or else the class whose probability it raises
   *     most; empty for a number
   */
  public record Word(String text, double effect, double share, String label) {}

  /** Returns the words of the most important columns of text. */
  public static List<WordEffects> of(Analysis analysis) {
    Recipe recipe = analysis.model().state().recipe();
    Map<String, TextModel> byName = new HashMap<>();
    recipe
        .texts()
        .forEach((column, model) -> byName.put(recipe.schema().fields().get(column).name(), model));
    Table features = analysis.rows().features().select(analysis.some(MAX_ROWS));
    return analysis.columns().stream()
        .map(ColumnSummary::name)
        .filter(byName::containsKey)
        .limit(MAX_COLUMNS)
        .map(
            name ->
                of(
                    analysis,
                    features,
                    name,
                    requireNonNull(byName.get(name)).vocabulary().isList()))
        .filter(found -> !found.words.isEmpty())
        .toList();
  }

  private static WordEffects of(Analysis analysis, Table features, String name, boolean tags) {
    Column column = features.column(name);
    List<List<String>> terms =
        IntStream.range(0, column.size())
            .mapToObj(column::text)
            .map(text -> tags ? List.copyOf(Terms.tags(text)) : Terms.words(text))
            .toList();
    Map<String, List<Integer>> rowsOf = new TreeMap<>();
    IntStream.range(0, terms.size())
        .forEach(
            row ->
                Set.copyOf(terms.get(row))
                    .forEach(
                        term ->
                            rowsOf.computeIfAbsent(term, absent -> new ArrayList<>()).add(row)));
    List<Word> words = new ArrayList<>();
    rowsOf.entrySet().stream()
        .filter(word -> word.getValue().size() >= MIN_ROWS)
        .sorted(Comparator.comparingInt(word -> -word.getValue().size()))
        .limit(CANDIDATES)
        .forEach(
            word -> {
              int[] rows = Examples.thin(Ints.toArray(word.getValue()), ROWS_A_WORD);
              // Both texts are joined again from their terms, so that not even their lengths
              // differ.
              Function<Predicate<String>, double[]> answers =
                  kept ->
                      meanAnswers(
                          analysis,
                          features.select(rows),
                          CategoryColumn.of(
                              name,
                              rows.length,
                              i ->
                                  Strings.padEnd(
                                      terms.get(rows[i]).stream()
                                          .map(
                                              term ->
                                                  kept.test(term)
                                                      ? term
                                                      : " ".repeat(term.length()))
                                          .collect(Collectors.joining(tags ? ";" : " ")),
                                      column.text(rows[i]).length(),
                                      ' ')));
              double[] effects = answers.apply(term -> true);
              Vectors.add(answers.apply(term -> !term.equals(word.getKey())), -1, effects);
              words.add(
                  word(
                      analysis,
                      word.getKey(),
                      effects,
                      word.getValue().size() / (double) terms.size()));
            });
    // A word's share of the variance grows with its squared effect and with how often it is there.
    return new WordEffects(
        name,
        tags,
        words.stream()
            .filter(word -> word.effect != 0)
            .sorted(
                Comparator.comparingDouble(
                    word -> -Math.abs(word.effect) * Math.sqrt(word.share * (1 - word.share))))
            .limit(SHOWN)
            .sorted(Comparator.comparingDouble(word -> -word.effect))
            .toList());
  }

  /** Returns the mean of each output over some rows, in which one column is replaced. */
  private static double[] meanAnswers(Analysis analysis, Table features, Column texts) {
    List<Column> columns = new ArrayList<>(features.columns());
    columns.replaceAll(other -> other.name().equals(texts.name()) ? texts : other);
    double[] estimates = analysis.model().runtime().estimateQuietly(features.withColumns(columns));
    return SquaredLoss.mean(Targets.ofVectors(estimates.length / features.rows(), estimates));
  }

  private static Word word(Analysis analysis, String text, double[] effects, double share) {
    List<String> labels = analysis.model().state().encoding().labels();
    if (effects.length > 1) {
      double most = Doubles.max(effects);
      return new Word(text, most, share, labels.get(Doubles.indexOf(effects, most)));
    }
    // Of two classes, the estimates are those of the second.
    String label = analysis.positive().orElse("");
    return new Word(text, labels.indexOf(label) == 0 ? -effects[0] : effects[0], share, label);
  }
}
