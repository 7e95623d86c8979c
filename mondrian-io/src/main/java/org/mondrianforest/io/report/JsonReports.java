package org.mondrianforest.io.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.base.Ascii;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.aggregation.Adaptation;
import org.mondrianforest.model.ColumnSummary;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.MondrianClassifier;
import org.mondrianforest.model.StreamLearner;
import org.mondrianforest.model.Task;
import org.mondrianforest.partition.Node;
import org.mondrianforest.partition.Partition;
import org.mondrianforest.score.ClassificationScore;
import org.mondrianforest.score.Evaluation;
import org.mondrianforest.score.RegressionScore;
import org.mondrianforest.score.Score;
import org.mondrianforest.score.Validation;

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
    ObjectNode json = JsonNodeFactory.instance.objectNode().put("rows", evaluation.score().rows());
    putFigures(json, evaluation.score());
    evaluation.coverages().stream()
        .findFirst()
        .ifPresent(
            found ->
                json.put("level", found.level())
                    .put("coverage", found.share())
                    .put("width", finite(found.width())));
    evaluation
        .confusion()
        .ifPresent(
            confusion -> {
              ArrayNode classes = json.put("auc", finite(confusion.auc())).putArray("classes");
              for (int label = 0; label < confusion.labels().size(); label++) {
                ArrayNode predicted =
                    classes
                        .addObject()
                        .put("label", confusion.labels().get(label))
                        .put("precision", finite(confusion.precision(label)))
                        .put("recall", finite(confusion.recall(label)))
                        .putArray("predicted_as");
                for (int other = 0; other < confusion.labels().size(); other++) {
                  predicted.add(confusion.weight(label, other));
                }
              }
            });
    return json.toString();
  }

  /** Returns the rows that a model has learned, with its score from training and the baseline's. */
  public static String training(Model model) {
    ObjectNode json = facts(model);
    Score none =
        model.task() == Task.REGRESSION
            ? new RegressionScore(0, Double.NaN, Double.NaN, Double.NaN)
            : new ClassificationScore(0, Double.NaN, Double.NaN, Double.NaN);
    Score score = model.validation().map(Validation::score).orElse(none);
    putFigures(json.put("scored_rows", score.rows()), score);
    putFigures(
        json.putObject("baseline"), model.validation().map(Validation::baseline).orElse(none));
    return json.toString();
  }

  /** Returns a model's recipe and size, and the type and importance of each of its columns. */
  public static String model(Model model) {
    ObjectNode json = facts(model).put("cells", model.cells());
    ArrayNode columns = json.putArray("columns");
    for (ColumnSummary column : model.columns()) {
      columns
          .addObject()
          .put("name", column.name())
          .put("type", column.type().map(JsonReports::spell).orElse("ignored"))
          .put("importance", column.importance());
    }
    return json.toString();
  }

  private static ObjectNode facts(Model model) {
    ObjectNode json =
        JsonNodeFactory.instance
            .objectNode()
            .put("rows", model.rows())
            .put("target", model.target())
            .put("task", spell(model.task()));
    if (model instanceof MondrianClassifier classifier) {
      classifier.classes().labels().forEach(json.putArray("classes")::add);
    }
    json.put("form", spell(model.form())).put("memory", model.memoryBudget());
    json.put("method", spell(model.method()))
        .put("strict", model.isStrict())
        .put("trees", model.trees())
        .put("lifetime", finite(model.lifetime()));
    model.seed().ifPresent(seed -> json.put("seed", seed));
    model.adaptation().ifPresent(adaptation -> putAdaptation(json.putObject("star"), adaptation));
    return json;
  }

  private static void putAdaptation(ObjectNode json, Adaptation adaptation) {
    json.put("best_lifetime", finite(adaptation.bestLifetime()))
        .put("partner_lifetime", finite(adaptation.partnerLifetime()))
        .put("partner_weight", adaptation.star().weight())
        .put("validation_rows", adaptation.validationRows());
    ArrayNode candidates = json.putArray("candidates");
    double[] risks = adaptation.star().risks();
    for (int i = 0; i < risks.length; i++) {
      candidates
          .addObject()
          .put("lifetime", finite(adaptation.lifetimes()[i]))
          .put("risk", finite(risks[i]));
    }
  }

  /**
   * Returns {@code cells}: for each leaf its {@code lower} and {@code upper} corner and its {@code
   * birth}.
   */
  public static String partition(Partition partition) {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    ArrayNode cells = json.putArray("cells");
    for (Node leaf : partition.leaves()) {
      ObjectNode cell = cells.addObject();
      IntStream.range(0, leaf.cell().dimensions())
          .mapToDouble(leaf.cell()::lower)
          .forEach(cell.putArray("lower")::add);
      IntStream.range(0, leaf.cell().dimensions())
          .mapToDouble(leaf.cell()::upper)
          .forEach(cell.putArray("upper")::add);
      cell.put("birth", leaf.birth());
    }
    return json.toString();
  }

  private static void putFigures(ObjectNode json, Score score) {
    if (score instanceof RegressionScore numbers) {
      json.put("rmse", finite(numbers.rmse()))
          .put("mae", finite(numbers.mae()))
          .put("r2", finite(numbers.r2()));
    } else if (score instanceof ClassificationScore classes) {
      json.put("accuracy", finite(classes.accuracy()))
          .put("log_loss", finite(classes.logLoss()))
          .put("brier", finite(classes.brier()));
    }
  }

  private static @Nullable Double finite(double value) {
    return Double.isFinite(value) ? value : null;
  }

  private static String spell(Enum<?> constant) {
    return Ascii.toLowerCase(constant.name());
  }

  /** Returns the rows that a stream has learned, and the score of its predictions in this run. */
  public static String stream(StreamLearner learner) {
    ObjectNode json =
        JsonNodeFactory.instance
            .objectNode()
            .put("rows", learner.rows())
            .put("scored_rows", learner.score().rows());
    putFigures(json, learner.score());
    return json.toString();
  }
}
