package org.mondrianforest.training;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.mondrianforest.Progress;
import org.mondrianforest.data.Table;
import org.mondrianforest.data.TableSource;
import org.mondrianforest.data.Typing;
import org.mondrianforest.editing.ModelAccumulator;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.rows.Grouping;
import org.mondrianforest.rows.ReservoirSample;
import org.mondrianforest.rows.RowReader;
import org.mondrianforest.rows.Rows;
import org.mondrianforest.rows.TargetEncoding;
import org.mondrianforest.state.ConformalScores;
import org.mondrianforest.state.ModelState;
import org.mondrianforest.state.TrainingMetadata;
import org.mondrianforest.tuning.FitSettings;
import org.mondrianforest.validation.FoldFitter;
import org.mondrianforest.validation.ModelCompletion;
import org.mondrianforest.validation.OutOfSample;
import org.mondrianforest.validation.RowSplitter;

/**
 * Training on a table that does not fit the budget. A sample gives the recipe and the score, and
 * the table is read again for the rest.
 */
record PassTraining(
    TableSource data,
    Typing typing,
    ReservoirSample sample,
    RowReader reader,
    FitSettings settings) {
  private Workers workers() {
    return settings.workers().silent();
  }

  /** Fits rows that stand alone, given a function that chooses a recipe from some. */
  ModelState fit(Function<Rows, ModelState> tuner) {
    Table table = sample.table();
    Rows tuning = reader.read(filter(table, row -> row % 5 > 0));
    Rows held = reader.read(filter(table, row -> row % 5 == 0));
    ModelAccumulator accumulator = new ModelAccumulator(tuner.apply(tuning), workers());
    accumulator.add(tuning);
    scanRest(reader, accumulator::add);
    reader.report();
    // The held-out rows are scored first and added last, which changes nothing in the model.
    ModelState partial = accumulator.state();
    FoldFitter fitter = (train, test) -> partial.grow(workers()).predict(test, workers());
    Optional<OutOfSample> unseen =
        held.size() < ConformalScores.MIN_ROWS
            ? Optional.empty()
            : Optional.of(
                OutOfSample.of(new Grouping.None(), partial.encoding(), tuning, held, fitter));
    TrainingMetadata metadata = ModelCompletion.with(partial, unseen, settings).metadata();
    accumulator.add(held);
    return accumulator.finish().with(metadata);
  }

  /**
   * Fits rows that are held out in groups. One model, which lacks a fifth of them, gives the score;
   * a second has them all.
   */
  ModelState fitInGroups(Function<Rows, ModelState> tuner, Grouping scoring) {
    Rows sampled = reader.read(sample.table());
    TargetEncoding encoding = TargetEncoding.of(sampled);
    Rows rows = encoding.respell(sampled);
    Optional<OutOfSample> held = holdOut(tuner, rows, encoding, scoring);
    ModelState recipe = tuner.apply(rows);
    ModelAccumulator accumulator = new ModelAccumulator(recipe, workers());
    accumulator.add(rows);
    scanRest(reader, accumulator::add);
    reader.report();
    return accumulator.finish().with(ModelCompletion.with(recipe, held, settings).metadata());
  }

  private Optional<OutOfSample> holdOut(
      Function<Rows, ModelState> tuner, Rows rows, TargetEncoding encoding, Grouping scoring) {
    Function<Rows, IntPredicate> fifth = new RowSplitter(rows, scoring).fifth();
    UnaryOperator<Rows> others = some -> some.filter(fifth.apply(some).negate());
    Rows known = others.apply(rows);
    Rows unseen = rows.filter(fifth.apply(rows));
    if (Math.min(known.size(), unseen.size()) < ConformalScores.MIN_ROWS) {
      return Optional.empty();
    }
    FoldFitter fitter =
        (train, test) -> {
          ModelAccumulator accumulator = new ModelAccumulator(tuner.apply(train), workers());
          accumulator.add(train);
          scanRest(reader.copy(), part -> accumulator.add(others.apply(part)));
          ModelState state = accumulator.state();
          return encoding.from(state.encoding(), state.grow(workers()).predict(test, workers()));
        };
    return Optional.of(OutOfSample.of(scoring, encoding, known, unseen, fitter));
  }

  /** Hands over the rows that are not in the sample. */
  private void scanRest(RowReader counting, Consumer<Rows> parts) {
    AtomicLong position = new AtomicLong();
    Progress progress = settings.workers().part(0.85).progress();
    data.scan(
        typing,
        part -> {
          long first = position.getAndAdd(part.rows());
          parts.accept(counting.read(filter(part, row -> !sample.holds(first + row))));
          progress.report("Adding rows", (int) (1000 * position.get() / sample.seen()), 1000);
        });
  }

  private static Table filter(Table table, IntPredicate chosen) {
    return table.select(IntStream.range(0, table.rows()).filter(chosen).toArray());
  }
}
