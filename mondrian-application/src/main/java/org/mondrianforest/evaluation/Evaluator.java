package org.mondrianforest.evaluation;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.mondrianforest.DataException;
import org.mondrianforest.classification.Classes;
import org.mondrianforest.classification.Classifications;
import org.mondrianforest.conformal.Offsets;
import org.mondrianforest.conformal.Uncertainty;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.TableSource;
import org.mondrianforest.message.Words;
import org.mondrianforest.naming.ColumnNames;
import org.mondrianforest.prediction.Decision;
import org.mondrianforest.prediction.InputWarnings;
import org.mondrianforest.prediction.ModelRuntime;
import org.mondrianforest.rows.ColumnRoles;
import org.mondrianforest.rows.OutlierRule;
import org.mondrianforest.rows.Ranking;
import org.mondrianforest.rows.RowReader;
import org.mondrianforest.rows.Rows;
import org.mondrianforest.rows.ScoreAccumulator;
import org.mondrianforest.rows.TargetEncoding;
import org.mondrianforest.score.ClassificationScore;
import org.mondrianforest.score.Confusion;
import org.mondrianforest.score.Coverage;
import org.mondrianforest.score.Evaluation;
import org.mondrianforest.score.Score;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Adds up an {@link Evaluation}, from labelled rows that come in parts. For one thread. */
public final class Evaluator {
  private static final Logger log = LoggerFactory.getLogger(Evaluator.class);

  private final ModelRuntime model;
  private final TargetEncoding encoding;
  private final double[] levels;
  private final ScoreAccumulator accumulator;
  private final double[][] confusion;
  private final Optional<Decision> decision;

  /** The place of the positive one of two classes, or -1. */
  private final int positive;

  private final Ranking ranking = new Ranking();
  private final double[] covered;
  private final double[] widths;
  private double weight;
  private long farRows;
  private double farTarget;
  private long unknownRows;
  private String unknownLabel = "";

  private Evaluator(ModelRuntime model, double[] levels, Optional<Decision> decision) {
    this.decision = decision;
    this.model = model;
    this.levels = Arrays.stream(levels).map(Uncertainty::checkLevel).toArray();
    encoding = model.state().encoding();
    accumulator = encoding.accumulator();
    positive =
        encoding.labels().size() != 2
            ? -1
            : decision.map(Decision::positive).orElseGet(() -> Decision.positiveClass(model));
    confusion = new double[encoding.width() + 1][encoding.width()];
    covered = new double[levels.length];
    widths = new double[levels.length];
  }

  /** Scores a model, with the coverage of its intervals or label sets at each level. */
  public static Evaluation evaluate(
      ModelRuntime model, TableSource data, double[] levels, Optional<Decision> decision) {
    Evaluator evaluator = new Evaluator(model, levels, decision);
    ColumnRoles roles = model.state().roles().forScoring();
    RowReader weighted = new RowReader(roles, model.state().recipe().schema());
    RowReader unweighted = new RowReader(roles.unweighted(), model.state().recipe().schema());
    InputWarnings warnings = model.inputWarnings();
    Optional<TrainingOverlap> overlap = TrainingOverlap.of(model.state());
    Consumer<Table> scorer =
        part -> {
          boolean hasWeights = roles.weight().flatMap(part::find).isPresent();
          Rows rows = evaluator.encoding.respell((hasWeights ? weighted : unweighted).read(part));
          overlap.ifPresent(counter -> counter.add(rows));
          evaluator.add(rows, model.estimate(rows.features(), warnings));
        };
    model.scan(data, roles.typing(model.state().recipe().schema()), scorer);
    weighted.report();
    unweighted.report();
    warnings.report();
    Evaluation evaluation = evaluator.result();
    evaluator.warn(overlap.map(TrainingOverlap::flattering).orElse(0L), evaluation.score().rows());
    return evaluation;
  }

