package org.mondrianforest.model;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.mondrianforest.Internal;
import org.mondrianforest.Progress;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.TableSource;
import org.mondrianforest.explanation.Explainer;

/**
 * A request for why a model gives each row its answer, as a table with one row for each input row.
 * Immutable.
 *
 * <p>The columns are {@code prediction}, {@code value}, {@code base}, and {@code effect_<column>}
 * for each input. The value is the prediction or, for classes, a probability. The base is its mean
 * over typical rows. The effects are Shapley values, and with the base they add up to the value.
 * They are sampled with a fixed seed, and do not depend on the other rows of the table.
 */
public final class Explanations {
  private final Model model;
  private final List<String> kept;
  private final OptionalInt label;
  private final Progress progress;

  private Explanations(Model model, List<String> kept, OptionalInt label, Progress progress) {
    this.model = model;
    this.kept = kept;
    this.label = label;
    this.progress = progress;
  }

  /**
   * Asks for the explanation of each prediction or, for classes, of the probability of each row's
   * predicted label.
   */
  public static Explanations of(Model model) {
    return new Explanations(model, List.of(), OptionalInt.empty(), Progress.NONE);
  }

  /**
   * Explains the probability of one class for every row.
   *
   * @throws IllegalArgumentException if the model has no such class
   */
  public Explanations forClass(String name) {
    checkArgument(
        model instanceof MondrianClassifier,
        "the model predicts a number, and has no class '%s'",
        name);
    int place = ((MondrianClassifier) model).classes().placeOf(name);
    return new Explanations(model, kept, OptionalInt.of(place), progress);
  }

  /** Also copies these input columns, in front of the answers. */
  public Explanations keeping(String... columns) {
    return new Explanations(model, List.of(columns), label, progress);
  }

  /** Reports progress. A row takes some thousands of predictions. */
  @Internal
  public Explanations reportingTo(Progress listener) {
    return new Explanations(model, kept, label, requireNonNull(listener));
  }

  /**
   * Explains the rows of a table, or of a file.
   *
   * @throws org.mondrianforest.DataException if a column is absent or of the wrong type
   */
  public Table on(TableSource data) {
    List<Table> parts = new ArrayList<>();
    on(data, parts::add);
    return Table.concat(parts);
  }

  /** Explains a table of any size, and hands over the answers in one part or more, in order. */
  public void on(TableSource data, Consumer<Table> answers) {
    new Explainer(model.runtime()).run(data, kept, label, progress, answers);
  }
}
