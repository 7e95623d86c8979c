package org.mondrianforest.io.report;

import java.util.ArrayList;
import java.util.List;
import org.mondrianforest.analysis.Analysis;
import org.mondrianforest.analysis.WordEffects;
import org.mondrianforest.message.Words;

/** The tables of the words that matter in a model's columns of text. */
final class WordCharts {
  private WordCharts() {}

  static void add(Analysis analysis, Page page) {
    List<WordEffects> columns = WordEffects.of(analysis);
    if (columns.isEmpty()) {
      return;
    }
    String explained =
        analysis.hasClasses() ? "the probability of the class" : analysis.model().target();
    page.heading("The words that matter");
    page.aside(
        "A word's effect is how far it moves %s, on average over some rows that have it. The words are those with the largest effects, allowing for how common they are."
            .formatted(explained));
    for (WordEffects column : columns) {
      List<List<String>> rows = new ArrayList<>();
      rows.add(List.of(column.areTags() ? "Tag" : "Word", "Rows", "Effect", "Class"));
      for (WordEffects.Word word : column.words()) {
        rows.add(
            List.of(
                Words.brief(word.text()),
                Figures.percent(word.share()),
                ShapleyCharts.signed(word.effect()),
                word.label()));
      }
      rows.replaceAll(cells -> analysis.hasClasses() ? cells : cells.subList(0, 3));
      page.figure(Page.table(rows), "In " + column.column() + ".");
    }
  }
}
