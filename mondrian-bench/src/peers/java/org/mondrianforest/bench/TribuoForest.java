package org.mondrianforest.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import org.tribuo.Example;
import org.tribuo.Model;
import org.tribuo.MutableDataset;
import org.tribuo.Output;
import org.tribuo.OutputFactory;
import org.tribuo.Prediction;
import org.tribuo.Trainer;
import org.tribuo.classification.Label;
import org.tribuo.classification.LabelFactory;
import org.tribuo.classification.dtree.CARTClassificationTrainer;
import org.tribuo.classification.dtree.impurity.GiniIndex;
import org.tribuo.classification.ensemble.VotingCombiner;
import org.tribuo.common.tree.RandomForestTrainer;
import org.tribuo.impl.ArrayExample;
import org.tribuo.provenance.SimpleDataSourceProvenance;
import org.tribuo.regression.RegressionFactory;
import org.tribuo.regression.Regressor;
import org.tribuo.regression.ensemble.AveragingCombiner;
import org.tribuo.regression.rtree.CARTRegressionTrainer;
import org.tribuo.regression.rtree.impurity.MeanSquaredError;

/**
 * Tribuo's random forest, fully grown. As in Smile, a split tries √d columns for classes and d/3
 * for numbers, and no node of under 4 numbers is split. Categories are one-hot.
 */
final class TribuoForest implements Contender {
  private static final int DEPTH = 100;
  private static final Outputs<Label> LABELS =
      new Outputs<>(
          new LabelFactory(),
          answer -> new Label(String.valueOf(answer)),
          label -> Double.parseDouble(label.getLabel()));
  private static final Outputs<Regressor> NUMBERS =
      new Outputs<>(
          new RegressionFactory(),
          answer -> new Regressor("y", answer),
          output -> output.getValues()[0]);

  /** Held, or the level that quietens it would be collected with it. */
  private final Logger log = Logger.getLogger("org.tribuo");

  /** How to turn answers into outputs, and back. */
  private record Outputs<T extends Output<T>>(
      OutputFactory<T> factory, DoubleFunction<T> wrap, ToDoubleFunction<T> unwrap) {}

  @Override
  public String title() {
    return "Tribuo";
  }

  @Override
  public boolean isThreaded() {
    return false;
  }

  @Override
  public Fit prepare(Dataset train, Dataset test, int threads) {
    log.setLevel(Level.WARNING);
    if (train.classes()) {
      float share = (float) (1 / Math.sqrt(new Encoding(train).width()));
      CARTClassificationTrainer tree =
          new CARTClassificationTrainer(DEPTH, 1, 0, share, new GiniIndex(), 0);
      return prepare(
          train, test, LABELS, new RandomForestTrainer<>(tree, new VotingCombiner(), TREES));
    }
    CARTRegressionTrainer tree =
        new CARTRegressionTrainer(DEPTH, 4, 0, 1f / 3, new MeanSquaredError(), 0);
    return prepare(
        train, test, NUMBERS, new RandomForestTrainer<>(tree, new AveragingCombiner(), TREES));
  }

  private static <T extends Output<T>> Fit prepare(
      Dataset train, Dataset test, Outputs<T> outputs, Trainer<T> trainer) {
    MutableDataset<T> rows =
        new MutableDataset<>(
            examples(train, train, outputs),
            new SimpleDataSourceProvenance(train.name(), outputs.factory()),
            outputs.factory());
    List<Example<T>> queries = examples(test, train, outputs);
    return () -> {
      Model<T> forest = trainer.train(rows);
      ToDoubleFunction<Prediction<T>> answer =
          made -> outputs.unwrap().applyAsDouble(made.getOutput());
      return new Fitted(
          () -> forest.predict(queries).stream().mapToDouble(answer).toArray(),
          row -> answer.applyAsDouble(forest.predict(queries.get(row))),
          forest::serializeToStream);
    };
  }

  private static <T extends Output<T>> List<Example<T>> examples(
      Dataset data, Dataset train, Outputs<T> outputs) {
    double[][] rows = new Encoding(train).oneHot(data);
    double[] answers = data.answers(train.labels());
    List<Example<T>> examples = new ArrayList<>();
    for (double[] row : rows) {
      // Tribuo's rows are sparse.
      int[] present = IntStream.range(0, row.length).filter(j -> row[j] != 0).toArray();
      examples.add(
          new ArrayExample<>(
              outputs.wrap().apply(answers[examples.size()]),
              Arrays.stream(present).mapToObj(j -> "x" + j).toArray(String[]::new),
              Arrays.stream(present).mapToDouble(j -> row[j]).toArray()));
    }
    return examples;
  }
}
