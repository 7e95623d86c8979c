package org.mondrianforest.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.mondrianforest.DataException;
import org.mondrianforest.classification.Classifications;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.TableSource;
import org.mondrianforest.data.Typing;
import org.mondrianforest.state.Outcome;

/** A request for a model's answers as a table, with one row for each input row. Immutable. */
public final class Predictions {
  private final Model model;
  private final List<String> kept;

  private Predictions(Model model, List<String> kept) {
    this.model = model;
    this.kept = kept;
  }

  /** Asks for {@code prediction} and, from a classifier, {@code p_<label>} for each class. */
  public static Predictions of(Model model) {
    return new Predictions(model, List.of());
  }

  /** Also copies these input columns, in front of the answers. */
  public Predictions keeping(String... columns) {
    return new Predictions(model, List.of(columns));
  }

  /**
   * Predicts the rows of a table, or of a file, which is read by the model's schema.
   *
   * @throws DataException if a column is absent or of the wrong type
   */
  public Table on(TableSource data) {
    List<Table> parts = new ArrayList<>();
    on(data, parts::add);
    return Table.concat(parts);
  }

  /** Predicts a table of any size, and hands over the answers in one part or more, in order. */
  public void on(TableSource data, Consumer<Table> answers) {
    Novelty novelty = model.novelty();
    model.scan(
        data,
        Typing.of(model.schema()).copying(kept),
        part -> {
          List<Column> columns = new ArrayList<>();
          kept.stream().map(part::asWritten).distinct().forEach(columns::add);
          columns.addAll(columns(model.state().outcome(), model.estimate(part, novelty)));
          answers.accept(part.withColumns(columns));
        });
    novelty.report();
  }

  static List<Column> columns(Outcome outcome, double[] estimates) {
    if (!(outcome instanceof Outcome.Labelled labelled)) {
      return List.of(NumberColumn.of("prediction", estimates));
    }
    Classifications answers = labelled.classify(estimates);
    List<Column> columns =
        new ArrayList<>(List.of(CategoryColumn.of("prediction", answers.rows(), answers::label)));
    List<String> labels = answers.classes().labels();
    for (int label = 0; label < labels.size(); label++) {
      columns.add(NumberColumn.of("p_" + labels.get(label), answers.probabilitiesOf(label)));
    }
    return columns;
  }
}
