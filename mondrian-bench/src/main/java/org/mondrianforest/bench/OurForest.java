package org.mondrianforest.bench;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.base.Suppliers;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mondrianforest.classification.Classifications;
import org.mondrianforest.data.Column;
import org.mondrianforest.data.ColumnType;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Table;
import org.mondrianforest.io.ModelFiles;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.MondrianClassifier;
import org.mondrianforest.model.MondrianRegressor;
import org.mondrianforest.model.Prediction;
import org.mondrianforest.model.Predictor;
import org.mondrianforest.model.Trainer;
import org.mondrianforest.state.ModelState;

/** Our forests, fitted through the public API. */
enum OurForest implements Contender {
  /** The default estimator, with all its tuning. */
  DEFAULT("Default"),
  /** The default estimator at its fast setting. */
  FAST("Fast"),
  /** The default estimator at its best setting. */
  BEST("Best"),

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
    Trainer<?> trainer = train.trainer().threads(threads).fast(this == FAST).best(this == BEST);
    if (this == PLAIN) {
      trainer.lifetime(Double.POSITIVE_INFINITY);
    }
    Supplier<Model> fit = () -> trainer.fit(train.table(), train.target().name());
    Table queries = test.features();
    List<Map<String, @Nullable Object>> rows =
        IntStream.range(0, Math.min(queries.rows(), BenchmarkRun.SINGLE_ROWS))
            .mapToObj(row -> asMap(queries, row))
            .toList();
    Supplier<Model> timed = this == REGROWN ? regrowing(fit.get().state(), threads) : fit;
    return () -> {
      Model model = timed.get();
      Supplier<Predictor> predictor = Suppliers.memoize(model::predictor);
      return new Fitted(
              () -> answers(model, queries),
              row -> answer(model, predictor.get().predict(rows.get(row))),
              out -> ModelFiles.write(model, out))
          .with(() -> probabilities((MondrianClassifier) model, queries));
    };
  }

  private static Map<String, @Nullable Object> asMap(Table table, int row) {
    Map<String, @Nullable Object> values = new HashMap<>();
    for (Column column : table.columns()) {
      Object value =
          column.type() == ColumnType.NUMBER
              ? (Object) ((NumberColumn) column).get(row)
              : column.text(row);
      values.put(column.name(), column.isMissing(row) ? null : value);
    }
    return values;
  }

  private static double answer(Model model, Prediction prediction) {
    return model instanceof MondrianClassifier classifier
        ? classifier.classes().indexOf(prediction.label())
        : prediction.value();
  }

  private static Supplier<Model> regrowing(ModelState state, int threads) {
    return () -> {
      Model model = Model.of(state, threads);
      checkState(model.cells() > 0, "counting the cells grows the trees");
      return model;
    };
  }

  private static double[][] probabilities(MondrianClassifier model, Table queries) {
    Classifications answers = model.predict(queries);
    return IntStream.range(0, queries.rows())
        .mapToObj(answers::probabilities)
        .toArray(double[][]::new);
  }

  private static double[] answers(Model model, Table queries) {
    return model instanceof MondrianClassifier classifier
        ? classifier.predict(queries).labels().stream()
            .mapToDouble(classifier.classes()::indexOf)
            .toArray()
        : ((MondrianRegressor) model).predict(queries);
  }
}
