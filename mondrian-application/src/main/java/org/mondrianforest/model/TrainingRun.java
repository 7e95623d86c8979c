package org.mondrianforest.model;

import com.google.common.primitives.Ints;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.mondrianforest.DataException;
import org.mondrianforest.budget.MemoryCosts;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.TableSource;
import org.mondrianforest.data.Typing;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.editing.ModelAccumulator;
import org.mondrianforest.ensemble.Ensemble;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.rows.ColumnRoles;
import org.mondrianforest.rows.ReservoirSample;
import org.mondrianforest.rows.RowReader;
import org.mondrianforest.rows.Rows;
import org.mondrianforest.rows.TargetEncoding;
import org.mondrianforest.score.Validation;
import org.mondrianforest.state.ConformalScores;
import org.mondrianforest.state.ModelState;
import org.mondrianforest.state.TrainingConfig;
import org.mondrianforest.state.TrainingMetadata;
import org.mondrianforest.tuning.FitSettings;

/** One run of training: a recipe is chosen, grown on the rows, and scored if that is wanted. */
final class TrainingRun {
  /**
   * A table that does not fit the budget gives a sample of these sizes for its recipe and score.
   */
  private static final int MIN_SAMPLE = 6000;

  private static final int MAX_SAMPLE = 100_000;

  private final TrainingConfig config;
  private final FitSettings settings;

  TrainingRun(TrainingConfig config, FitSettings settings) {
    this.config = config;
    this.settings = settings;
  }

  static Model refit(ModelState state, Workers workers) {
    Form.of(state.contents()).require("be refitted", Form.ROWS);
    if (state.metadata().rowsSetAside() > 0) {
      throw new DataException(
          "strict STAR keeps only the first half of its rows, so it cannot be refitted; train it"
              + " again");
    }
    FitSettings settings =
        new FitSettings(
            state.config().trees(),
            state.recipe().source(),
            state.recipe().strict(),
            false,
            workers);
    return new TrainingRun(state.config(), settings)
        .fit(state.roles(), ((Rows) state.contents()).compact().expanded());
  }

  /**
   * Fits a source of any size. One that is too large is read again, after a sample has given the
   * recipe.
   */
  Model fit(TableSource data, ColumnRoleResolver resolver, String target) {
    ReservoirSample sample =
        new ReservoirSample(part -> Math.max(MIN_SAMPLE, capacity(part.columns().size(), 1)));
    Typing typing = resolver.typing(target);
    data.scan(typing, sample::add);
    Table table = sample.table();
    ColumnRoleResolver.Resolved resolved = resolver.resolve(table, target);
    RowReader reader = new RowReader(resolved.roles(), resolved.inputs());
    Rows rows = reader.read(table);
    int capacity = capacity(resolved.inputs().fields().size(), TargetEncoding.of(rows).outputs());
    if (sample.seen() == table.rows() && (rows.size() <= capacity || rows.size() <= MIN_SAMPLE)) {
      reader.report();
      return fit(resolved.roles(), rows);
    }
    if (isHalved()) {
      throw new DataException("strict STAR needs all its rows in memory; raise --memory");
    }
    sample.shrinkTo(Ints.constrainToRange(capacity, MIN_SAMPLE, MAX_SAMPLE));
    return fitInPasses(data, typing, resolved, sample);
  }

  private int capacity(int columns, int outputs) {
    return Ints.saturatedCast(
        config.budget()
            / MemoryCosts.ofRow(columns, 2 * columns, settings.treesOrDefault(), outputs));
  }

  private boolean isHalved() {
    return config.isHalved(settings.strict());
  }

  private Model fit(ColumnRoles roles, Rows given) {
    if (given.size() == 0) {
      throw given.features().origin().error("there are no rows to learn from");
    }
    TargetEncoding encoding = TargetEncoding.of(given);
    Rows rows = encoding.respell(given);
    TrainingConfig.Fit fit = config.fit(rows.features(), encoding.targets(rows), settings);
    Rows held = isHalved() ? rows.select(IntStream.range(0, rows.size() / 2).toArray()) : rows;
    TrainingMetadata metadata =
        TrainingMetadata.of(fit.adaptation(), rows.size())
            .with(Optional.empty(), rows.size() - held.size());
    ModelState state =
        new ModelState(roles, config, fit.ensemble().recipe(), encoding, held, metadata);
    if (held.size() > state.capacity(encoding)) {
      return overBudget(state, rows);
    }
    Optional<Validation> validation =
        settings.scored()
            ? new CrossValidator(rows, encoding).validate(fit.ensemble(), config, settings)
            : Optional.empty();
    return Model.of(state.scored(validation), settings.workers().silent(), fit.ensemble());
  }

