package org.mondrianforest.bench;

import java.util.Arrays;
import java.util.concurrent.Callable;
import java.util.concurrent.ForkJoinPool;
import org.mondrianforest.classification.Classes;
import smile.base.cart.SplitRule;
import smile.data.DataFrame;
import smile.data.formula.Formula;
import smile.data.vector.DoubleVector;
import smile.data.vector.IntVector;

/**
 * Smile's random forest, fully grown: 100 trees of depth 100, down to nodes of 1 row (2 for
 * numbers).
 */
final class SmileForest implements Contender {
  private static final int DEPTH = 100;

  @Override
  public Fit prepare(Dataset train, Dataset test, int threads) {
    Classes classes = train.labels();
    DataFrame rows = frame(train, classes);
    DataFrame queries = frame(test, classes);
    Formula formula = Formula.lhs("y");
    // Smile's parallel streams run in the pool that calls them.
    ForkJoinPool pool = new ForkJoinPool(threads);
    return () ->
        pool.submit(
                () -> {
                  if (train.classes()) {
                    smile.classification.RandomForest forest =
                        smile.classification.RandomForest.fit(
                            formula,
                            rows,
                            FullyGrown.TREES,
                            0,
                            SplitRule.GINI,
                            DEPTH,
                            rows.size(),
                            1,
                            1.0);
                    return within(
                        pool,
                        () -> Arrays.stream(forest.predict(queries)).asDoubleStream().toArray());
                  }
                  smile.regression.RandomForest forest =
                      smile.regression.RandomForest.fit(
                          formula, rows, FullyGrown.TREES, 0, DEPTH, rows.size(), 2, 1.0);
                  return within(pool, () -> forest.predict(queries));
                })
            .join();
  }

  private static Fitted within(ForkJoinPool pool, Callable<double[]> predict) {
    return () -> pool.submit(predict).join();
  }

  private static DataFrame frame(Dataset data, Classes classes) {
    DataFrame inputs = DataFrame.of(data.matrix());
    double[] answers = data.answers(classes);
    return data.classes()
        ? inputs.merge(
            IntVector.of("y", Arrays.stream(answers).mapToInt(answer -> (int) answer).toArray()))
        : inputs.merge(DoubleVector.of("y", answers));
  }
}
