package org.mondrianforest.io.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.mondrianforest.message.Words;
import org.mondrianforest.score.ColumnDrift;
import org.mondrianforest.score.Drift;

/** Puts drift into words, for the terminal and for reports. */
public final class DriftText {
  private DriftText() {}

  /** Says in a sentence or two what has drifted. */
  public static String verdict(Drift drift) {
    String rows = Words.count(drift.rows(), "row");
    List<String> columns =
        drift.columns().stream().filter(ColumnDrift::drifted).map(ColumnDrift::name).toList();
    String ofColumns =
        columns.isEmpty()
            ? "No column has drifted in these " + rows + "."
            : Words.count(columns.size(), "column")
                + (columns.size() == 1 ? " has" : " have")
                + " drifted in these "
                + rows
                + ": "
                + Words.list(columns)
                + ".";
    return ofColumns
        + drift
            .answers()
            .map(
                answers ->
                    answers.drifted()
                        ? " The answers have drifted."
                        : " The answers have not drifted.")
            .orElse(" The model has no held-out answers to compare with.");
  }

  /** Returns a header, and a line for the answers and for each of at most so many columns. */
  public static List<List<String>> table(Drift drift, int most) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Column", "Drifted", "Importance", "Distance", "Limit", "Largest change"));
    drift.columns().stream()
        .limit(most)
        .forEach(
            column -> rows.add(line(column.name(), Figures.percent(column.importance()), column)));
    drift.answers().ifPresent(answers -> rows.add(line("(the answers)", "", answers)));
    return rows;
  }

  private static List<String> line(String name, String importance, ColumnDrift column) {
    return List.of(
        name,
        column.drifted() ? "yes" : Double.isFinite(column.limit()) ? "no" : "expected",
        importance,
        share(column.distance()),
        share(column.limit()),
        column.change());
  }

  private static String share(double value) {
    return Double.isFinite(value) ? String.format(Locale.ROOT, "%.3f", value) : "-";
  }
}
