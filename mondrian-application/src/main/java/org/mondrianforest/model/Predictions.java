package org.mondrianforest.model;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.mondrianforest.conformal.Uncertainty;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.TableSource;
import org.mondrianforest.prediction.PredictionRequest;

/** A request for a model's answers as a table, with one row for each input row. Immutable. */
public final class Predictions {
  private final Model model;
  private final List<String> kept;

  private final OptionalDouble interval;
  private final OptionalDouble confidence;

  private Predictions(
      Model model, List<String> kept, OptionalDouble interval, OptionalDouble confidence) {
    this.interval = interval;
    this.confidence = confidence;
    this.model = model;
    this.kept = kept;
  }

  /** Asks for {@code prediction} and, from a classifier, {@code p_<label>} for each class. */
  public static Predictions of(Model model) {
    return new Predictions(model, List.of(), OptionalDouble.empty(), OptionalDouble.empty());
  }

  /** Also copies these input columns, in front of the answers. */
  public Predictions keeping(String... columns) {
    return new Predictions(model, List.of(columns), interval, confidence);
  }

  /**
   * Also asks for what a new y falls within, with a probability such as 0.9: {@code lower} and
   * {@code upper}; or, for classes, {@code set}, the labels joined by "|".
   */
  public Predictions withInterval(double level) {
    return new Predictions(
        model, kept, OptionalDouble.of(Uncertainty.checkLevel(level)), confidence);
  }

  /**
   * Also asks for a confidence interval of the regression function: {@code mean_lower} and {@code
   * mean_upper}, which are missing far from all training rows. See {@link Trainer#debias}.
   */
  public Predictions withConfidence(double level) {
    return new Predictions(model, kept, interval, OptionalDouble.of(Uncertainty.checkLevel(level)));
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
    new PredictionRequest(kept, interval, confidence).run(model.runtime(), data, answers);
  }
}
