package org.mondrianforest.io.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.base.Ascii;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.aggregation.Adaptation;
import org.mondrianforest.model.ColumnSummary;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.MondrianClassifier;
import org.mondrianforest.model.StreamLearner;
import org.mondrianforest.model.Task;
import org.mondrianforest.partition.Node;
import org.mondrianforest.partition.Partition;
import org.mondrianforest.rows.Grouping;
import org.mondrianforest.score.ClassificationScore;
import org.mondrianforest.score.ColumnDrift;
import org.mondrianforest.score.Confusion;
import org.mondrianforest.score.Coverage;
import org.mondrianforest.score.Drift;
import org.mondrianforest.score.Evaluation;
import org.mondrianforest.score.RegressionScore;
import org.mondrianforest.score.Score;
import org.mondrianforest.score.ScoredBy;
import org.mondrianforest.score.Validation;
import org.mondrianforest.space.ColumnRules;
import org.mondrianforest.state.ModelState;
import org.mondrianforest.state.StageSummary;

/**
 * Models, scores and partitions as single JSON objects, for programs. A figure that has no value is
 * null.
 */
public final class JsonReports {
  private JsonReports() {}

  /**
   * Returns {@code rows}, and {@code rmse, mae, r2} or {@code accuracy, log_loss, brier}; then any
   * confusion matrix, and the coverage at the first level that was asked for.
   */
  public static String evaluation(Evaluation evaluation) {
    ObjectNode json = object().put("rows", evaluation.score().rows());
    putFigures(json, evaluation.score());
    if (!evaluation.coverages().isEmpty()) {
      Coverage first = evaluation.coverages().get(0);
      json.put("level", first.level()).put("coverage", first.share());
      json.put("width", finite(first.width()));
    }
    evaluation.confusion().ifPresent(confusion -> putConfusion(json, confusion));
    return json.toString();
  }

  private static void putConfusion(ObjectNode json, Confusion confusion) {
    json.put("auc", finite(confusion.auc()));
    if (confusion.positive().isPresent()) {
      json.put("positive", confusion.positive().get());
      json.put("average_precision", finite(confusion.averagePrecision()));
    }
    ArrayNode classes = json.putArray("classes");
    for (int label = 0; label < confusion.labels().size(); label++) {
      ObjectNode entry = classes.addObject().put("label", confusion.labels().get(label));
      entry.put("precision", finite(confusion.precision(label)));
      entry.put("recall", finite(confusion.recall(label)));
      entry.put("f1", finite(confusion.f1(label)));
      ArrayNode predicted = entry.putArray("predicted_as");
      for (int other = 0; other < confusion.labels().size(); other++) {
        predicted.add(confusion.weight(label, other));
      }
    }
  }

  /** Returns the rows that a model has learned, with its score from training and the baseline's. */
  public static String training(Model model) {
    return scored(model).toString();
  }

  /**
   * Returns the same of an updated model, with the score of the new rows and that which it had
   * before.
   */
  public static String update(Model model, Optional<Score> ofNewRows, Optional<Score> ofTraining) {
    ObjectNode json = scored(model);
    ofNewRows.ifPresent(
        score -> putFigures(json.putObject("new_rows").put("rows", score.rows()), score));
    ofTraining.ifPresent(
        score -> putFigures(json.putObject("at_training").put("rows", score.rows()), score));
    return json.toString();
  }

  private static ObjectNode scored(Model model) {
    ObjectNode json = facts(model);
    Score none =
        model.task() == Task.REGRESSION
            ? new RegressionScore(0, Double.NaN, Double.NaN, Double.NaN, Double.NaN)
            : new ClassificationScore(0, Double.NaN, Double.NaN, Double.NaN);
    Score score = model.validation().map(Validation::score).orElse(none);
    json.put(
        "scored_by",
        model.validation().map(found -> spell(found.scoredBy()).replace('_', ' ')).orElse(null));
    putFigures(json.put("scored_rows", score.rows()), score);
    if (score instanceof ClassificationScore classes && model.state().encoding().width() == 2) {
      json.put("auc", finite(classes.auc()));
    }
    putFigures(
        json.putObject("baseline"), model.validation().map(Validation::baseline).orElse(none));
    return json;
  }

  /**
   * Returns a model's recipe, size, score and provenance, and the type and importance of each of
   * its columns.
   */
  public static String model(Model model) {
    ObjectNode json = scored(model).put("cells", model.cells());
    json.put("version", model.trainedByVersion().orElse(null))
        .put("fingerprint", model.fingerprint().orElse(null));
    model.tags().forEach(json.putObject("tags")::put);
    ArrayNode columns = json.putArray("columns");
    for (ColumnSummary column : model.columns()) {
      ObjectNode entry = columns.addObject().put("name", column.name());
      entry.put("type", column.type().map(JsonReports::spell).orElse("ignored"));
      entry.put("importance", column.importance());
    }
    return json.toString();
  }

  /** Returns whether anything drifted, and then each column and the answers. */
  public static String drift(Drift drift) {
    ObjectNode json = object().put("drifted", drift.drifted()).put("rows", drift.rows());
    ArrayNode columns = json.putArray("columns");
    drift
        .columns()
        .forEach(column -> columns.add(of(column).put("importance", column.importance())));
    return json.set("answers", drift.answers().map(JsonReports::of).orElse(null)).toString();
  }

