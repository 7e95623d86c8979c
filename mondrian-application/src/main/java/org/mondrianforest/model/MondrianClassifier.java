package org.mondrianforest.model;

import java.util.Optional;
import java.util.concurrent.Executor;
import org.mondrianforest.classification.Classes;
import org.mondrianforest.classification.Classifications;
import org.mondrianforest.classification.Classifier;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.TableSource;
import org.mondrianforest.evaluation.Evaluator;
import org.mondrianforest.prediction.ModelRuntime;
import org.mondrianforest.rows.TargetEncoding;
import org.mondrianforest.score.ClassificationScore;
import org.mondrianforest.score.Evaluation;

/**
 * A model of a column of labels.
 *
 * <pre>{@code
 * MondrianClassifier model = MondrianClassifier.builder().seed(7).fit(penguins, "species");
 * List<String> species = model.predict(newPenguins).labels();
 * }</pre>
 */
public final class MondrianClassifier extends Model implements Classifier {
  private final TargetEncoding.Labelled encoding;

  MondrianClassifier(ModelRuntime runtime, TargetEncoding.Labelled encoding) {
    super(runtime);
    this.encoding = encoding;
  }

  /** Returns a trainer with the default settings. */
  public static Trainer<MondrianClassifier> builder() {
    return new Trainer<>(MondrianClassifier.class, Optional.of(ColumnType.CATEGORY));
  }

  @Override
  public Classes classes() {
    return encoding.classes();
  }

  @Override
  public Classifications predict(Table table) {
    return encoding.classify(runtime().estimate(table));
  }

  /** Predicts rows of numbers, each of which is read as {@link #predict(double[])} reads it. */
  @Override
  public Classifications predict(double[][] rows) {
    return predict(runtime().tableOf(rows));
  }

  /**
   * Predicts one row of numbers, in the order of {@link #columns} or of {@link #schema}. NaN is a
   * missing value, and a date is its seconds since 1970. In a column of categories a number is the
   * name of a level, so 3.0 is the level "3" and not the fourth. {@link #predictor} takes names and
   * dates as they are.
   */
  @Override
  public String predict(double[] row) {
    return predict(runtime().tableOf(row)).label(0);
  }

  @Override
  public ClassificationScore evaluate(TableSource data) {
    return (ClassificationScore) examine(data).score();
  }

  @Override
  public MondrianClassifier update(TableSource data) {
    return (MondrianClassifier) super.update(data);
  }

  @Override
  public MondrianClassifier merge(Model... others) {
    return (MondrianClassifier) super.merge(others);
  }

  @Override
  public MondrianClassifier forget(TableSource data) {
    return (MondrianClassifier) super.forget(data);
  }

  @Override
  public MondrianClassifier refit() {
    return (MondrianClassifier) super.refit();
  }

  @Override
  public MondrianClassifier withoutRows() {
    return (MondrianClassifier) super.withoutRows();
  }

  @Override
  public MondrianClassifier export() {
    return (MondrianClassifier) super.export();
  }

  @Override
  public MondrianClassifier withExecutor(Executor executor, int threads) {
    return (MondrianClassifier) super.withExecutor(executor, threads);
  }

  /**
   * Does the same as {@link #examine(TableSource, double...)}, with two classes decided by a
   * threshold.
   *
   * @throws IllegalArgumentException if the model does not have two classes, or lacks the positive
   *     one
   */
  public Evaluation examine(TableSource data, Threshold threshold, double... levels) {
    return Evaluator.evaluate(runtime(), data, levels, Optional.of(threshold.in(this)));
  }
}
