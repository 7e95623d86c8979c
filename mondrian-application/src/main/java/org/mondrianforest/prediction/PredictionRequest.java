package org.mondrianforest.prediction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mondrianforest.classification.Classifications;
import org.mondrianforest.conformal.Offsets;
import org.mondrianforest.conformal.Uncertainty;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.TableSource;
import org.mondrianforest.data.Typing;
import org.mondrianforest.rows.TargetEncoding;

/**
 * The columns that are wanted beside a model's answers.
 *
 * @param kept the input columns to copy
 * @param interval the level of the interval or label set for a new target, if one is wanted
 * @param confidence the level of the confidence interval for the mean, if one is wanted
 * @param quantiles the quantiles of a new target, in increasing order
 * @param decision the threshold for two classes, if there is one
 */
public record PredictionRequest(
    List<String> kept,
    OptionalDouble interval,
    OptionalDouble confidence,
    double[] quantiles,
    Optional<Decision> decision) {
  /** Asks for the answers alone. */
  public static final PredictionRequest PLAIN =
      new PredictionRequest(
          List.of(),
          OptionalDouble.empty(),
          OptionalDouble.empty(),
          new double[0],
          Optional.empty());

  public PredictionRequest keeping(List<String> columns) {
    return new PredictionRequest(columns, interval, confidence, quantiles, decision);
  }

  public PredictionRequest withInterval(double level) {
    return new PredictionRequest(kept, OptionalDouble.of(level), confidence, quantiles, decision);
  }

  public PredictionRequest withConfidence(double level) {
    return new PredictionRequest(kept, interval, OptionalDouble.of(level), quantiles, decision);
  }

  public PredictionRequest withQuantiles(double[] shares) {
    return new PredictionRequest(kept, interval, confidence, shares, decision);
  }

  public PredictionRequest withDecision(Decision rule) {
    return new PredictionRequest(kept, interval, confidence, quantiles, Optional.of(rule));
  }

  /** Predicts a table of any size, and hands over the answers in one part or more, in order. */
  public void run(ModelRuntime model, TableSource data, Consumer<Table> answers) {
    scan(model, data, kept, (part, estimates) -> answers.accept(answer(model, part, estimates)));
  }

  /** Hands over each part of a table with its estimates, and then warns of any unusual inputs. */
  public static void scan(
      ModelRuntime model, TableSource data, List<String> kept, BiConsumer<Table, double[]> parts) {
    InputWarnings warnings = model.inputWarnings();
    Typing typing = typing(model).copying(kept);
    model.scan(data, typing, part -> parts.accept(part, model.estimate(part, warnings)));
    warnings.report();
  }

  /** Returns how a file of rows to predict is read. */
  public static Typing typing(ModelRuntime model) {
    return Typing.of(model.state().recipe().schema()).assuming(model.state().roles().hints());
  }

  /** Returns the answers for some rows, given their estimates. */
  public Table answer(ModelRuntime model, Table part, double[] estimates) {
    TargetEncoding encoding = model.state().encoding();
    Uncertainty uncertainty = model.uncertainty();
    List<Column> columns =
        new ArrayList<>(
            encoding instanceof TargetEncoding.Labelled labelled
                ? ofClasses(model, labelled, part, estimates)
                : encoding.columns(estimates));
    if (interval.isPresent() && encoding.labels().isEmpty()) {
      Offsets offsets =
          uncertainty.intervals(model.features(part), estimates, interval.getAsDouble());
      columns.addAll(around("", estimates, offsets));
    }
    if (confidence.isPresent()) {
      Offsets offsets = uncertainty.intervalsOfMean(model.features(part), confidence.getAsDouble());
      columns.addAll(around("mean_", estimates, offsets));
    }
    if (quantiles.length > 0) {
      double[][] values = uncertainty.quantiles(model.features(part), estimates, quantiles);
      for (int i = 0; i < values.length; i++) {
        columns.add(NumberColumn.of("q_" + NumberColumn.spell(quantiles[i]), values[i]));
      }
    }
    return withCopies(part, kept, columns);
  }

  private List<Column> ofClasses(
      ModelRuntime model, TargetEncoding.Labelled encoding, Table part, double[] estimates) {
    Classifications answers = Decision.apply(decision, encoding.classify(estimates));
    List<Column> columns = new ArrayList<>(encoding.columns(answers));
    if (interval.isPresent()) {
      List<List<String>> sets =
          model.uncertainty().sets(model.features(part), answers, interval.getAsDouble());
      columns.add(CategoryColumn.of("set", sets.size(), row -> String.join("|", sets.get(row))));
    }
    return columns;
  }

  /** Returns some answers behind the columns of a table that are to be copied. */
  public static Table withCopies(Table part, List<String> kept, List<Column> answers) {
    // A copied column is renamed if an answer has its name, as when predictions are fed back in.
    Set<String> taken = answers.stream().map(Column::name).collect(Collectors.toSet());
    List<Column> copies = new ArrayList<>(kept.stream().map(part::asWritten).distinct().toList());
    copies.replaceAll(
        copy -> taken.contains(copy.name()) ? copy.renamed("input_" + copy.name()) : copy);
    return part.withColumns(Stream.concat(copies.stream(), answers.stream()).toList());
  }

  private static List<Column> around(String prefix, double[] estimates, Offsets offsets) {
    double[] lower = new double[estimates.length];
    double[] upper = new double[estimates.length];
    Arrays.setAll(lower, row -> offsets.lower(row, estimates[row]));
    Arrays.setAll(upper, row -> offsets.upper(row, estimates[row]));
    return List.of(
        NumberColumn.of(prefix + "lower", lower), NumberColumn.of(prefix + "upper", upper));
  }
}
