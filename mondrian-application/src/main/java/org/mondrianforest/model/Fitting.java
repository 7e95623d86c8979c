package org.mondrianforest.model;

import com.google.common.primitives.Ints;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.mondrianforest.DataException;
import org.mondrianforest.budget.Costs;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.TableSource;
import org.mondrianforest.data.Typing;
import org.mondrianforest.forest.Ensemble;
import org.mondrianforest.forest.Examples;
import org.mondrianforest.forest.Recipe;
import org.mondrianforest.forest.Workers;
import org.mondrianforest.score.Validation;
import org.mondrianforest.state.Conformal;
import org.mondrianforest.state.Findings;
import org.mondrianforest.state.Intake;
import org.mondrianforest.state.ModelState;
import org.mondrianforest.state.Outcome;
import org.mondrianforest.state.Plan;
import org.mondrianforest.state.Reservoir;
import org.mondrianforest.state.Roles;
import org.mondrianforest.state.RowReader;
import org.mondrianforest.state.Rows;
import org.mondrianforest.tuning.Settings;

/** One run of training: a recipe is chosen, grown on the rows, and scored if that is wanted. */
final class Fitting {
  /**
   * A table that does not fit the budget gives a sample of these sizes for its recipe and score.
   */
  private static final int MIN_SAMPLE = 6000;

  private static final int MAX_SAMPLE = 100_000;

  private final Plan plan;
  private final Settings settings;

  Fitting(Plan plan, Settings settings) {
    this.plan = plan;
    this.settings = settings;
  }

  static Model refit(ModelState state, Workers workers) {
    Form.of(state.contents()).require("be refitted", Form.ROWS);
    if (state.findings().rowsSetAside() > 0) {
      throw new DataException(
          "strict STAR keeps only the first half of its rows, so it cannot be refitted; train it"
              + " again");
    }
    Settings settings =
        new Settings(
            state.plan().trees(), state.recipe().source(), state.recipe().strict(), false, workers);
    return new Fitting(state.plan(), settings)
        .fit(state.roles(), ((Rows) state.contents()).compact().spelledOut());
  }

  /**
   * Fits a source of any size. One that is too large is read again, after a sample has given the
   * recipe.
   */
  Model fit(TableSource data, Casting casting, String target) {
    Reservoir sample =
        new Reservoir(part -> Math.max(MIN_SAMPLE, capacity(part.columns().size(), 1)));
    Typing typing = casting.typing(target);
    data.scan(typing, sample::add);
    Table table = sample.table();
    Casting.Cast cast = casting.cast(table, target);
    RowReader reader = new RowReader(cast.roles(), cast.inputs());
    Rows rows = reader.read(table);
    int capacity = capacity(cast.inputs().fields().size(), Outcome.of(rows).outputs());
    if (sample.seen() == table.rows() && (rows.size() <= capacity || rows.size() <= MIN_SAMPLE)) {
      reader.report();
      return fit(cast.roles(), rows);
    }
    if (isHalved()) {
      throw new DataException("strict STAR needs all its rows in memory; raise --memory");
    }
    sample.shrinkTo(Ints.constrainToRange(capacity, MIN_SAMPLE, MAX_SAMPLE));
    return fitInPasses(data, typing, cast, sample);
  }

  private int capacity(int columns, int outputs) {
    return Ints.saturatedCast(
        plan.budget() / Costs.ofRow(columns, 2 * columns, settings.treesOrDefault(), outputs));
  }

  private boolean isHalved() {
    return plan.isHalved(settings.strict());
  }

  private Model fit(Roles roles, Rows given) {
    if (given.size() == 0) {
      throw given.features().origin().error("there are no rows to learn from");
    }
    Outcome outcome = Outcome.of(given);
    Rows rows = outcome.respell(given);
    Plan.Fit fit = plan.fit(rows.features(), outcome.targets(rows), settings);
    Rows held = isHalved() ? rows.select(IntStream.range(0, rows.size() / 2).toArray()) : rows;
    Findings findings =
        Findings.of(fit.adaptation(), rows.size())
            .with(Optional.empty(), rows.size() - held.size());
    ModelState state =
        new ModelState(roles, plan, fit.ensemble().recipe(), outcome, held, findings);
    if (held.size() > state.capacity(outcome)) {
      return overBudget(state, rows);
    }
    Optional<Validation> validation =
        settings.scored()
            ? new Validator(rows, outcome).validate(fit.ensemble(), plan, settings)
            : Optional.empty();
    return Model.of(state.scored(validation), settings.workers().silent(), fit.ensemble());
  }

