package org.mondrianforest.io.report;

import com.google.common.base.Ascii;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.mondrianforest.analysis.Analysis;
import org.mondrianforest.analysis.Sample;
import org.mondrianforest.io.picture.Markup;
import org.mondrianforest.message.Setting;
import org.mondrianforest.message.Words;
import org.mondrianforest.model.ColumnSummary;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.Task;
import org.mondrianforest.recipe.BoostedStage;
import org.mondrianforest.recipe.KernelStage;
import org.mondrianforest.recipe.NetworkStage;
import org.mondrianforest.score.ClassificationScore;
import org.mondrianforest.score.Confusion;
import org.mondrianforest.score.Evaluation;
import org.mondrianforest.score.RegressionScore;
import org.mondrianforest.score.Validation;
import org.mondrianforest.state.StageSummary;

/** Lays out the report of an analysis. */
public final class Report {
  private static final int MOST_COLUMNS = 10;

  private Report() {}

  /** Returns the page. */
  public static String html(Sample sample, Function<Setting, String> wording) {
    Model model = sample.model();
    Page page = new Page("Predicting " + model.target());
    if (sample.isLabelled()) {
      addLabelled(Analysis.of(sample, wording), new DriftCharts(sample, page), page);
    } else {
      addUnlabelled(sample, page);
    }
    String method = Ascii.toLowerCase(model.method().name());
    page.text(
        "footer",
        "",
        "Method: " + method + ". The charts show values from the rows that were given.");
    return page.toString();
  }

  private static void addUnlabelled(Sample sample, Page page) {
    String rows = Words.count(sample.tableRows(), "row");
    page.text(
        "p",
        "lead",
        "There is no value for %s in the %s, so the model cannot be scored. This report compares them with training."
            .formatted(sample.model().target(), rows));
    DriftCharts drift = new DriftCharts(sample, page);
    drift.addColumns();
    drift.addAnswers();
    page.heading("Which columns matter");
    addImportance(sample.columns(), page);
  }

  private static void addLabelled(Analysis analysis, DriftCharts drift, Page page) {
    addIntroduction(analysis, page);
    addScores(analysis, page);
    ThresholdCharts.add(analysis, page);
    TimeCharts.add(analysis, page);
    page.heading("Which columns matter");
    new ShapleyCharts(analysis, page).addSummary();
    addImportance(analysis.columns(), page);
    new ColumnCharts(analysis, page).add();
    WordCharts.add(analysis, page);
    new ErrorCharts(analysis, page).add();
    drift.addColumns();
    new TreeChart(analysis, page).add();
  }

  private static String describe(Model model) {
    List<String> others = new ArrayList<>();
    for (StageSummary stage : StageSummary.of(model.state())) {
      switch (stage.name()) {
        case BoostedStage.KIND -> others.add(Words.count(stage.trees(), "boosted tree"));
        case KernelStage.KIND -> others.add("a kernel regression");
        case NetworkStage.KIND -> others.add("small neural networks");
        default -> {}
      }
    }
    String forest = "A Mondrian forest of " + Words.count(model.trees(), "tree");
    return others.isEmpty() ? forest : forest + " mixed with " + String.join(" and ", others);
  }

  private static void addIntroduction(Analysis analysis, Page page) {
    Model model = analysis.model();
    page.text("p", "lead", verdict(analysis));

    String rows = Words.count(model.rows(), "row");
    String columns = Words.count(model.schema().fields().size(), "column");
    String scored = Words.count(analysis.rows().size(), "labelled row");
    if (analysis.tableRows() > analysis.rows().size()) {
      scored += " of a table of " + Words.count(analysis.tableRows(), "row");
    }
    String summary = "%s, trained on %s and %s. This report scores it on %s.";
    page.text("p", "", summary.formatted(describe(model), rows, columns, scored));
    long seen = analysis.trainedOn().orElse(0);
    if (analysis.trainedOn().isEmpty()) {
      page.aside(
          "This model does not keep its training rows, so it cannot tell whether these are among"
              + " them. If they are, the scores are optimistic.");
    } else if (seen > 0) {
      String share = Figures.percent(seen / (double) analysis.rows().size());
      String warning =
          String.format(
              Locale.ROOT,
              "The model was trained on %,d of these rows (%s). It does better on rows that it has"
                  + " seen, so the scores and errors here are optimistic.",
              seen,
              share);
      page.text("p", "warning", warning);
    }
  }

  /** Says in a sentence or two how good the model is, beside a naive answer. */
  private static String verdict(Analysis analysis) {
    Evaluation evaluation = analysis.evaluation();
    if (evaluation.score() instanceof RegressionScore score) {
      return "On these rows it is off by %s on average, where always answering the mean is off by %s."
          .formatted(
              Figures.brief(score.mae()),
              Figures.brief(((RegressionScore) analysis.baseline()).mae()));
    }
    String accuracy =
        "On these rows it is right %s of the time, where always answering the commonest class is right %s of the time."
            .formatted(
                Figures.percent(((ClassificationScore) evaluation.score()).accuracy()),
                Figures.percent(((ClassificationScore) analysis.baseline()).accuracy()));
    Confusion confusion = evaluation.confusion().orElseThrow();
    int positive = confusion.positive().map(confusion.labels()::indexOf).orElse(-1);
    if (positive < 0 || confusion.support(positive) == 0) {
      return accuracy;
    }
    String label = confusion.labels().get(positive);
    double precision = confusion.precision(positive);
    if (Double.isNaN(precision)) {
      return accuracy + " It never answers “%s”.".formatted(label);
    }
    return accuracy
        + " It finds %s of the rows of class “%s”, and is right %s of the time that it gives that answer."
            .formatted(
                Figures.percent(confusion.recall(positive)), label, Figures.percent(precision));
  }

  private static void addScores(Analysis analysis, Page page) {
    Model model = analysis.model();
    Evaluation evaluation = analysis.evaluation();
    page.heading("How good it is");
    page.figure(
        Page.table(Figures.beside("On these rows", evaluation.score(), analysis.baseline())),
        model.task() == Task.REGRESSION
            ? "RMSE and MAE are typical errors, in the units of "
                + model.target()
                + ". R2 is the share of its variance that is explained."
            : "Accuracy is the share that is right. Log loss and Brier judge the"
                + " probabilities, and lower is better.");
    Validation validation = model.validation().orElse(null);
    if (validation != null) {

      page.figure(
          Page.table(Figures.beside("At training", validation.score(), validation.baseline())),
          "Held out at training, " + Figures.method(model, validation) + ".");
    }
  }

  private static void addImportance(List<ColumnSummary> columns, Page page) {
    Markup table = new Markup("table", "class", "bars");
    for (ColumnSummary column : columns.subList(0, Math.min(MOST_COLUMNS, columns.size()))) {
      Markup row = table.add("tr");
      row.add("td").text(column.name());
      row.add("td").text(Figures.percent(column.importance()));
      double length = column.importance() / Math.max(1e-9, columns.get(0).importance());
      row.add("td").add("div", "style", "width: " + Figures.percent(length));
    }

    int hidden = columns.size() - MOST_COLUMNS;
    String rest =
        hidden > 0 ? " Not shown: " + Words.count(hidden, "column") + " of less importance." : "";
    page.figure(
        table,
        "Importance: each column's share of what the model explains beyond chance. Columns that say"
            + " the same thing share the credit."
            + rest);
  }
}
