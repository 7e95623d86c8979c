package org.mondrianforest.io.report;

import com.google.common.base.Ascii;
import java.util.ArrayList;
import java.util.List;
import org.mondrianforest.analysis.Analysis;
import org.mondrianforest.io.picture.Markup;
import org.mondrianforest.message.Words;
import org.mondrianforest.model.ColumnSummary;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.Task;
import org.mondrianforest.score.Confusion;

/** Lays out the report of an analysis. */
public final class Report {
  private static final int MOST_COLUMNS = 20;

  private Report() {}

  /** Returns the page. */
  public static String html(Analysis analysis) {
    Model model = analysis.model();
    Page page = new Page("Predicting " + model.target());
    String scored =
        Words.count(analysis.rows().size(), "labelled row")
            + (analysis.tableRows() > analysis.rows().size()
                ? " of a table of " + Words.count(analysis.tableRows(), "row")
                : "");
    page.text(
        "p",
        "",
        "A Mondrian forest of "
            + Words.count(model.trees(), "tree")
            + ", trained on "
            + Words.count(model.rows(), "row")
            + " and "
            + Words.count(model.schema().fields().size(), "column")
            + ". This report scores it on "
            + scored
            + ".");
    if (analysis.trainedOn().isEmpty()) {
      page.text(
          "p",
          "aside",
          "This model does not keep its training rows, so it cannot tell whether these are among"
              + " them. If they are, the scores are optimistic.");
    } else if (analysis.trainedOn().getAsLong() > 0) {
      page.text(
          "p",
          "warning",
          "The training data also has "
              + Words.count(analysis.trainedOn().getAsLong(), "row")
              + " of these ("
              + Figures.percent(analysis.trainedOn().getAsLong() / (double) analysis.rows().size())
              + "). A model does better on rows that it has seen, so the scores and errors here are"
              + " optimistic.");
    }
    addScores(analysis, page);
    addImportance(analysis.columns(), page);
    new ColumnCharts(analysis, page).add();
    new ErrorCharts(analysis, page).add();
    page.text(
        "footer",
        "",
        "Method: "
            + Ascii.toLowerCase(model.method().name())
            + ". The charts show values from the rows that were scored.");
    return page.toString();
  }

  private static void addScores(Analysis analysis, Page page) {
    page.heading("How good it is");
    List<List<String>> rows =
        new ArrayList<>(Figures.beside(analysis.evaluation().score(), analysis.baseline()));
    analysis
        .evaluation()
        .confusion()
        .map(Confusion::auc)
        .filter(Double::isFinite)
        .ifPresent(auc -> rows.add(List.of("AUC", Figures.fixed(auc), Figures.fixed(0.5))));
    page.figure(
        Page.table(rows),
        analysis.model().task() == Task.REGRESSION
            ? "On these rows. RMSE and MAE are typical errors, in the units of "
                + analysis.model().target()
                + ". R2 is the share of its variance that is explained."
            : "On these rows. Accuracy is the share that is right. Log loss and Brier judge the"
                + " probabilities, and lower is better.");
    analysis
        .model()
        .validation()
        .ifPresent(
            validation ->
                page.figure(
                    Page.table(Figures.beside(validation.score(), validation.baseline())),
                    "At training, on "
                        + Words.count(validation.score().rows(), "row")
                        + ", each predicted by trees that did not have it."));
  }

  private static void addImportance(List<ColumnSummary> columns, Page page) {
    page.heading("Which columns matter");
    Markup table = new Markup("table", "class", "bars");
    for (ColumnSummary column : columns.subList(0, Math.min(MOST_COLUMNS, columns.size()))) {
      Markup row = table.add("tr");
      row.add("td").text(column.name());
      row.add("td").text(Figures.percent(column.importance()));
      row.add("td")
          .add(
              "div",
              "style",
              "width: "
                  + Figures.percent(
                      column.importance() / Math.max(1e-9, columns.get(0).importance())));
    }
    page.add(table);
    String rest =
        columns.size() > MOST_COLUMNS
            ? " Not shown: "
                + Words.count(columns.size() - MOST_COLUMNS, "column")
                + " of less importance."
            : "";
    page.text(
        "p",
        "aside",
        "Each column's share of what the trees explain beyond chance. Columns that say the same"
            + " thing share the credit."
            + rest);
  }
}
