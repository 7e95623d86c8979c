package org.mondrianforest.io.report;

import com.google.common.collect.ImmutableMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.mondrianforest.baseline.Trend;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.message.Words;
import org.mondrianforest.model.Model;
import org.mondrianforest.score.ClassificationScore;
import org.mondrianforest.score.Confusion;
import org.mondrianforest.score.RegressionScore;
import org.mondrianforest.score.Score;
import org.mondrianforest.score.ScoredBy;
import org.mondrianforest.score.Validation;

/** Formats numbers for people. One that is not finite is shown as a dash. */
public final class Figures {
  private Figures() {}

  /** Returns four significant digits. */
  public static String brief(double value) {
    return NumberColumn.brief(value);
  }

  /** Returns four decimal places. */
  public static String fixed(double value) {
    return Double.isFinite(value)
        ? String.format(Locale.ROOT, "%.4f", Math.abs(value) < 5e-5 ? 0 : value)
        : "-";
  }

  /** Returns a share in per cent. */
  public static String percent(double share) {
    return Double.isFinite(share) ? String.format(Locale.ROOT, "%.1f%%", 100 * share) : "-";
  }

  /** Returns a number of rows, which weights may have made a fraction. */
  public static String rows(double weight) {
    return weight == Math.rint(weight) && weight < 1e15
        ? Long.toString((long) weight)
        : brief(weight);
  }

  /** Returns a score's figures, by name. */
  public static ImmutableMap<String, String> of(Score score) {
    Map<String, String> figures = new LinkedHashMap<>();
    if (score instanceof RegressionScore numbers) {
      figures.put("RMSE", brief(numbers.rmse()));
      figures.put("MAE", brief(numbers.mae()));
      figures.put("R2", fixed(numbers.r2()));
      if (!Double.isNaN(numbers.poissonDeviance())) {
        figures.put("Poisson deviance", brief(numbers.poissonDeviance()));
      }
      return ImmutableMap.copyOf(figures);
    }
    ClassificationScore classes = (ClassificationScore) score;
    figures.put("Accuracy", fixed(classes.accuracy()));
    figures.put("Log loss", fixed(classes.logLoss()));
    figures.put("Brier", fixed(classes.brier()));
    if (Double.isFinite(classes.auc())) {
      figures.put("AUC", fixed(classes.auc()));
    }
    return ImmutableMap.copyOf(figures);
  }

  /**
   * Says how a model's score from training was made, as in "on 200 rows that no setting was tuned
   * on".
   */
  public static String method(Model model, Validation validation) {
    String column = model.state().roles().grouping().column().orElse("");
    long count = validation.score().rows();
    String rows =
        Words.count(
            count, validation.scoredBy() == ScoredBy.DISTINCT_ROWS ? "distinct row" : "row");
    String how =
        validation.folds() > 1
            ? "by " + validation.folds() + "-fold cross-validation on " + rows
            : "on " + rows;
    String made =
        switch (validation.scoredBy()) {
          case ROWS ->
              switch (validation.folds()) {
                case 0 -> "by leave-one-out on " + rows;
                case 1 -> how + " that no setting was tuned on";
                default -> how;
              };
          case DISTINCT_ROWS -> how + ", each held out with its copies";
          case GROUPS -> how + ", with each group of '" + column + "' held out whole";
          case TIME ->
              "on the latest " + rows + " by '" + column + "', predicted from the earlier ones";
        };
    return validation.folds() == 0
        ? made + "; it is optimistic if the recipe was tuned on them"
        : made;
  }

  /** Says what kind of trend a model carries forward. */
  public static String trend(Trend trend) {
    List<String> keys = trend.series().keyNames();
    return (trend.smoothing().multiplicative() ? "exponential" : "linear")
        + (trend.smoothing().carried() < 1 ? " at a reduced slope" : "")
        + (keys.isEmpty() ? "" : ", for each " + String.join(" and ", keys))
        + ", carried forward";
  }

  /** Returns a header, and a score's figures beside those of the baseline. */
  public static List<List<String>> beside(String title, Score score, Score baseline) {
    String naive = score instanceof RegressionScore ? "Always the mean" : "Commonest class";
    List<List<String>> rows = new ArrayList<>(List.of(List.of(title, "Model", naive)));
    Map<String, String> others = new HashMap<>(of(baseline));
    others.put("AUC", fixed(0.5));
    of(score)
        .forEach((name, value) -> rows.add(List.of(name, value, others.getOrDefault(name, "-"))));
    return rows;
  }

  /** Returns a header, and the rows, precision, recall and F1 of some classes. */
  public static List<List<String>> byClass(Confusion confusion, int[] labels) {
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("Class", "Rows", "Precision", "Recall", "F1")));
    for (int label : labels) {
      rows.add(
          List.of(
              confusion.labels().get(label),
              rows(confusion.support(label)),
              percent(confusion.precision(label)),
              percent(confusion.recall(label)),
              percent(confusion.f1(label))));
    }
    return rows;
  }

  /** Returns up to {@code most} of the commonest classes, in label order. */
  public static int[] commonest(Confusion confusion, int most) {
    return IntStream.range(0, confusion.labels().size())
        .boxed()
        .sorted(Comparator.comparingDouble(label -> -confusion.support(label)))
        .limit(most)
        .mapToInt(label -> label)
        .sorted()
        .toArray();
  }
}