  /** Turns a model that has outgrown its budget into cells, while its errors can still be found. */
  private Model overBudget(ModelState whole, Rows rows) {
    Workers workers = settings.workers().silent();
    ModelState state = ModelEdits.told(new ModelAccumulator(whole, workers).state());
    CrossValidator validator = new CrossValidator(rows, state.encoding());
    if (rows.size() < CrossValidator.MIN_ROWS || state.contents() instanceof Rows) {
      return Model.of(
          settings.scored() ? state.scored(validator.crossValidate(config, settings)) : state,
          workers,
          null);
    }
    double[] estimates =
        validator.outOfFold(
            settings.workers(),
            (train, test) -> {
              ModelState fold =
                  recipeOf(whole.roles(), train, workers).with(whole.encoding(), train);
              return new ModelAccumulator(fold, workers)
                  .state()
                  .grow(workers)
                  .predict(test, workers);
            });
    ModelState scored =
        settings.scored() ? state.scored(Optional.of(validator.ofFolds(estimates))) : state;
    ConformalScores conformal = new ConformalCalibrator(state, workers).ofAll(rows, estimates);
    return Model.of(scored.with(scored.metadata().with(Optional.of(conformal))), workers, null);
  }

  /** Chooses a recipe from some rows, and returns it with no rows. */
  private ModelState recipeOf(ColumnRoles roles, Rows sample, Workers workers) {
    TargetEncoding encoding = TargetEncoding.of(sample);
    TrainingConfig.Fit fit =
        config.fit(
            sample.features(),
            encoding.targets(encoding.respell(sample)),
            settings.with(false, workers));
    Recipe recipe = fit.ensemble().recipe();
    return new ModelState(
        roles,
        config,
        recipe,
        encoding,
        Rows.none(recipe.schema(), roles),
        TrainingMetadata.of(fit.adaptation(), sample.size()));
  }

  private Model fitInPasses(
      TableSource data,
      Typing typing,
      ColumnRoleResolver.Resolved resolved,
      ReservoirSample sample) {
    Workers workers = settings.workers().silent();
    RowReader reader = new RowReader(resolved.roles(), resolved.inputs());
    Table table = sample.table();
    Rows tuning =
        reader.read(
            table.select(IntStream.range(0, table.rows()).filter(row -> row % 5 > 0).toArray()));
    Rows held =
        reader.read(
            table.select(IntStream.range(0, table.rows()).filter(row -> row % 5 == 0).toArray()));
    ModelAccumulator accumulator =
        new ModelAccumulator(recipeOf(resolved.roles(), tuning, settings.workers()), workers);
    accumulator.add(tuning);
    AtomicLong position = new AtomicLong();
    data.scan(
        typing,
        part -> {
          long first = position.getAndAdd(part.rows());
          accumulator.add(
              reader.read(
                  part.select(
                      IntStream.range(0, part.rows())
                          .filter(row -> !sample.holds(first + row))
                          .toArray())));
          settings
              .workers()
              .progress()
              .report("Adding rows", (int) (1000 * position.get() / sample.seen()), 1000);
        });
    reader.report();
    // The held-out rows are scored first and added last, which changes nothing in the model.
    TrainingMetadata metadata = judge(accumulator.state(), tuning, held);
    accumulator.add(held);
    ModelState state = ModelEdits.told(accumulator.state());
    return Model.of(
        state.with(state.contents() instanceof Rows ? metadata.with(Optional.empty()) : metadata),
        workers,
        null);
  }

  /** Scores a model on rows that it does not have yet, and keeps their errors for intervals. */
  private TrainingMetadata judge(ModelState state, Rows known, Rows unseen) {
    if (unseen.size() < CrossValidator.MIN_ROWS) {
      return state.metadata();
    }
    Workers workers = settings.workers().silent();
    TargetEncoding encoding = state.encoding();
    double[] estimates = state.grow(workers).predict(unseen.features(), workers);
    Validation validation =
        new Validation(
            1,
            encoding.score(unseen, estimates),
            encoding.scoreMeanOf(encoding.targets(known), unseen));
    ConformalScores conformal =
        new ConformalCalibrator(state, workers)
            .split(
                unseen,
                estimates,
                IntStream.range(0, unseen.size()).filter(row -> row % 2 == 0).toArray(),
                IntStream.range(0, unseen.size()).filter(row -> row % 2 == 1).toArray());
    return state
        .metadata()
        .with(Optional.of(validation).filter(found -> settings.scored()), 0)
        .with(Optional.of(conformal));
  }

  /** Grows another model's recipe on new rows. */
  static Model like(ModelState other, TableSource data, FitSettings settings) {
    Form.of(other.contents())
        .require("lend its recipe", Form.ROWS, Form.CELLS, Form.PREDICTION_ONLY);
    Workers workers = settings.workers().silent();
    ModelState state = ModelEdits.update(other.emptied(), data, workers);
    if (!settings.scored()
        || !(state.contents() instanceof Rows compacted)
        || compacted.count() < CrossValidator.MIN_ROWS) {
      return Model.of(state, workers, null);
    }
    Rows rows = compacted.expanded();
    Examples examples = state.examples(rows);
    boolean honest = state.metadata().holdsOut() && Examples.holdsOut(rows.size());
    Ensemble ensemble =
        Ensemble.grow(
            state.recipe(),
            examples,
            honest ? examples.heldOut() : examples.all(),
            settings.workers());
    Validation validation =
        new CrossValidator(rows, state.encoding()).of(ensemble.heldOut(), honest ? 1 : 0);
    return Model.of(state.scored(Optional.of(validation)), workers, ensemble);
  }
}
