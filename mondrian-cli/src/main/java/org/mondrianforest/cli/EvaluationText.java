package org.mondrianforest.cli;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.mondrianforest.io.report.Figures;
import org.mondrianforest.message.Words;
import org.mondrianforest.score.Confusion;
import org.mondrianforest.score.Coverage;
import org.mondrianforest.score.Evaluation;
import org.mondrianforest.score.Score;

/** Formats scores as text. */
final class EvaluationText {
  private static final int MOST_CLASSES = 30;

  private EvaluationText() {}

  static List<String> of(Score score) {
    return figures(score).lines();
  }

  /** Sets the score of an update's rows beside the model's own, if it has one. */
  static List<String> ofUpdate(Score ofNewRows, Optional<Score> ofTraining) {
    TextTable grid = new TextTable("lrr");
    grid.add("", "New rows", "At training");
    Map<String, String> before = ofTraining.map(Figures::of).orElse(ImmutableMap.of());
    Figures.of(ofNewRows)
        .forEach((name, value) -> grid.add(name, value, before.getOrDefault(name, "-")));
    String title =
        "Score on " + Words.count(ofNewRows.rows(), "new row") + ", before the model learned them";
    return ImmutableList.<String>builder().add(title).addAll(grid.lines()).add("").build();
  }

  private static TextTable figures(Score score) {
    TextTable grid = new TextTable("lr");
    grid.add("Rows", String.format(Locale.ROOT, "%,d", score.rows()));
    Figures.of(score).forEach(grid::add);
    return grid;
  }

  static List<String> of(Evaluation evaluation) {
    TextTable grid = figures(evaluation.score());
    Confusion confusion = evaluation.confusion().orElse(null);
    if (confusion != null && confusion.positive().isPresent()) {
      String label = confusion.positive().get();
      grid.add("Average precision of " + label, Figures.fixed(confusion.averagePrecision()));
      grid.add("F1 of " + label, Figures.fixed(confusion.f1(confusion.labels().indexOf(label))));
    }
    for (Coverage coverage : evaluation.coverages()) {
      grid.add("Coverage at " + coverage.level(), Figures.fixed(coverage.share()));
      grid.add(confusion != null ? "Mean set size" : "Mean width", Figures.brief(coverage.width()));
    }
    List<String> lines = new ArrayList<>(grid.lines());
    evaluation.confusion().map(EvaluationText::of).ifPresent(lines::addAll);
    return lines;
  }

  private static List<String> of(Confusion confusion) {
    int[] shown = Figures.commonest(confusion, MOST_CLASSES);
    List<List<String>> rows = Figures.byClass(confusion, shown);
    TextTable grid = new TextTable("l" + "r".repeat(shown.length + 4));
    for (int i = 0; i < rows.size(); i++) {
      List<String> cells = new ArrayList<>(rows.get(i));
      for (int other : shown) {
        cells.add(
            i == 0
                ? confusion.labels().get(other)
                : Figures.rows(confusion.weight(shown[i - 1], other)));
      }
      grid.add(cells);
    }
    boolean all = shown.length == confusion.labels().size();
    String title =
        all ? "Each class, and what it was" : "The commonest classes, and what they were";
    List<String> lines = new ArrayList<>(List.of("", title + " predicted as"));
    lines.addAll(grid.lines());
    if (confusion.support(-1) > 0) {
      lines.add(
          "Rows with a label that the model does not know: " + Figures.rows(confusion.support(-1)));
    }
    return lines;
  }
}
