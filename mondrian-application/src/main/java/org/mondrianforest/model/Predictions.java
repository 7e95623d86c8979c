package org.mondrianforest.model;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.mondrianforest.Internal;
import org.mondrianforest.conformal.Uncertainty;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.TableSource;
import org.mondrianforest.prediction.PredictionRequest;

/** A request for a model's answers as a table, with one row for each input row. Immutable. */
public final class Predictions {
  private final Model model;
  private final PredictionRequest request;

  private Predictions(Model model, PredictionRequest request) {
    this.model = model;
    this.request = request;
  }

  /** Asks for {@code prediction} and, from a classifier, {@code p_<label>} for each class. */
  public static Predictions of(Model model) {
    return new Predictions(model, PredictionRequest.PLAIN);
  }

  /** Also copies these input columns, in front of the answers. */
  public Predictions keeping(String... columns) {
    return new Predictions(model, request.keeping(List.of(columns)));
  }

  /**
   * Also asks for what a new y falls within, with a probability such as 0.9: {@code lower} and
   * {@code upper}; or, for classes, {@code set}, the labels joined by "|".
   */
  public Predictions withInterval(double level) {
    return new Predictions(model, request.withInterval(Uncertainty.checkLevel(level)));
  }

  /**
   * Also asks for a confidence interval of the regression function: {@code mean_lower} and {@code
   * mean_upper}, which are missing far from all training rows. See {@link Trainer#debias}.
   */
  public Predictions withConfidence(double level) {
    return new Predictions(model, request.withConfidence(Uncertainty.checkLevel(level)));
  }

  /**
   * Also asks for quantiles of a new y, such as 0.1, 0.5 and 0.9: {@code q_0.1} and so on, in
   * increasing order. They never cross, and stay within the range of the targets.
   *
   * @throws IllegalArgumentException if the model predicts classes, or a share is not between 0 and
   *     1
   */
  public Predictions withQuantiles(double... shares) {
    checkArgument(
        model.task() == Task.REGRESSION,
        "quantiles are for a number, and this model predicts classes");
    for (double share : shares) {
      checkArgument(share > 0 && share < 1, "a quantile must be between 0 and 1, not %s", share);
    }
    return new Predictions(
        model, request.withQuantiles(Arrays.stream(shares).sorted().distinct().toArray()));
  }

  /**
   * Decides {@code prediction} by a threshold. The probabilities stay as they are.
   *
   * @throws IllegalArgumentException if the model does not have two classes, or lacks the positive
   *     one
   */
  public Predictions withThreshold(Threshold threshold) {
    return new Predictions(model, request.withDecision(threshold.in(model)));
  }

  /** Returns what has been asked for. */
  @Internal
  public PredictionRequest request() {
    return request;
  }

  /**
   * Predicts the rows of a table, or of a file, which is read by the model's schema.
   *
   * @throws org.mondrianforest.DataException if a column is absent or of the wrong type, or the
   *     model cannot give an interval
   */
  public Table on(TableSource data) {
    List<Table> parts = new ArrayList<>();
    on(data, parts::add);
    return Table.concat(parts);
  }

  /** Predicts a table of any size, and hands over the answers in one part or more, in order. */
  public void on(TableSource data, Consumer<Table> answers) {
    request.run(model.runtime(), data, answers);
  }
}
