package org.mondrianforest.bench;

import static com.google.common.base.Preconditions.checkState;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.mondrianforest.data.Table;
import org.mondrianforest.io.ModelFiles;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.MondrianClassifier;
import org.mondrianforest.model.MondrianRegressor;
import org.mondrianforest.model.Trainer;
import org.mondrianforest.state.ModelState;

/** Our forests, fitted through the public API. */
enum OurForest implements Contender {
  /** The default estimator, with all its tuning. */
  DEFAULT("Default"),
  /** The default's trees with their leaf values, grown from a recipe as on loading. */
  REGROWN("Regrown"),
  /** The paper's forest of unbounded lifetime, on scaled and one-hot columns. */
  PLAIN("Plain forest");

  private final String title;

  OurForest(String title) {
    this.title = title;
  }

  @Override
  public String title() {
    return title;
  }

  @Override
  public Fit prepare(Dataset train, Dataset test, int threads) {
    Trainer<?> trainer = train.trainer().threads(threads);
    if (this == PLAIN) {
      trainer.lifetime(Double.POSITIVE_INFINITY);
    }
    Supplier<Model> fit = () -> trainer.fit(train.table(), train.target().name());
    Table queries = test.features();
    List<Table> rows =
        IntStream.range(0, Math.min(queries.rows(), BenchmarkRun.SINGLE_ROWS))
            .mapToObj(row -> queries.slice(row, row + 1))
            .toList();
    Supplier<Model> timed = this == REGROWN ? regrowing(fit.get().state(), threads) : fit;
    return () -> {
      Model model = timed.get();
      return new Fitted(
          () -> answers(model, queries),
          row -> answers(model, rows.get(row))[0],
          out -> ModelFiles.write(model, out));
    };
  }

  private static Supplier<Model> regrowing(ModelState state, int threads) {
    return () -> {
      Model model = Model.of(state, threads);
      checkState(model.cells() > 0, "counting the cells grows the trees");
      return model;
    };
  }

  private static double[] answers(Model model, Table queries) {
    return model instanceof MondrianClassifier classifier
        ? classifier.predict(queries).labels().stream()
            .mapToDouble(classifier.classes()::indexOf)
            .toArray()
        : ((MondrianRegressor) model).predict(queries);
  }
}
