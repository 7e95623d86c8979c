package org.mondrianforest.training;

import com.google.common.primitives.Ints;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.mondrianforest.DataException;
import org.mondrianforest.Progress;
import org.mondrianforest.conformal.ConformalCalibrator;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.TableSource;
import org.mondrianforest.data.Targets;
import org.mondrianforest.data.Typing;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.editing.ModelAccumulator;
import org.mondrianforest.editing.ModelEdits;
import org.mondrianforest.ensemble.Ensemble;
import org.mondrianforest.ensemble.StagePipeline;
import org.mondrianforest.message.Setting;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.prediction.ModelRuntime;
import org.mondrianforest.recipe.MemoryCosts;
import org.mondrianforest.rows.ColumnRoles;
import org.mondrianforest.rows.ReservoirSample;
import org.mondrianforest.rows.RowReader;
import org.mondrianforest.rows.Rows;
import org.mondrianforest.rows.TargetEncoding;
import org.mondrianforest.score.Score;
import org.mondrianforest.score.Validation;
import org.mondrianforest.state.ConformalScores;
import org.mondrianforest.state.MethodSpec;
import org.mondrianforest.state.ModelState;
import org.mondrianforest.state.RowContents;
import org.mondrianforest.state.TrainingConfig;
import org.mondrianforest.state.TrainingMetadata;
import org.mondrianforest.training.ColumnRoleResolver.Resolved;
import org.mondrianforest.tuning.FitSettings;
import org.mondrianforest.validation.CrossValidator;

/** One run of training: a recipe is chosen, grown on the rows, and scored if that is wanted. */
public final class TrainingRun {
  // A table that does not fit the budget gives a sample of these sizes for its recipe and score.
  private static final int MIN_SAMPLE = 6000;
  private static final int MAX_SAMPLE = 100_000;

  private final TrainingConfig config;
  private final FitSettings settings;

  /** The threads, for work whose progress is not reported. */
  private final Workers workers;

  /** Prepares a run. */
  public TrainingRun(TrainingConfig config, FitSettings settings) {
    this.config = config;
    this.settings = settings;
    workers = settings.workers().silent();
  }

  /** Trains again on a model's present rows, with its settings and columns. */
  public static ModelRuntime refit(ModelState state, Workers workers) {
    Rows rows = state.contents().requireRows("be refitted");
    if (state.metadata().rowsSetAside() > 0) {
      throw new DataException(
          "strict STAR keeps only the first half of its rows, so it cannot be refitted; train it"
              + " again");
    }
    TrainingConfig old = state.config();
    TrainingConfig config = new TrainingConfig(old.method().current(), old.trees(), old.budget());
    return new TrainingRun(config, state.settings(config.trees(), workers))
        .fit(state.roles(), rows.compact().expanded());
  }

  /** Fits a source. One that is too large gives a sample for the recipe, and is read again. */
  public ModelRuntime fit(TableSource data, ColumnRoleResolver resolver, String target) {
    ReservoirSample sample =
        new ReservoirSample(part -> Math.max(MIN_SAMPLE, capacity(part.columns().size(), 1)));
    Typing typing = resolver.typing(target);
    data.scan(typing, sample::add);
    Table table = sample.table();
    ColumnRoleResolver.Read read = resolver.read(table, target);
    Rows rows = read.rows();
    int capacity = capacity(rows.features().columns().size(), TargetEncoding.of(rows).outputs());
    if (sample.seen() == table.rows() && rows.size() <= Math.max(capacity, MIN_SAMPLE)) {
      read.reader().report();
      return fit(read.resolved().roles(), rows);
    }
    if (config.method().keepsHalf(settings.strict())) {
      throw DataException.of("strict STAR needs all its rows in memory; raise %s", Setting.MEMORY);
    }
    sample.shrinkTo(Ints.constrainToRange(capacity, MIN_SAMPLE, MAX_SAMPLE));
    return new ModelRuntime(fitInPasses(data, typing, read.resolved(), sample), workers);
  }

  private int capacity(int columns, int outputs) {
    long bytes = MemoryCosts.ofRow(columns, 2 * columns, settings.treesOrDefault(), outputs);
    return Ints.saturatedCast(config.budget() / bytes);
  }

  private ModelRuntime fit(ColumnRoles roles, Rows given) {
    if (given.size() == 0) {
      throw given.features().origin().error("there are no rows to learn from");
    }
    TargetEncoding encoding = TargetEncoding.of(given);
    Rows rows = encoding.respell(given);
    MethodSpec method = config.method();
    MethodSpec.Fit fit = method.fit(rows.features(), encoding.targets(rows), settings);
    Rows held =
        method.keepsHalf(settings.strict()) ? rows.filter(row -> row < rows.size() / 2) : rows;
    TrainingMetadata metadata =
        TrainingMetadata.of(fit.adaptation(), rows.size())
            .with(Optional.empty(), rows.size() - held.size());
    ModelState state =
        new ModelState(
            roles, config, fit.ensemble().recipe(), encoding, new RowContents(held), metadata);
    if (held.size() > state.capacity(encoding)) {
      return new ModelRuntime(overBudget(state, rows), workers);
    }
    if (settings.scored()) {
      CrossValidator validator = new CrossValidator(rows, encoding);
      state = state.scored(validator.validate(fit.ensemble(), method, settings));
    }
    return new ModelRuntime(state, workers, fit.ensemble());
  }

