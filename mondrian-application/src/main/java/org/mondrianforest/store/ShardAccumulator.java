package org.mondrianforest.store;

import org.mondrianforest.data.Table;
import org.mondrianforest.data.TableSource;
import org.mondrianforest.editing.ModelAccumulator;
import org.mondrianforest.model.Model;
import org.mondrianforest.parallel.Workers;
import org.mondrianforest.rows.ReservoirSample;
import org.mondrianforest.rows.RowReader;
import org.mondrianforest.training.UnusedInputs;

/** Grows one model's recipe on rows that come in parts, for a shard to merge. For one thread. */
public final class ShardAccumulator {
  private final ModelAccumulator accumulator;
  private final RowReader reader;

  /** Takes a model's recipe, and none of its rows. */
  public ShardAccumulator(Model pattern) {
    accumulator = new ModelAccumulator(pattern.state().emptied(), Workers.ALONE);
    reader = pattern.state().reader();
  }

  /** Adds the labelled rows of a table. */
  public void add(Table part) {
    RowReader own = reader.copy();
    accumulator.add(own.read(part));
    own.reportOutliers();
  }

  /** Returns the model of the rows so far, which holds until more are added. */
  public Model model() {
    return Model.of(accumulator.state(), 1);
  }

  /** Adds the labelled rows of a file, which is read as the model's own training file was. */
  public void addAll(TableSource data) {
    reader.scan(data, accumulator::add);
  }

  /** Warns of the levels that a model's recipe lacks, if it came from a sample of so many rows. */
  public static void warnOfSample(Model recipe, long rows) {
    if (recipe.rows() < 0.9 * rows) {
      UnusedInputs.warnOfSampledLevels(recipe.state());
    }
  }

  /** Returns a source of a random sample of another's rows, of at most this size. */
  public static TableSource sampleOf(TableSource data, int size) {
    return typing -> ReservoirSample.of(data, typing, size).table();
  }
}
