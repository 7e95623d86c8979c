package org.mondrianforest.training;

import com.google.common.primitives.Ints;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.mondrianforest.DataException;
import org.mondrianforest.Progress;
import org.mondrianforest.checks.TableChecks;
import org.mondrianforest.data.NumberColumn;
import org.mondrianforest.data.Schema;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.TableSource;
import org.mondrianforest.data.Typing;
import org.mondrianforest.dataset.Examples;
import org.mondrianforest.editing.ModelAccumulator;
import org.mondrianforest.editing.ModelEdits;
import org.mondrianforest.ensemble.Ensemble;
import org.mondrianforest.message.Setting;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.prediction.ModelRuntime;
import org.mondrianforest.recipe.KernelStage;
import org.mondrianforest.recipe.MemoryCosts;
import org.mondrianforest.recipe.NetworkStage;
import org.mondrianforest.recipe.Recipe;
import org.mondrianforest.rows.ColumnRoles;
import org.mondrianforest.rows.CopyDetector;
import org.mondrianforest.rows.Grouping;
import org.mondrianforest.rows.HeavyRows;
import org.mondrianforest.rows.LearningRules;
import org.mondrianforest.rows.ReservoirSample;
import org.mondrianforest.rows.RowReader;
import org.mondrianforest.rows.Rows;
import org.mondrianforest.rows.TargetEncoding;
import org.mondrianforest.score.Validation;
import org.mondrianforest.screening.ColumnScreening;
import org.mondrianforest.state.ConformalScores;
import org.mondrianforest.state.MethodSpec;
import org.mondrianforest.state.ModelState;
import org.mondrianforest.state.RowContents;
import org.mondrianforest.state.TrainingConfig;
import org.mondrianforest.state.TrainingMetadata;
import org.mondrianforest.tuning.FitSettings;
import org.mondrianforest.tuning.SmoothRows;
import org.mondrianforest.validation.FoldFitter;
import org.mondrianforest.validation.HeldOutTable;
import org.mondrianforest.validation.MethodFit;
import org.mondrianforest.validation.ModelCompletion;
import org.mondrianforest.validation.OutOfSample;
import org.mondrianforest.validation.ScreeningTrial;
import org.mondrianforest.validation.Validator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One run of training: a recipe is chosen, grown on the rows, and scored if that is wanted.
 *
 * @param heldOut takes the {@link HeldOutTable}, if that is wanted
 */