  private void warn(long learned, long scored) {
    if (learned > 0) {
      log.warn(
          "the model was trained on {} of the {} that are scored, so its scores are optimistic",
          String.format(Locale.ROOT, "%,d", learned),
          Words.count(scored, "row"));
    }
    if (farRows > 0) {
      log.warn(
          "{} had a target so far from those of training that it may be a mistake, such as {}; such"
              + " rows are scored, and may spoil the score",
          Words.count(farRows, "row"),
          NumberColumn.spell(farTarget));
    }
    if (unknownRows > 0) {
      log.warn(
          "{} had a label that the model does not know, such as '{}', where the nearest that it"
              + " knows is '{}'; such rows count as wrong",
          Words.count(unknownRows, "row"),
          unknownLabel,
          ColumnNames.nearest(unknownLabel, encoding.labels()).orElse(""));
    }
  }

  private void add(Rows rows, double[] estimates) {

    weight += Arrays.stream(rows.weights()).sum();
    if (encoding instanceof TargetEncoding.Labelled labelled) {
      Classifications answers = Decision.apply(decision, labelled.classify(estimates));
      labelled.score(rows, answers, accumulator);
      addClasses(rows, answers);
      return;
    }
    encoding.score(rows, estimates, accumulator);
    OutlierRule rule = model.state().roles().rules().outliers().orElse(OutlierRule.NONE);
    for (double target : ((NumberColumn) rows.target()).toArray()) {
      if (rule.isFar(target) && farRows++ == 0) {
        farTarget = target;
      }
    }

    for (int i = 0; i < levels.length; i++) {
      Offsets offsets = model.uncertainty().intervals(rows.features(), estimates, levels[i]);
      for (int row = 0; row < estimates.length; row++) {
        double actual = ((NumberColumn) rows.target()).get(row);
        double below = offsets.below()[row];
        double above = offsets.above()[row];
        double error = actual - estimates[row];
        covered[i] += below <= error && error <= above ? rows.weights()[row] : 0;
        widths[i] += (above - below) * rows.weights()[row];
      }
    }
  }

  private void addClasses(Rows rows, Classifications answers) {
    Classes classes = answers.classes();
    double[] weights = rows.weights();
    int[] actual = new int[rows.size()];
    for (int row = 0; row < actual.length; row++) {
      actual[row] = classes.indexOf(rows.target().text(row));
      if (actual[row] < 0 && unknownRows++ == 0) {
        unknownLabel = rows.target().text(row);
      }
      confusion[actual[row] + 1][classes.indexOf(answers.label(row))] += weights[row];
    }
    if (positive >= 0) {
      ranking.add(rows, answers, positive);
    }
    for (int i = 0; i < levels.length; i++) {
      List<List<String>> sets = model.uncertainty().sets(rows.features(), answers, levels[i]);
      for (int row = 0; row < actual.length; row++) {
        boolean hit = actual[row] >= 0 && sets.get(row).contains(classes.labels().get(actual[row]));
        covered[i] += hit ? weights[row] : 0;
        widths[i] += sets.get(row).size() * weights[row];
      }
    }
  }

  private Evaluation result() {
    if (accumulator.score().rows() == 0) {
      throw new DataException("there are no labelled rows to score");
    }
    List<String> labels = encoding.labels();
    Optional<Confusion> matrix =
        labels.isEmpty()
            ? Optional.empty()
            : Optional.of(
                new Confusion(
                    labels, confusion, ranking.auc(), ranking.averagePrecision(), positive));
    Coverage[] coverages = new Coverage[levels.length];
    Arrays.setAll(coverages, i -> new Coverage(levels[i], covered[i] / weight, widths[i] / weight));
    Score score =
        positive < 0
            ? accumulator.score()
            : ((ClassificationScore) accumulator.score()).ofTwoClasses(ranking.auc(), Double.NaN);
    return new Evaluation(score, matrix, List.of(coverages));
  }
}