  /** Turns a model that has outgrown its budget into cells, while its errors can still be found. */
  private Model overBudget(ModelState whole, Rows rows) {
    Workers workers = settings.workers().silent();
    ModelState state = Edits.told(new Intake(whole, workers).state());
    Validator validator = new Validator(rows, state.outcome());
    if (rows.size() < Validator.MIN_ROWS || state.contents() instanceof Rows) {
      return Model.of(
          settings.scored() ? state.scored(validator.crossValidate(plan, settings)) : state,
          workers,
          null);
    }
    double[] estimates =
        validator.outOfFold(
            settings.workers(),
            (train, test) -> {
              ModelState fold =
                  recipeOf(whole.roles(), train, workers).with(whole.outcome(), train);
              return new Intake(fold, workers).state().grow(workers).predict(test, workers);
            });
    ModelState scored =
        settings.scored() ? state.scored(Optional.of(validator.ofFolds(estimates))) : state;
    Conformal conformal = new Conformer(state, workers).ofAll(rows, estimates);
    return Model.of(scored.with(scored.findings().with(Optional.of(conformal))), workers, null);
  }

  /** Chooses a recipe from some rows, and returns it with no rows. */
  private ModelState recipeOf(Roles roles, Rows sample, Workers workers) {
    Outcome outcome = Outcome.of(sample);
    Plan.Fit fit =
        plan.fit(
            sample.features(),
            outcome.targets(outcome.respell(sample)),
            settings.with(false, workers));
    Recipe recipe = fit.ensemble().recipe();
    return new ModelState(
        roles,
        plan,
        recipe,
        outcome,
        Rows.none(recipe.schema(), roles),
        Findings.of(fit.adaptation(), sample.size()));
  }

  private Model fitInPasses(TableSource data, Typing typing, Casting.Cast cast, Reservoir sample) {
    Workers workers = settings.workers().silent();
    RowReader reader = new RowReader(cast.roles(), cast.inputs());
    Table table = sample.table();
    Rows tuning =
        reader.read(
            table.select(IntStream.range(0, table.rows()).filter(row -> row % 5 > 0).toArray()));
    Rows held =
        reader.read(
            table.select(IntStream.range(0, table.rows()).filter(row -> row % 5 == 0).toArray()));
    Intake intake = new Intake(recipeOf(cast.roles(), tuning, settings.workers()), workers);
    intake.add(tuning);
    AtomicLong position = new AtomicLong();
    data.scan(
        typing,
        part -> {
          long first = position.getAndAdd(part.rows());
          intake.add(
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
    Findings findings = judge(intake.state(), tuning, held);
    intake.add(held);
    ModelState state = Edits.told(intake.state());
    return Model.of(
        state.with(state.contents() instanceof Rows ? findings.with(Optional.empty()) : findings),
        workers,
        null);
  }

  /** Scores a model on rows that it does not have yet, and keeps their errors for intervals. */
  private Findings judge(ModelState state, Rows known, Rows unseen) {
    if (unseen.size() < Validator.MIN_ROWS) {
      return state.findings();
    }
    Workers workers = settings.workers().silent();
    Outcome outcome = state.outcome();
    double[] estimates = state.grow(workers).predict(unseen.features(), workers);
    Validation validation =
        new Validation(
            1,
            outcome.score(unseen, estimates),
            outcome.scoreMeanOf(outcome.targets(known), unseen));
    Conformal conformal =
        new Conformer(state, workers)
            .split(
                unseen,
                estimates,
                IntStream.range(0, unseen.size()).filter(row -> row % 2 == 0).toArray(),
                IntStream.range(0, unseen.size()).filter(row -> row % 2 == 1).toArray());
    return state
        .findings()
        .with(Optional.of(validation).filter(found -> settings.scored()), 0)
        .with(Optional.of(conformal));
  }

  /** Grows another model's recipe on new rows. */
  static Model like(ModelState other, TableSource data, Settings settings) {
    Form.of(other.contents())
        .require("lend its recipe", Form.ROWS, Form.CELLS, Form.PREDICTION_ONLY);
    Workers workers = settings.workers().silent();
    ModelState state = Edits.update(other.emptied(), data, workers);
    if (!settings.scored()
        || !(state.contents() instanceof Rows compacted)
        || compacted.count() < Validator.MIN_ROWS) {
      return Model.of(state, workers, null);
    }
    Rows rows = compacted.spelledOut();
    Examples examples = state.examples(rows);
    boolean honest = state.findings().holdsOut() && Examples.holdsOut(rows.size());
    Ensemble ensemble =
        Ensemble.grow(
            state.recipe(),
            examples,
            honest ? examples.heldOut() : examples.all(),
            settings.workers());
    Validation validation =
        new Validator(rows, state.outcome()).of(ensemble.heldOut(), honest ? 1 : 0);
    return Model.of(state.scored(Optional.of(validation)), workers, ensemble);
  }
}
