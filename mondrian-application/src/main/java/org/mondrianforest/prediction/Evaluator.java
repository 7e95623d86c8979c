package org.mondrianforest.prediction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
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
import org.mondrianforest.rows.ColumnRoles;
import org.mondrianforest.rows.RowReader;
import org.mondrianforest.rows.Rows;
import org.mondrianforest.rows.ScoreAccumulator;
import org.mondrianforest.rows.TargetEncoding;
import org.mondrianforest.score.Confusion;
import org.mondrianforest.score.Coverage;
import org.mondrianforest.score.Evaluation;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Adds up an {@link Evaluation}, from labelled rows that come in parts. For one thread. */
public final class Evaluator {
  private static final Logger log = LoggerFactory.getLogger(Evaluator.class);

  private record Ranked(double probability, boolean positive, double weight) {}

  private final ModelRuntime model;
  private final TargetEncoding encoding;
  private final double[] levels;
  private final ScoreAccumulator accumulator;
  private final double[][] confusion;
  private final List<Ranked> ranked = new ArrayList<>();
  private final double[] covered;
  private final double[] widths;
  private double weight;
  private long unknownRows;
  private String unknownLabel = "";

  private Evaluator(ModelRuntime model, double[] levels) {
    this.model = model;
    this.levels = Arrays.stream(levels).map(Uncertainty::checkLevel).toArray();
    encoding = model.state().encoding();
    accumulator = encoding.accumulator();
    confusion = new double[encoding.width() + 1][encoding.width()];
    covered = new double[levels.length];
    widths = new double[levels.length];
  }

  /** Scores a model, with the coverage of its intervals or label sets at each level. */
  public static Evaluation evaluate(ModelRuntime model, TableSource data, double[] levels) {
    Evaluator evaluator = new Evaluator(model, levels);
    ColumnRoles roles = model.state().roles().ungrouped();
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
    encoding.score(rows, estimates, accumulator);
    weight += Arrays.stream(rows.weights()).sum();
    if (encoding instanceof TargetEncoding.Labelled labelled) {
      addClasses(rows, labelled.classify(estimates));
      return;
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
      if (classes.size() == 2 && actual[row] >= 0) {
        ranked.add(new Ranked(answers.probabilities(row)[1], actual[row] == 1, weights[row]));
      }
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
    Optional<Confusion> matrix =
        encoding instanceof TargetEncoding.Labelled labelled
            ? Optional.of(new Confusion(labelled.classes().labels(), confusion, auc()))
            : Optional.empty();
    Coverage[] coverages = new Coverage[levels.length];
    Arrays.setAll(coverages, i -> new Coverage(levels[i], covered[i] / weight, widths[i] / weight));
    return new Evaluation(accumulator.score(), matrix, List.of(coverages));
  }

  /** The chance that a row of the second class outranks one of the first, a tie counting half. */
  private double auc() {
    ranked.sort(Comparator.comparingDouble(Ranked::probability).thenComparing(Ranked::positive));
    double below = 0;
    double tied = 0;
    double positives = 0;
    double wins = 0;
    double last = -1;
    for (Ranked row : ranked) {
      if (row.probability() > last) {
        below += tied;
        tied = 0;
        last = row.probability();
      }
      if (row.positive()) {
        positives += row.weight();
        wins += row.weight() * (below + tied / 2);
      } else {
        tied += row.weight();
      }
    }
    return wins / positives / (below + tied);
  }
}
