package org.mondrianforest.prediction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.mondrianforest.conformal.Offsets;
import org.mondrianforest.conformal.Uncertainty;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.TableSource;
import org.mondrianforest.data.Typing;
import org.mondrianforest.rows.TargetEncoding;
import org.mondrianforest.state.ModelState;

/**
 * The columns that are wanted beside a model's answers.
 *
 * @param kept the input columns to copy
 * @param interval the level of the interval or label set for a new target, if one is wanted
 * @param confidence the level of the confidence interval for the mean, if one is wanted
 */
public record PredictionRequest(
    List<String> kept, OptionalDouble interval, OptionalDouble confidence) {
  /** Predicts a table of any size, and hands over the answers in one part or more, in order. */
  public void run(ModelRuntime model, TableSource data, Consumer<Table> answers) {
    InputWarnings warnings = model.inputWarnings();
    ModelState state = model.state();
    Typing typing =
        Typing.of(state.recipe().schema()).assuming(state.roles().hints()).copying(kept);
    model.scan(
        data, typing, part -> answers.accept(answer(model, part, model.estimate(part, warnings))));
    warnings.report();
  }

  private Table answer(ModelRuntime model, Table part, double[] estimates) {
    TargetEncoding encoding = model.state().encoding();
    Uncertainty uncertainty = model.uncertainty();
    List<Column> columns = new ArrayList<>(encoding.columns(estimates));
    if (interval.isPresent() && encoding instanceof TargetEncoding.Labelled labelled) {
      List<List<String>> sets =
          uncertainty.sets(
              model.features(part), labelled.classify(estimates), interval.getAsDouble());
      columns.add(CategoryColumn.of("set", sets.size(), row -> String.join("|", sets.get(row))));
    } else if (interval.isPresent()) {
      Offsets offsets =
          uncertainty.intervals(model.features(part), estimates, interval.getAsDouble());
      columns.addAll(around("", estimates, offsets));
    }
    if (confidence.isPresent()) {
      Offsets offsets = uncertainty.intervalsOfMean(model.features(part), confidence.getAsDouble());
      columns.addAll(around("mean_", estimates, offsets));
    }
    // A copied column is renamed if an answer has its name, as when predictions are fed back in.
    Set<String> taken = columns.stream().map(Column::name).collect(Collectors.toSet());
    List<Column> copies = new ArrayList<>(kept.stream().map(part::asWritten).distinct().toList());
    copies.replaceAll(
        copy -> taken.contains(copy.name()) ? copy.renamed("input_" + copy.name()) : copy);
    columns.addAll(0, copies);
    return part.withColumns(columns);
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
