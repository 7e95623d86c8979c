package org.mondrianforest.spark;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Ints;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.FilterFunction;
import org.apache.spark.api.java.function.Function2;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;
import org.mondrianforest.model.Model;
import org.mondrianforest.model.Trainer;
import org.mondrianforest.recipe.MemoryCosts;
import org.mondrianforest.store.ShardAccumulator;

/** The passes of training: a count, a sample for the recipe, and the rows themselves. */
final class DistributedTraining {
  private static final int MIN_SAMPLE = 2000;
  static final int MAX_SAMPLE = 50_000;
  private static final long HASHES = 1L << 40;

  /** How many models one task joins. */
  private static final int FAN_IN = 8;

  private DistributedTraining() {}

  /** Chooses a recipe from a sample that fits the budget. */
  static Model recipe(
      Dataset<?> data, InputColumns given, Trainer<?> trainer, MondrianParams params) {
    Dataset<Row> rows = given.select(data);
    InputColumns columns = given.vector() == null ? given : given.numbering(vectorSize(rows));
    int trees = (int) params.getOrDefault(params.numTrees());
    long cost = MemoryCosts.ofRow(columns.width(), 2 * columns.width(), trees, 1);
    long affordable = (long) params.getOrDefault(params.memory()) / cost * 9 / 10;
    int size = Ints.constrainToRange(Ints.saturatedCast(affordable), MIN_SAMPLE, MAX_SAMPLE);
    String label = params.getOrDefault(params.labelCol());
    Dataset<Row> labelled = rows.filter(InputColumns.named(label).isNotNull());
    long count = labelled.count();
    Model recipe = trainer.fit(columns.table(sample(labelled, count, size), rows.schema()), label);
    ShardAccumulator.warnOfSample(recipe, count);
    return recipe;
  }

  private static int vectorSize(Dataset<Row> rows) {
    FilterFunction<Row> hasVector = row -> !row.isNullAt(0);
    List<Row> first = rows.filter(hasVector).takeAsList(1);
    checkArgument(!first.isEmpty(), "there are no rows to learn from");
    return ((Vector) first.get(0).get(0)).size();
  }

  /**
   * Samples rows by a hash of their content, so that partitioning does not matter. If few rows are
   * distinct, it falls back to a random sample.
   */
  private static List<Row> sample(Dataset<Row> rows, long count, int size) {
    checkArgument(count > 0, "there are no labelled rows to learn from");
    if (count <= size) {
      return rows.collectAsList();
    }
    double share = (double) size / count;
    Column hash = functions.pmod(functions.xxhash64(functions.col("*")), functions.lit(HASHES));
    List<Row> hashed = rows.filter(hash.lt(share * HASHES)).takeAsList(2 * size);
    return hashed.size() > size / 2 && hashed.size() < 2 * size
        ? hashed
        : rows.sample(share, 0).takeAsList(2 * size);
  }

  /** Grows a recipe on each partition, and joins the results on the executors. */
  static SerializedModel grow(Dataset<?> data, InputColumns given, Model template) {
    InputColumns columns = given.naming(template);
    Dataset<Row> rows = columns.select(data);
    StructType schema = rows.schema();
    SerializedModel empty = SerializedModel.of(new ShardAccumulator(template).model());
    JavaRDD<SerializedModel> shards =
        rows.javaRDD()
            .mapPartitions(
                partition -> List.of(shard(empty, columns, schema, partition)).iterator());
    return join(empty, shards);
  }

  /** Joins some models of one recipe on the executors, given that recipe with no rows. */
  static SerializedModel join(SerializedModel empty, JavaRDD<SerializedModel> shards) {
    Function2<SerializedModel, SerializedModel, SerializedModel> join =
        (one, other) -> {
          Model first = one.open();
          return first.rows() == 0 ? other : SerializedModel.of(first.merge(other.open()));
        };
    double levels = Math.log(Math.max(1, shards.getNumPartitions())) / Math.log(FAN_IN);
    return shards.treeAggregate(empty, join, join, (int) Math.max(2, Math.ceil(levels)), true);
  }

  private static SerializedModel shard(
      SerializedModel empty, InputColumns columns, StructType schema, Iterator<Row> rows) {
    ShardAccumulator shard = new ShardAccumulator(empty.open());
    columns.batches(rows).forEachRemaining(batch -> shard.add(columns.table(batch, schema)));
    return SerializedModel.of(shard.model());
  }
}
