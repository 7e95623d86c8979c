package org.mondrianforest.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mondrianforest.Internal;
import org.mondrianforest.classification.Classifications;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.TableSource;
import org.mondrianforest.data.Typing;
import org.mondrianforest.rows.TargetEncoding;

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
    UnseenCategoryCounter unseen = model.unseen();
    model.scan(
        data,
        Typing.of(model.schema()).assuming(model.state().roles().hints()).copying(kept),
        part -> {
          List<Column> columns = new ArrayList<>();
          double[] estimates = model.estimate(part, unseen);
          columns.addAll(columns(model.state().encoding(), estimates));
          columns.addAll(bounds(part, estimates));
          // A copy gives way to an answer of the same name, as when earlier predictions are fed
          // back in.
          Set<String> taken = columns.stream().map(Column::name).collect(Collectors.toSet());
          columns.addAll(
              0,
              kept.stream()
                  .map(part::asWritten)
                  .distinct()
                  .map(
                      copy ->
                          taken.contains(copy.name()) ? copy.renamed("input_" + copy.name()) : copy)
                  .toList());
          answers.accept(part.withColumns(columns));
        });
    unseen.report();
  }

  /** Returns the plain answers for rows whose unseen categories have been warned of already. */
  @Internal
  public static Table quietly(Model model, Table features) {
    return Table.of(
        columns(
            model.state().encoding(),
            model.estimate(features, new UnseenCategoryCounter(Map.of()))));
  }

  private List<Column> bounds(Table part, double[] estimates) {
    List<Column> columns = new ArrayList<>();
    Supplier<Table> features = () -> model.state().roles().features(part, model.schema());
    interval.ifPresent(
        level -> {
          if (model.state().encoding() instanceof TargetEncoding.Labelled labelled) {
            List<List<String>> sets = model.uncertainty().sets(labelled.classify(estimates), level);
            columns.add(
                CategoryColumn.of("set", sets.size(), row -> String.join("|", sets.get(row))));
          } else {
            columns.addAll(
                around("", estimates, model.uncertainty().halfWidths(features.get(), level)));
          }
        });
    confidence.ifPresent(
        level ->
            columns.addAll(
                around(
                    "mean_",
                    estimates,
                    model.uncertainty().halfWidthsOfMean(features.get(), level))));
    return columns;
  }

  private static List<Column> around(String prefix, double[] estimates, double[] halfWidths) {
    return List.of(
        NumberColumn.of(
            prefix + "lower",
            IntStream.range(0, estimates.length)
                .mapToDouble(row -> Math.max(-Double.MAX_VALUE, estimates[row] - halfWidths[row]))
                .toArray()),
        NumberColumn.of(
            prefix + "upper",
            IntStream.range(0, estimates.length)
                .mapToDouble(row -> Math.min(Double.MAX_VALUE, estimates[row] + halfWidths[row]))
                .toArray()));
  }

  static List<Column> columns(TargetEncoding encoding, double[] estimates) {
    if (!(encoding instanceof TargetEncoding.Labelled labelled)) {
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
