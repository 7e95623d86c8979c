package org.mondrianforest.cli;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.mondrianforest.aggregation.Adaptation;
import org.mondrianforest.aggregation.Star;
import org.mondrianforest.editing.ModelEdits;
import org.mondrianforest.io.report.Figures;
import org.mondrianforest.message.Words;
import org.mondrianforest.model.ColumnSummary;
import org.mondrianforest.model.Form;
import org.mondrianforest.model.Method;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.MondrianClassifier;
import org.mondrianforest.rows.LearningRules;
import org.mondrianforest.score.Validation;
import org.mondrianforest.space.ColumnRules;
import org.mondrianforest.state.StageSummary;

/** Formats models and their validation scores as text. */
final class ModelText {
  private static final int BAR = 20;

  /** A table of over twice as many columns shows only so many. */
  private static final int MOST_COLUMNS = 50;

  private ModelText() {}

  static List<String> of(Model model) {
    TextTable facts = new TextTable("ll");
    facts.add("Target", model.target() + encoding(model));
    String inputs = Words.count(model.schema().fields().size(), "input column");
    facts.add("Data", Words.count(model.rows(), "row") + ", " + inputs);
    facts.add("Method", method(model));
    facts.add(
        "Size", Words.count(model.trees(), "tree") + ", " + Words.count(model.cells(), "cell"));
    List<StageSummary> stages = StageSummary.of(model.state());
    if (!stages.isEmpty()) {
      facts.add("Stages", stages(stages));
    }
    addRules(model, facts);
    if (model.form() != Form.ROWS) {
      facts.add("Keeps", keeps(model, model.form()));
    }
    List<String> lines = new ArrayList<>(facts.lines());
    lines.add("");
    model.adaptation().map(ModelText::candidates).ifPresent(lines::addAll);
    lines.addAll(columns(model));
    lines.add("");
    String noScore =
        model.rows() < 10
            ? "There are too few rows for a score."
            : "There is no score for these rows; evaluate gives one.";
    lines.addAll(model.validation().map(found -> of(model, found)).orElse(List.of(noScore)));
    return lines;
  }

  private static void addRules(Model model, TextTable facts) {
    model
        .state()
        .recipe()
        .baseline()
        .trend()
        .ifPresent(trend -> facts.add("Trend", Figures.trend(trend)));
    LearningRules rules = model.state().roles().rules();
    String answer = rules.positive().map(label -> ", for the probability of " + label).orElse("");
    if (!rules.columns().increasing().isEmpty()) {
      facts.add("Increasing", Words.list(List.copyOf(rules.columns().increasing())) + answer);
    }
    if (!rules.columns().decreasing().isEmpty()) {
      facts.add("Decreasing", Words.list(List.copyOf(rules.columns().decreasing())) + answer);
    }
  }

  /** Returns what tells one model from another: its release, its rows and the user's tags. */
  static List<String> provenance(Model model) {
    TextTable facts = new TextTable("ll");
    facts.add(
        "Trained by",
        model.trainedByVersion().map(version -> "mondrian " + version).orElse("an early release"));
    model.fingerprint().ifPresent(digits -> facts.add("Fingerprint of rows", digits));
    model.tags().forEach((key, value) -> facts.add("Tag", key + "=" + value));
    return facts.lines();
  }

  static String saved(Model model, Path file) {
    return saved(model, model.form(), file);
  }

  static String exported(Model model, Path file) {
    Form form = ModelEdits.needsRows(model.state()) ? model.form() : Form.PREDICTION_ONLY;
    return saved(model, form, file);
  }

  private static String saved(Model model, Form form, Path file) {
    return "Saved to " + file + ". The file contains " + keeps(model, form) + ".";
  }

  private static String keeps(Model model, Form form) {
    return switch (form) {
      case ROWS -> "the training rows";
      case CELLS -> "totals by cell, within a memory of " + Words.bytes(model.memoryBudget());
      case PREDICTION_ONLY -> keepsWithoutRows(model);
      case STREAM -> "the latest rows of a stream";
    };
  }

  private static String keepsWithoutRows(Model model) {
    if (has(model, "kernel")) {
      return "trees and a kernel, from whose centres training rows can be worked out";
    }
    return has(model, "network")
        ? "networks and no rows, though they may reveal a single row's target"
        : "trees and no rows, though a leaf may describe a single row";
  }

  private static List<String> of(Model model, Validation validation) {
    List<String> lines = new ArrayList<>();
    lines.add(
        (validation.folds() == 0 ? "Score " : "Held-out score, ")
            + Figures.method(model, validation));
    TextTable grid = new TextTable("lrr");
    Figures.beside("", validation.score(), validation.baseline()).forEach(grid::add);
    lines.addAll(grid.lines());
    return lines;
  }

