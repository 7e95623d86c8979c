package org.mondrianforest.rows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mondrianforest.DataException;
import org.mondrianforest.classification.Classes;
import org.mondrianforest.classification.Classifications;
import org.mondrianforest.data.CategoryColumn;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Targets;
import org.mondrianforest.dataset.SquaredLoss;
import org.mondrianforest.dataset.Vectors;
import org.mondrianforest.labels.Labels;
import org.mondrianforest.score.ClassificationScore;
import org.mondrianforest.score.Score;

/** What a model predicts, and how that maps to the vectors which the trees average. */
public sealed interface TargetEncoding {
  /** Returns the encoding of some training rows. It keeps one spelling of each label. */
  static TargetEncoding of(Rows rows) {
    if (!(rows.target() instanceof CategoryColumn labels)) {
      return new Numeric(Optional.empty());
    }
    UnaryOperator<String> meaning =
        Labels.areBooleans(labels.levels()) ? Labels::truth : Labels::plain;
    Map<String, String> spellings = new HashMap<>();
    labels.levels().stream()
        .sorted()
        .forEach(label -> spellings.putIfAbsent(meaning.apply(label), label));
    Classes classes = classesOf(spellings.values(), rows);
    return new Labelled(classes, classes);
  }

  private static Classes classesOf(Collection<String> labels, Rows rows) {
    try {
      return Classes.of(labels);
    } catch (DataException e) {
      String problem = "in column '" + rows.target().name() + "' " + e.getMessage();
      throw rows.features().origin().error(problem);
    }
  }

  /** Returns the weighted vectors of some rows. */
  Targets targets(Rows rows);

  /** Returns the classes in order, of which a number has none. */
  List<String> labels();

  /** Returns the number of classes, or 1 for a number. */
  default int width() {
    return Math.max(1, labels().size());
  }

  /** Returns the length of the vectors. */
  default int outputs() {
    return width() <= 2 ? 1 : width();
  }

  /** Returns estimates as {@code prediction} and, for classes, a {@code p_<label>} for each. */
  default List<Column> columns(double[] estimates) {
    return List.of(NumberColumn.of("prediction", estimates));
  }

  /** Returns an empty score of the right kind. */
  default ScoreAccumulator accumulator() {
    return new ScoreAccumulator(!labels().isEmpty());
  }

  /** Adds estimates of some rows' vectors to a running score. */
  void score(Rows rows, double[] estimates, ScoreAccumulator accumulator);

  /** Scores estimates of some rows' vectors. */
  default Score score(Rows rows, double[] estimates) {
    ScoreAccumulator accumulator = accumulator();
    score(rows, estimates, accumulator);
    return accumulator.score();
  }

  /** Returns the estimates of always answering the mean of some rows, for others. */
  default double[] naive(Rows known, Rows rows) {
    return Vectors.repeat(SquaredLoss.mean(targets(known)), rows.size());
  }

  /** Returns the rarer of two classes among some rows, or the second where they weigh the same. */
  default Optional<String> rarerClass(Rows rows) {
    return Optional.empty();
  }

  /** Returns some rows with their labels spelled as this encoding spells them. */
  default Rows respell(Rows rows) {
    return rows;
  }

  /** Returns this encoding with the classes of some respelled rows too. */
  default TargetEncoding including(Rows rows) {
    return this;
  }

  /** Returns this encoding with the classes of another model's too. */
  default TargetEncoding including(TargetEncoding other) {
    return this;
  }

  /** Returns the index of each of these classes among a wider encoding's; or 0, for a number. */
  default int[] indicesIn(TargetEncoding wider) {
    return new int[1];
  }

  /** Returns another model's estimates in these classes. A class that it lacks gets 0. */
  default double[] from(TargetEncoding other, double[] estimates) {
    return estimates;
  }

  /** Returns this encoding with only the recipe's classes. */
  default TargetEncoding withRecipeClasses() {
    return this;
  }

  /**
   * A number.
   *
   * @param exposure the input over which it arose, if there is one
   */
  record Numeric(Optional<String> exposure) implements TargetEncoding {
    @Override
    public ScoreAccumulator accumulator() {
      return exposure.isPresent() ? ScoreAccumulator.ofCounts() : new ScoreAccumulator(false);
    }

    /** With an exposure, it is the mean rate that is always answered. */
    @Override
    public double[] naive(Rows known, Rows rows) {
      double[] means = TargetEncoding.super.naive(known, rows);
      exposure.ifPresent(
          name -> {
            double mean =
                SquaredLoss.mean(targets(known.withTarget(known.features().column(name))))[0];
            NumberColumn exposures = (NumberColumn) rows.features().column(name);
            Arrays.setAll(means, row -> means[row] * (exposures.get(row) / mean));
          });
      return means;
    }

    @Override
    public Targets targets(Rows rows) {
      return Targets.of(((NumberColumn) rows.target()).toArray()).weighted(rows.totalWeights());
    }

    @Override
    public List<String> labels() {
      return List.of();
    }

