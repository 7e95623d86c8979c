package org.mondrianforest.analysis;

import com.google.common.collect.Maps;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mondrianforest.DataException;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.evaluation.TrainingOverlap;
import org.mondrianforest.labels.Labels;
import org.mondrianforest.message.Setting;
import org.mondrianforest.model.ColumnSummary;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.Predictions;
import org.mondrianforest.model.Task;
import org.mondrianforest.rows.ColumnRoles;
import org.mondrianforest.rows.Grouping;
import org.mondrianforest.rows.Ranking;
import org.mondrianforest.rows.RowReader;
import org.mondrianforest.rows.Rows;
import org.mondrianforest.rows.TargetEncoding;
import org.mondrianforest.score.Confusion;
import org.mondrianforest.score.Evaluation;
import org.mondrianforest.score.Score;
import org.mondrianforest.state.ModelState;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What a sample of labelled rows shows of a model.
 *
 * @param model the model
 * @param rows the sample
 * @param tableRows the size of the table that it was drawn from
 * @param trainedOn how many of its rows the model has learned, if the model can tell; 0 where they
 *     are too few to move the score
 * @param answers the model's {@link Predictions} for it
 * @param evaluation its score, with the coverage of intervals where the model gives them
 * @param baseline the score of always answering its own mean
 * @param refusal why there are no intervals, if there are none
 * @param columns the inputs, the most important first
 * @param spellings for each column of true and false, how the table spells them
 */
public record Analysis(
    Model model,
    Rows rows,
    long tableRows,
    OptionalLong trainedOn,
    Table answers,
    Evaluation evaluation,
    Score baseline,
    Optional<String> refusal,
    List<ColumnSummary> columns,
    Map<String, Map<String, String>> spellings) {

  private static final double[] LEVELS = {0.5, 0.6, 0.7, 0.8, 0.9};
  private static final Logger log = LoggerFactory.getLogger(Analysis.class);

  /** Scores a model on a sample. {@code wording} names settings in messages. */
  public static Analysis of(Sample sample, Function<Setting, String> wording) {
    Model model = sample.model();
    ModelState state = model.state();
    Table table = sample.table();
    Evaluation evaluation;
    Optional<String> refusal = Optional.empty();
    try {
      evaluation = model.examine(table, LEVELS);
    } catch (DataException e) {
      // If the fault is in the rows, and not in the intervals, this throws it again.
      evaluation = model.examine(table);
      refusal = Optional.of(DataException.messageOf(e).text(wording));
    }
    boolean weighted = state.roles().weight().flatMap(table::find).isPresent();
    ColumnRoles roles = weighted ? state.roles() : state.roles().unweighted();
    boolean keyed = state.roles().id().flatMap(table::find).isPresent();
    ColumnRoles read =
        keyed ? roles.groupedBy(new Grouping.None()).keepingFarTargets() : roles.forScoring();
    Rows rows = state.encoding().respell(new RowReader(read, model.schema()).read(table));
    Optional<TrainingOverlap> overlap = TrainingOverlap.of(state);
    overlap.ifPresent(counter -> counter.add(rows.withoutIdentifiers()));
    OptionalLong trainedOn = overlap.stream().mapToLong(TrainingOverlap::flattering).findAny();
    if (trainedOn.isEmpty()) {
      log.info(
          "the model cannot tell whether it was trained on these rows; if it was, the report's"
              + " scores are optimistic");
    }
    TargetEncoding all = state.encoding().including(rows);
    Score baseline = all.score(rows, all.naive(rows, rows));

    double[] estimates = model.runtime().estimateQuietly(rows.features());
    Table answers = Table.of(state.encoding().columns(estimates));
    return new Analysis(
        model,
        rows,
        sample.tableRows(),
        trainedOn,
        answers,
        evaluation,
        baseline,
        refusal,
        sample.columns(),
        spellings(table, state.roles()));
  }

  private static Map<String, Map<String, String>> spellings(Table table, ColumnRoles roles) {
    return Maps.toMap(
        roles.booleanColumns().stream().filter(name -> table.find(name).isPresent()).toList(),
        name ->
            table.column(name).asCategories().levels().stream()
                .collect(Collectors.toMap(Labels::truth, level -> level, (first, later) -> first)));
  }

  /** Returns a row's value in one of the model's inputs, as the table spells it. */
  public String text(Column column, int row) {
    return spellings
        .getOrDefault(column.name(), Map.of())
        .getOrDefault(column.text(row), column.text(row));
  }

  /** Returns the key of each row, if the model has a column of keys and the table has it too. */
  public Optional<Column> keys() {
    return rows.identifiers().stream().findAny();
  }

  /** Tells whether the target is a class. */
  public boolean hasClasses() {
    return model.task() == Task.CLASSIFICATION;
  }

  /** Returns the model's number or label for each row. */
  public Column predicted() {
    return answers.column("prediction");
  }

  /** Returns the probability that the model gives a class in a row. */
  public double probability(String label, int row) {
    return ((NumberColumn) answers.column("p_" + label)).get(row);
  }

  /** Returns the positive one of two classes. */
  public Optional<String> positive() {
    return evaluation.confusion().flatMap(Confusion::positive);
  }

  /**
   * Returns the curve of the positive class, which is empty unless there are two classes and both
   * have rows.
   */
  public List<Ranking.Point> curve() {
    if (positive().isEmpty() || Double.isNaN(evaluation.confusion().orElseThrow().auc())) {
      return List.of();
    }
    TargetEncoding.Labelled encoding = (TargetEncoding.Labelled) model.state().encoding();
    Ranking ranking = new Ranking();
    double[] estimates = ((NumberColumn) answers.columns().get(2)).toArray();
    ranking.add(rows, encoding.classify(estimates), encoding.classes().indexOf(positive().get()));
    return ranking.curve();
  }

  /** Returns at most so many rows of the sample, evenly spaced. */
  public int[] some(int most) {
    return Examples.thin(IntStream.range(0, rows.size()).toArray(), most);
  }

  /** Returns the most important columns that have values in the sample. */
  public List<AxisScale> leading(int most) {
    return columns.stream()
        .map(column -> rows.features().column(column.name()))
        .filter(column -> !model.state().roles().rules().columns().isFreeText(column))
        .flatMap(column -> AxisScale.of(model.state().recipe(), column).stream())
        .limit(most)
        .toList();
  }
}