public record TrainingRun(
    TrainingConfig config, FitSettings settings, Optional<Consumer<Table>> heldOut) {
  // A table that does not fit the budget gives a sample of these sizes for its recipe and score.
  private static final int MIN_SAMPLE = 6000;
  private static final int MAX_SAMPLE = 100_000;

  private static final Logger log = LoggerFactory.getLogger(TrainingRun.class);

  /** Returns the threads, for work whose progress is not reported. */
  private Workers workers() {
    return settings.workers().silent();
  }

  private boolean isDefault() {
    return config.method() instanceof MethodSpec.Auto;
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
    MethodSpec method =
        old.method() == MethodSpec.Auto.FORESTS ? MethodSpec.Auto.FULL : old.method();
    TrainingConfig config = new TrainingConfig(method, old.trees(), old.budget(), old.tags());
    boolean ofCopies = state.roles().grouping() instanceof Grouping.Copies;
    ColumnRoles roles = ofCopies ? state.roles().groupedBy(new Grouping.None()) : state.roles();
    boolean scored =
        state.metadata().lastScore().isPresent() && !Validator.isFlatteredByScreening(state);
    if (MethodFit.screens(roles, rows.features())) {
      Validator.warnIfFlatteredByScreening(state);
    }
    // The rows that the model holds all stay. Only the limits for later ones move.
    Rows all = rows.compact().expanded();
    LearningRules rules =
        roles.rules().withOutliers(before -> OutlierSearch.around(all, roles, before.codes()));
    return new TrainingRun(
            config, MethodFit.settings(state, workers).with(scored, workers), Optional.empty())
        .fit(roles.with(rules), all);
  }

  /** Fits a source. One that is too large gives a sample for the recipe, and is read again. */
  public ModelRuntime fit(TableSource data, ColumnRoleResolver resolver, String target) {
    ReservoirSample sample =
        new ReservoirSample(
            part ->
                Math.max(
                    MIN_SAMPLE, capacity(part, 1, isDefault() && ColumnScreening.isWide(part))));
    Typing typing = settings.scored() ? resolver.typingForChecks(target) : resolver.typing(target);
    data.scan(typing, sample::add);
    Table table = InferredColumns.typed(sample.table(), resolver.typing(target), target);
    ColumnRoleResolver.Read read = resolver.read(table, target, isDefault());
    Rows rows = read.rows();
    ColumnRoles roles =
        isDefault()
            ? ScreeningTrial.decide(read.resolved().roles(), rows, settings)
            : read.resolved().roles();
    HeavyRows.of(rows).ifPresent(heavy -> log.warn("{}", heavy.message()));
    if (settings.scored()) {
      TargetEncoding encoding = TargetEncoding.of(rows);
      Table used = MethodFit.inputs(roles, encoding, encoding.respell(rows), workers());
      TableChecks.note(table, roles, roles.withoutKeys(rows).withFeatures(used), workers());
    }
    int capacity =
        capacity(rows.features(), TargetEncoding.of(rows).outputs(), roles.rules().screened());
    if (sample.seen() == table.rows() && rows.size() <= Math.max(capacity, MIN_SAMPLE)) {
      read.reader().report();
      return fit(roles, rows);
    }
    if (config.method().keepsHalf(settings.strict())) {
      throw DataException.of("strict STAR needs all its rows in memory; raise %s", Setting.MEMORY);
    }
    if (heldOut.isPresent()) {
      throw DataException.of(
          "%s needs all the rows in memory; raise %s", Setting.HELD_OUT, Setting.MEMORY);
    }
    sample.shrinkTo(Ints.constrainToRange(capacity, MIN_SAMPLE, MAX_SAMPLE));
    Schema inputs = read.resolved().inputs();
    Rows sampled = new RowReader(roles, inputs).read(sample.table());
    Groupings groupings = groupings(roles, sampled, (double) sample.table().rows() / sample.seen());
    RowReader reader = new RowReader(groupings.roles(), inputs);
    PassTraining passes = new PassTraining(data, typing, sample, reader, settings);
    Function<Rows, ModelState> tuner =
        some -> recipeOf(groupings.roles(), some, settings.workers().part(0.3));
    ModelState state =
        groupings.scoresRows() ? passes.fit(tuner) : passes.fitInGroups(tuner, groupings.scoring());
    UnusedInputs.noteColumns(inputs, state.recipe().schema());
    UnusedInputs.warnOfSampledLevels(state);
    if (config.method() == MethodSpec.Auto.BEST) {
      log.info(
          "{} tried no kernel, which needs all the rows in memory; raise {} to try one",
          Setting.BEST,
          Setting.MEMORY);
    }
    return ModelCompletion.runtime(state, workers());
  }

  /**
   * What is held out together.
   *
   * @param roles the roles, with the grouping for tuning
   * @param scoring the grouping for the score and the intervals
   */
  private record Groupings(ColumnRoles roles, Grouping scoring) {
    boolean scoresRows() {
      return scoring instanceof Grouping.None;
    }
  }

  /**
   * Copies always leave a score together. They leave the default method's tuning together only
   * where they are many.
   */
  private Groupings groupings(ColumnRoles roles, Rows rows, double fraction) {
    Grouping given = roles.grouping().fittedTo(rows);
    CopyDetector.Found copies =
        given instanceof Grouping.None
            ? CopyDetector.find(roles.withoutKeys(rows), fraction).orElse(null)
            : null;
    if (copies == null) {
      return new Groupings(roles.groupedBy(given), given);
    }
    log.info(
        "{} copies of other rows, more than chance explains; copies are held out together, so the"
            + " score and the intervals are for new rows",
        fraction < 1
            ? "many rows are"
            : "about " + Math.max(1, Math.round(100 * copies.share())) + "% of the rows are");
    boolean tunes = copies.many() && isDefault();
    return new Groupings(
        tunes ? roles.groupedBy(new Grouping.Copies()) : roles, new Grouping.Copies());
  }

  private int capacity(Table table, int outputs, boolean screened) {
    int columns = table.columns().size();
    int trees = MethodFit.preset(config.method()).trees(settings);
    int used = screened ? ColumnScreening.mostKept(table) : columns;
    int stored =
        table.columns().stream()
            .mapToInt(
                column ->
                    column instanceof NumberColumn numbers && numbers.storedCount() < table.rows()
                        ? 0
                        : 1)
            .sum();
    long bytes = MemoryCosts.ofRow(Math.max(used, stored), 2 * used, trees, outputs);
    return Ints.saturatedCast(config.budget() / bytes);
  }

  private ModelRuntime fit(ColumnRoles named, Rows given) {
    if (given.size() == 0) {
      throw given.features().origin().error("there are no rows to learn from");
    }
    TargetEncoding encoding = TargetEncoding.of(given);
    Rows rows = encoding.respell(given);
    MethodSpec method = config.method();
    Groupings groupings = groupings(named, rows, 1);
    ColumnRoles roles = groupings.roles();
    boolean screens = MethodFit.screens(roles, rows.features());
    boolean fitsAgain =
        screens
            || (settings.scored() && !(groupings.scoresRows() && Examples.holdsOut(rows.size())));
    Workers forFit = settings.workers().part(fitsAgain || heldOut.isPresent() ? 0.25 : 0.95);
    FitSettings own = settings.with(settings.scored() && groupings.scoresRows(), forFit);
    MethodFit fit = MethodFit.of(method, roles, encoding, rows, own);
    Recipe recipe = fit.ensemble().recipe();
    UnusedInputs.noteColumns(rows.features().schema(), recipe.schema());
    Rows used = rows.narrowedTo(recipe.schema());
    if (isDefault()) {
      UnusedInputs.warnOfManyLevels(used.features(), roles, encoding);
    }
    Rows held =
        method.keepsHalf(settings.strict()) ? used.filter(row -> row < rows.size() / 2) : used;
    TrainingMetadata metadata =
        TrainingMetadata.of(fit.adaptation(), used, encoding)
            .with(Optional.empty(), rows.size() - held.size());
    ModelState state =
        new ModelState(roles, config, recipe, encoding, new RowContents(held), metadata);
    noteStages(state, held);
    if (held.size() > state.capacity(encoding)) {
      state = new ModelAccumulator(state, workers()).finish().with(metadata);
    }
    if (heldOut.isPresent()) {
      FoldFitter fitter =
          state.contents() instanceof RowContents
              ? FoldFitter.refitting(state, workers())
              : ofCells(roles, rows);
      Progress progress = settings.workers().part(fitsAgain ? 0.5 : 0.95).progress();
      heldOut.get().accept(HeldOutTable.of(state, rows, groupings.scoring(), fitter, progress));
    }
    return complete(state, rows, groupings.scoring(), fit.ensemble());
  }

  private void noteStages(ModelState state, Rows rows) {
    if (config.method() == MethodSpec.Auto.BEST
        && state.recipe().stages().stream()
            .noneMatch(stage -> stage instanceof KernelStage || stage instanceof NetworkStage)) {
      log.info(
          "{} {}, so the default does as well in less time",
          Setting.BEST,
          SmoothRows.whyUnsuitable(state.examples(rows))
              .map(reason -> "tried neither a kernel nor networks because " + reason)
              .orElse("found no use for a kernel or networks on this table"));
    }
  }

  /** Measures the errors of a fitted model, where they are wanted or cannot be measured later. */
  private ModelRuntime complete(ModelState fitted, Rows rows, Grouping scoring, Ensemble ensemble) {
    ColumnRoles roles = fitted.roles();
    Validator validator =
        new Validator(fitted, roles.withoutKeys(rows), scoring, settings.workers());
    if (!(fitted.contents() instanceof RowContents kept)) {
      // Cells cannot measure their errors later.
      Optional<OutOfSample> errors = validator.run(ofCells(roles, rows));
      return ModelCompletion.runtime(ModelCompletion.with(fitted, errors, settings), workers());
    }
    ModelState state = fitted.keeping(kept.with(ensemble));
    if (MethodFit.screens(roles, rows.features())) {
      // Nor can a model that lacks the columns which it chose among.
      state = ModelCompletion.with(state, validator.ofScreened(), settings);
    } else if (settings.scored()) {
      state = ModelCompletion.with(state, validator.run(ensemble), settings);
    }
    return ModelCompletion.runtime(state, workers(), ensemble.compiled());
  }

  /** Returns a fitter that keeps within the budget, and answers in the classes of all the rows. */
  private FoldFitter ofCells(ColumnRoles roles, Rows all) {
    return (train, test) -> {
      Workers workers = workers();
      ModelState recipe = recipeOf(roles.withoutId(), train, workers);
      ModelState fold =
          recipe.with(
              recipe.encoding().including(all),
              new RowContents(train.narrowedTo(recipe.recipe().schema())));
      return new ModelAccumulator(fold, workers).state().grow(workers).predict(test, workers);
    };
  }

  /** Chooses a recipe from some rows, and returns it with no rows. */
  private ModelState recipeOf(ColumnRoles named, Rows sample, Workers threads) {
    ColumnRoles roles = named.groupedBy(named.grouping().fittedTo(sample));
    TargetEncoding encoding = TargetEncoding.of(sample);

    Rows rows = encoding.respell(sample);
    MethodFit fit =
        MethodFit.forCells(config.method(), roles, encoding, rows, settings.with(false, threads));
    TrainingMetadata metadata =
        TrainingMetadata.of(
            fit.adaptation(), rows.narrowedTo(fit.ensemble().recipe().schema()), encoding);
    return ModelState.empty(roles, config, fit.ensemble().recipe(), encoding, metadata);
  }

  /** Grows another model's recipe on new rows. */
  public static ModelRuntime like(ModelState other, TableSource data, FitSettings settings) {
    other.contents().requireBatch("lend its recipe");
    Workers workers = settings.workers();
    ModelState state = ModelEdits.update(other.emptied(), data, rows -> {}, workers.silent());
    if (!settings.scored()
        || !(state.contents() instanceof RowContents kept)
        || kept.count() < ConformalScores.MIN_ROWS) {
      return ModelCompletion.runtime(state, workers);
    }
    Validator validator = Validator.of(state, workers);
    Ensemble grown = validator.grow();
    Optional<Validation> score =
        validator
            .ofRecipe(grown)
            .map(held -> held.withHeavyRowsCapped(state).score(state.encoding()));
    return ModelCompletion.runtime(
        state.keeping(kept.with(grown)).scored(score), workers, grown.compiled());
  }
}