  private static ObjectNode of(ColumnDrift column) {
    ObjectNode json = object().put("name", column.name()).put("distance", column.distance());
    return json.put("drifted", column.drifted())
        .put("limit", finite(column.limit()))
        .put("change", column.change());
  }

  private static ObjectNode facts(Model model) {
    ObjectNode json = object().put("rows", model.rows()).put("target", model.target());
    json.put("task", spell(model.task()));
    if (model instanceof MondrianClassifier classifier) {
      classifier.classes().labels().forEach(json.putArray("classes")::add);
    }
    Grouping grouping = model.state().roles().grouping();
    String role = grouping.scoredBy() == ScoredBy.TIME ? "time" : "group";
    grouping.column().ifPresent(name -> json.put(role, name));
    model.state().roles().id().ifPresent(name -> json.put("id", name));
    putRules(json, model.state());
    json.put("form", spell(model.form())).put("memory", model.memoryBudget());
    json.put("method", spell(model.method()))
        .put("strict", model.isStrict())
        .put("fast", model.isFast())
        .put("best", model.isBest())
        .put("trees", model.trees())
        .put("lifetime", finite(model.lifetime()));
    model.seed().ifPresent(seed -> json.put("seed", seed));
    model.adaptation().ifPresent(adaptation -> putAdaptation(json.putObject("star"), adaptation));
    for (StageSummary stage : StageSummary.of(model.state())) {
      ObjectNode entry = json.withArrayProperty("stages").addObject().put("name", stage.name());
      entry.put("weight", stage.weight()).put("trees", stage.trees());
    }
    return json;
  }

  private static void putRules(ObjectNode json, ModelState state) {
    ColumnRules rules = state.roles().rules().columns();
    rules.exposure().ifPresent(name -> json.put("exposure", name));
    rules.text().forEach(name -> json.withArrayProperty("text").add(name));
    rules.increasing().forEach(name -> json.withArrayProperty("increasing").add(name));
    rules.decreasing().forEach(name -> json.withArrayProperty("decreasing").add(name));
    state.roles().rules().positive().ifPresent(label -> json.put("positive", label));
    state
        .recipe()
        .baseline()
        .trend()
        .ifPresent(
            trend -> {
              ObjectNode entry =
                  json.putObject("time_trend")
                      .put("multiplicative", trend.smoothing().multiplicative());
              trend.series().keyNames().forEach(entry.putArray("series")::add);
            });
  }

  private static void putAdaptation(ObjectNode json, Adaptation adaptation) {
    json.put("best_lifetime", finite(adaptation.bestLifetime()))
        .put("partner_lifetime", finite(adaptation.partnerLifetime()))
        .put("partner_weight", adaptation.star().weight())
        .put("validation_rows", adaptation.validationRows());
    ArrayNode candidates = json.putArray("candidates");
    double[] risks = adaptation.star().risks();
    for (int i = 0; i < risks.length; i++) {
      ObjectNode entry = candidates.addObject();
      entry.put("lifetime", finite(adaptation.lifetimes()[i])).put("risk", finite(risks[i]));
    }
  }

  /**
   * Returns {@code cells}: for each leaf its {@code lower} and {@code upper} corner and its {@code
   * birth}.
   */
  public static String partition(Partition partition) {
    ObjectNode json = object();
    ArrayNode cells = json.putArray("cells");
    for (Node leaf : partition.leaves()) {
      ObjectNode cell = cells.addObject();
      ArrayNode lower = cell.putArray("lower");
      ArrayNode upper = cell.putArray("upper");
      for (int j = 0; j < leaf.cell().dimensions(); j++) {
        lower.add(leaf.cell().lower(j));
        upper.add(leaf.cell().upper(j));
      }
      cell.put("birth", leaf.birth());
    }
    return json.toString();
  }

  private static void putFigures(ObjectNode json, Score score) {
    if (score instanceof RegressionScore numbers) {
      json.put("rmse", finite(numbers.rmse()))
          .put("mae", finite(numbers.mae()))
          .put("r2", finite(numbers.r2()));
      if (!Double.isNaN(numbers.poissonDeviance())) {
        json.put("poisson_deviance", finite(numbers.poissonDeviance()));
      }
    } else if (score instanceof ClassificationScore classes) {
      json.put("accuracy", finite(classes.accuracy()))
          .put("log_loss", finite(classes.logLoss()))
          .put("brier", finite(classes.brier()));
    }
  }

  private static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }

  private static @Nullable Double finite(double value) {
    return Double.isFinite(value) ? value : null;
  }

  private static String spell(Enum<?> constant) {
    return Ascii.toLowerCase(constant.name());
  }

  /** Returns the rows that a stream has learned, and the score of its predictions in this run. */
  public static String stream(StreamLearner learner) {
    ObjectNode json = object().put("rows", learner.rows());
    putFigures(json.put("scored_rows", learner.score().rows()), learner.score());
    return json.toString();
  }
}