  /** Turns a model that has outgrown its budget into cells, while its errors can still be found. */
  private ModelState overBudget(ModelState whole, Rows rows) {
    ModelState state = new ModelAccumulator(whole, workers).finish();
    CrossValidator validator = new CrossValidator(rows, state.encoding());
    if (rows.size() < ConformalScores.MIN_ROWS || state.contents().keptRows().isPresent()) {
      return settings.scored()
          ? state.scored(validator.crossValidate(config.method(), settings))
          : state;
    }
    CrossValidator.FoldFitter fitter =
        (train, test) -> {
          ModelState recipe = recipeOf(whole.roles(), train, workers);
          ModelState fold = recipe.with(recipe.encoding().including(rows), new RowContents(train));
          return new ModelAccumulator(fold, workers).state().grow(workers).predict(test, workers);
        };
    double[] estimates = validator.outOfFold(settings.workers(), fitter);
    ModelState scored =
        settings.scored() ? state.scored(Optional.of(validator.ofFolds(estimates))) : state;
    ConformalScores conformal = new ConformalCalibrator(state, workers).ofAll(rows, estimates);
    return scored.with(scored.metadata().with(Optional.of(conformal)));
  }

  /** Chooses a recipe from some rows, and returns it with no rows. */
  private ModelState recipeOf(ColumnRoles roles, Rows sample, Workers threads) {
    TargetEncoding encoding = TargetEncoding.of(sample);
    Targets targets = encoding.targets(encoding.respell(sample));
    MethodSpec.Fit fit =
        config.method().fit(sample.features(), targets, settings.with(false, threads));
    TrainingMetadata metadata = TrainingMetadata.of(fit.adaptation(), sample.size());
    return ModelState.empty(roles, config, fit.ensemble().recipe(), encoding, metadata);
  }

  private ModelState fitInPasses(
      TableSource data, Typing typing, Resolved resolved, ReservoirSample sample) {
    RowReader reader = new RowReader(resolved.roles(), resolved.inputs());
    Table table = sample.table();
    Rows tuning = reader.read(filter(table, row -> row % 5 > 0));
    Rows held = reader.read(filter(table, row -> row % 5 == 0));
    ModelState recipe = recipeOf(resolved.roles(), tuning, settings.workers());
    ModelAccumulator accumulator = new ModelAccumulator(recipe, workers);
    accumulator.add(tuning);
    AtomicLong position = new AtomicLong();
    Progress progress = settings.workers().progress();
    data.scan(
        typing,
        part -> {
          long first = position.getAndAdd(part.rows());
          accumulator.add(reader.read(filter(part, row -> !sample.holds(first + row))));
          progress.report("Adding rows", (int) (1000 * position.get() / sample.seen()), 1000);
        });
    reader.report();
    // The held-out rows are scored first and added last, which changes nothing in the model.
    TrainingMetadata metadata = scoreUnseen(accumulator.state(), tuning, held);
    accumulator.add(held);
    ModelState state = accumulator.finish();
    // A model that keeps its rows works out its intervals from them.
    return state.with(
        state.contents().keptRows().isPresent() ? metadata.with(Optional.empty()) : metadata);
  }

  private static Table filter(Table table, IntPredicate chosen) {
    return table.select(IntStream.range(0, table.rows()).filter(chosen).toArray());
  }

  /** Scores a model on rows that it does not have yet, and keeps their errors for intervals. */
  private TrainingMetadata scoreUnseen(ModelState state, Rows known, Rows unseen) {
    if (unseen.size() < ConformalScores.MIN_ROWS) {
      return state.metadata();
    }
    TargetEncoding encoding = state.encoding();
    double[] estimates = state.grow(workers).predict(unseen.features(), workers);
    Score baseline = encoding.scoreMeanOf(encoding.targets(known), unseen);
    Validation validation = new Validation(1, encoding.score(unseen, estimates), baseline);
    int[] even = IntStream.range(0, unseen.size()).filter(row -> row % 2 == 0).toArray();
    int[] odd = IntStream.range(0, unseen.size()).filter(row -> row % 2 == 1).toArray();
    ConformalScores conformal =
        new ConformalCalibrator(state, workers).split(unseen, estimates, even, odd);
    Optional<Validation> score = settings.scored() ? Optional.of(validation) : Optional.empty();
    return state.metadata().with(score, 0).with(Optional.of(conformal));
  }

  /** Grows another model's recipe on new rows. */
  public static ModelRuntime like(ModelState other, TableSource data, FitSettings settings) {
    other.contents().requireBatch("lend its recipe");
    Workers workers = settings.workers();
    ModelState state = ModelEdits.update(other.emptied(), data, workers.silent());
    Rows kept = state.contents().keptRows().orElse(null);
    if (!settings.scored() || kept == null || kept.count() < ConformalScores.MIN_ROWS) {
      return new ModelRuntime(state, workers);
    }
    Rows rows = kept.expanded();
    Examples examples = state.examples(rows);
    boolean untuned = state.metadata().holdsOut() && Examples.holdsOut(rows.size());
    int[] held = untuned ? examples.heldOut() : examples.all();
    Ensemble ensemble = StagePipeline.grow(state.recipe(), examples, held, workers);
    Validation validation =
        new CrossValidator(rows, state.encoding()).of(ensemble.heldOut(), untuned ? 1 : 0);
    return new ModelRuntime(state.scored(Optional.of(validation)), workers, ensemble);
  }
}