    @Override
    public void score(Rows rows, double[] estimates, ScoreAccumulator accumulator) {
      double[] weights = rows.totalWeights();
      for (int row = 0; row < weights.length; row++) {
        accumulator.addNumber(
            ((NumberColumn) rows.target()).get(row), estimates[row], weights[row]);
      }
    }
  }

  /**
   * A class.
   *
   * @param classes the labels that can be predicted: the recipe's, and any others that rows now
   *     have
   * @param ofRecipe the labels at training, which stay even when their rows are forgotten
   */
  record Labelled(Classes classes, Classes ofRecipe) implements TargetEncoding {
    @Override
    public Targets targets(Rows rows) {
      return classes.indicators(rows.target()).weighted(rows.totalWeights());
    }

    @Override
    public List<String> labels() {
      return classes.labels();
    }

    @Override
    public Score score(Rows rows, double[] estimates) {
      ClassificationScore score = (ClassificationScore) TargetEncoding.super.score(rows, estimates);
      if (width() != 2) {
        return score;
      }
      Classifications answers = classify(estimates);
      Ranking ranking = new Ranking();
      ranking.add(rows, answers, 1);
      String rare = rarerClass(rows).orElseThrow();
      int[] ofRare =
          IntStream.range(0, rows.size())
              .filter(row -> rows.target().text(row).equals(rare))
              .toArray();
      long found = Arrays.stream(ofRare).filter(row -> answers.label(row).equals(rare)).count();
      return score.ofTwoClasses(ranking.auc(), found / (double) ofRare.length);
    }

    @Override
    public Optional<String> rarerClass(Rows rows) {
      return width() == 2
          ? Optional.of(labels().get(SquaredLoss.mean(targets(rows))[0] > 0.5 + 1e-12 ? 0 : 1))
          : Optional.empty();
    }

    @Override
    public void score(Rows rows, double[] estimates, ScoreAccumulator accumulator) {
      score(rows, classify(estimates), accumulator);
    }

    /** Adds answers for some rows to a running score. */
    public void score(Rows rows, Classifications answers, ScoreAccumulator accumulator) {
      double[] weights = rows.totalWeights();
      for (int row = 0; row < weights.length; row++) {
        int actual = classes.indexOf(rows.target().text(row));
        int predicted = classes.indexOf(answers.label(row));
        accumulator.addClass(actual, predicted, answers.probabilities(row), weights[row]);
      }
    }

    @Override
    public Rows respell(Rows rows) {
      return rows.withTarget(rows.target().asCategories().respelled(this::spell));
    }

    /** Respells only to the recipe's classes, or a label's meaning would depend on row order. */
    private String spell(String label) {
      int place = ofRecipe.indexOf(label);
      return place < 0 ? Labels.plain(label) : ofRecipe.labels().get(place);
    }

    @Override
    public Labelled including(Rows rows) {
      Set<String> all = new HashSet<>(classes.labels());
      all.addAll(rows.target().asCategories().levels());
      return all.size() == classes.size() ? this : new Labelled(classesOf(all, rows), ofRecipe);
    }

    @Override
    public Labelled including(TargetEncoding encoding) {
      Labelled other = (Labelled) encoding;
      return new Labelled(union(classes, other.classes), union(ofRecipe, other.ofRecipe));
    }

    @Override
    public int[] indicesIn(TargetEncoding wider) {
      return labels().stream().mapToInt(((Labelled) wider).classes::indexOf).toArray();
    }

    @Override
    public double[] from(TargetEncoding other, double[] estimates) {
      Classifications answers = ((Labelled) other).classify(estimates);
      double[] moved = new double[answers.rows() * outputs()];
      for (int output = 0; output < outputs(); output++) {
        int label = output + width() - outputs();
        int place = answers.classes().indexOf(labels().get(label));
        double[] shares =
            place < 0 || width() == 1 ? new double[0] : answers.probabilitiesOf(place);
        for (int row = 0; row < shares.length; row++) {
          moved[row * outputs() + output] = shares[row];
        }
      }
      return moved;
    }

    private Classes union(Classes known, Classes more) {
      return Classes.of(
          Stream.concat(known.labels().stream(), more.labels().stream().map(this::spell)).toList());
    }

    @Override
    public Labelled withRecipeClasses() {
      return new Labelled(ofRecipe, ofRecipe);
    }

    @Override
    public List<Column> columns(double[] estimates) {
      return columns(classify(estimates));
    }

    public List<Column> columns(Classifications answers) {
      List<Column> columns = new ArrayList<>();
      columns.add(CategoryColumn.of("prediction", answers.rows(), answers::label));
      for (int label = 0; label < classes.size(); label++) {
        columns.add(NumberColumn.of("p_" + labels().get(label), answers.probabilitiesOf(label)));
      }
      return columns;
    }

    /** Applies the plug-in rule. */
    public Classifications classify(double[] estimates) {
      return new Classifications(classes, estimates);
    }
  }
}