  private static String encoding(Model model) {
    if (!(model instanceof MondrianClassifier classifier)) {
      return ", a number";
    }
    List<String> labels = classifier.classes().labels();
    return ", " + Words.count(labels.size(), "class") + ": " + Words.list(labels);
  }

  private static String method(Model model) {
    String lifetime =
        model.method() != Method.PLAIN ? "" : ", lifetime " + lifetime(model.lifetime());
    return (model.isStrict() ? "strict " : "")
        + (model.state().config().method().isDebiased() ? "debiased " : "")
        + Ascii.toLowerCase(model.method().name())
        + (model.isFast() ? ", fast" : "")
        + (model.isBest() ? ", best" : "")
        + lifetime
        + ", seed "
        + model.seed().orElseThrow();
  }

  /**
   * A forest of the targets shares the answer with the other stages. A forest of residuals is added
   * to it.
   */
  private static String stages(List<StageSummary> stages) {
    // Past the budget, the forest has the whole weight beside the others.
    boolean ofResiduals =
        stages.get(0).weight() == 1
            && stages.stream().anyMatch(stage -> Set.of("trend", "network").contains(stage.name()));
    List<String> parts = new ArrayList<>();
    for (StageSummary stage : ofResiduals ? Lists.reverse(stages) : stages) {
      String share = String.format(Locale.ROOT, "%.0f%%", 100 * stage.weight());
      parts.add(
          switch (stage.name()) {
            case "trend" ->
                "boosted trees " + share + " (" + Words.count(stage.trees(), "tree") + ")";
            case "network" -> "networks " + share;
            case "correction" ->
                String.format(Locale.ROOT, "plus a correction of weight %.2f", stage.weight());
            default ->
                ofResiduals && !parts.isEmpty()
                    ? "plus a forest of its residuals"
                    : stage.name() + " " + share;
          });
    }
    return String.join(", ", parts);
  }

  private static String lifetime(double value) {
    return Double.isFinite(value) ? Figures.brief(value) : "unbounded";
  }

  private static List<String> candidates(Adaptation adaptation) {
    Star star = adaptation.star();
    TextTable grid = new TextTable("rrr");
    grid.add("Lifetime", "Risk on " + Words.count(adaptation.validationRows(), "row"), "Weight");
    for (int i = 0; i < star.risks().length; i++) {
      double weight =
          (i == star.best() ? 1 - star.weight() : 0) + (i == star.partner() ? star.weight() : 0);
      grid.add(
          lifetime(adaptation.lifetimes()[i]),
          Figures.brief(star.risks()[i]),
          weight > 0 && adaptation.validationRows() > 0 ? Figures.fixed(weight) : "");
    }
    return ImmutableList.<String>builder().addAll(grid.lines()).add("").build();
  }

  private static List<String> columns(Model model) {
    TextTable grid = new TextTable("llrl");
    grid.add("Column", "Type", "Importance", "");
    Optional<String> group = model.state().roles().grouping().column();
    List<ColumnSummary> columns = new ArrayList<>(model.columns());
    columns.sort(
        Comparator.comparing((ColumnSummary column) -> column.type().isEmpty())
            .thenComparingDouble(column -> -column.importance()));
    int hidden = columns.size() > 2 * MOST_COLUMNS ? columns.size() - MOST_COLUMNS : 0;
    for (ColumnSummary column : columns.subList(0, columns.size() - hidden)) {
      Optional<String> name = Optional.of(column.name());
      boolean isKey = model.state().roles().id().equals(name);
      String role =
          group.equals(name) ? (isKey ? "group, key" : "group") : isKey ? "key" : "ignored";
      ColumnRules rules = model.state().roles().rules().columns();
      boolean isExposure = rules.isExposure(column.name());
      String type =
          isExposure
              ? "exposure"
              : rules.text().contains(column.name())
                  ? "text"
                  : column.type().map(own -> Ascii.toLowerCase(own.name())).orElse(role);
      grid.add(
          column.name(),
          type,
          column.type().isEmpty() || isExposure ? "" : Figures.percent(column.importance()),
          "#".repeat((int) Math.round(BAR * column.importance())));
    }
    List<String> lines = new ArrayList<>(grid.lines());
    if (hidden > 0) {
      lines.add("Not shown: " + Words.count(hidden, "column") + ", which inspect --json lists.");
    }
    return lines;
  }

  /** Tells whether a model has a stage of this name. */
  static boolean has(Model model, String stage) {
    return StageSummary.of(model.state()).stream().anyMatch(each -> each.name().equals(stage));
  }
}
